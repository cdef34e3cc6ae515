package nsnetsat.internal.onnx;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.io.IoErrors;

/** Reads a network or a checkpoint whole, without trusting that the path names one. */
public final class SmallFile {
  /** The paper's network is a quarter of a megabyte. */
  private static final int LARGEST = 64 << 20;

  /** A pipe gives its bytes once, but a solve looks at its network before it loads it. */
  private static final Map<Path, byte[]> PIPED = new ConcurrentHashMap<>();

  private SmallFile() {}

  /** The file's bytes. {@code expected} is for messages, such as "a checkpoint". */
  public static byte[] read(Path file, String expected) {
    return Files.isRegularFile(file)
        ? readAnew(file, expected)
        : PIPED.computeIfAbsent(file, _ -> readAnew(file, expected));
  }

  private static byte[] readAnew(Path file, String expected) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + ": is a folder, not " + expected);
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LARGEST + 1);
      if (bytes.length > LARGEST) {
        throw new BadInputException(file + ": over 64 MB, too large to be " + expected);
      }
      return bytes;
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot read: " + IoErrors.reason(e), e);
    }
  }
}
