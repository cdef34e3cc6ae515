package nsnetsat.internal.bench.process;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that keeps the start and the end of a stream, half of its capacity for each. */
final class CappedLog extends OutputStream {
  private final OutputStream file;
  private final int half;
  private byte[] ring = new byte[0];
  private long total;

  CappedLog(Path path, int capacity) throws IOException {
    file = Files.newOutputStream(path);
    half = Math.max(1, capacity / 2);
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int count) throws IOException {
    int done = Math.clamp(half - total, 0, count);
    file.write(bytes, offset, done);
    total += done;
    if (done < count && ring.length == 0) {
      ring = new byte[half];
    }
    while (done < count) {
      int position = (int) (total % half);
      int step = Math.min(count - done, half - position);
      System.arraycopy(bytes, offset + done, ring, position, step);
      done += step;
      total += step;
    }
  }

  @Override
  public void close() throws IOException {
    try (file) {
      long dropped = total - 2L * half;
      int position = (int) (total % half);
      if (dropped > 0) {
        String gap = "\nc nsnet-bench left out " + dropped + " bytes here\n";
        file.write(gap.getBytes(StandardCharsets.UTF_8));
      }
      if (dropped >= 0) {
        file.write(ring, position, half - position);
      }
      if (total > half) {
        file.write(ring, 0, position);
      }
    }
  }
}
