package nsnetsat.internal.bench.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CappedLogTest {
  private static final String TEXT = "abcdefghijklmnopqrstuvwxyz";

  @Test
  void keepsAllThatFitsOrElseBothEnds(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("log");
    byte[] bytes = TEXT.getBytes(StandardCharsets.UTF_8);
    for (int length = 0; length <= bytes.length; length++) {
      for (int step : new int[] {1, 3, 26}) {
        try (OutputStream log = new CappedLog(file, 10)) {
          for (int i = 0; i < length; i += step) {
            log.write(bytes, i, Math.min(step, length - i));
          }
        }
        String gap = "\nc nsnet-bench left out " + (length - 10) + " bytes here\n";
        assertThat(Files.readString(file))
            .isEqualTo(
                length <= 10
                    ? TEXT.substring(0, length)
                    : "abcde" + gap + TEXT.substring(length - 5, length));
      }
    }
  }
}
