package nsnetsat.internal.bench.race;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import nsnetsat.internal.bench.experiment.Instance;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.dimacs.DimacsWriter;
import nsnetsat.internal.io.Compression;
import org.apache.commons.io.FileUtils;

/**
 * A formula as every solver gets it: plain DIMACS with a true header, and without the comments that
 * may give an answer away. Solvers never touch the user's file.
 */
record CleanCopy(Instance instance, Cnf formula, Path folder) {
  /** Any write by a solver moves the file's time away from this. */
  private static final FileTime UNTOUCHED = FileTime.fromMillis(1_000_000_000_000L);

  /** Clears the folder of any earlier formula, whose file may have the same name. */
  static CleanCopy of(Instance instance, Path folder) throws IOException {
    FileUtils.deleteDirectory(folder.toFile());
    // The warnings were shown when the experiment began.
    return new CleanCopy(instance, instance.read(_ -> {}), folder);
  }

  /** The file, alone in its folder; written again if the last solver changed or added anything. */
  Path file() throws IOException {
    Path file = folder.resolve(Compression.withoutSuffix(instance.fileName()));
    if (!Files.exists(file)
        || !Files.getLastModifiedTime(file).equals(UNTOUCHED)
        || FileUtils.listFiles(folder.toFile(), null, true).size() > 1) {
      rewrite(file);
    }
    return file;
  }

  private void rewrite(Path file) throws IOException {
    FileUtils.deleteDirectory(folder.toFile());
    Files.createDirectories(folder);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      DimacsWriter.write(formula, out);
    }
    Files.setLastModifiedTime(file, UNTOUCHED);
  }
}
