package nsnetsat.internal.bench.experiment;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import nsnetsat.internal.cli.Program;
import nsnetsat.internal.io.IoErrors;
import org.apache.commons.codec.digest.DigestUtils;

/** A file's SHA-256, by which a resumed experiment knows its formulas and programs again. */
public final class Fingerprint {
  private Fingerprint() {}

  /** Stands for the solver and the network of this installation. */
  public static String own() {
    return "version " + Program.version();
  }

  public static String of(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return DigestUtils.sha256Hex(in);
    } catch (IOException e) {
      throw IoErrors.unreadable(file, e);
    }
  }
}
