package nsnetsat.internal.bench.experiment;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The computer that this process runs on. */
public final class Machine {
  /** Found without a name service, which could use the network. */
  public static final String HOST =
      firstLine("/proc/sys/kernel/hostname", "")
          .or(
              () ->
                  Stream.of("COMPUTERNAME", "HOSTNAME")
                      .map(System::getenv)
                      .filter(Objects::nonNull)
                      .findFirst())
          .orElse("localhost");

  private Machine() {}

  /** In a container, the container's limit. */
  public static long memoryBytes() {
    return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
  }

  static String description() {
    return String.format(
        Locale.ROOT,
        "%s: %s, %d cores, %.1f GB, %s %s, Java %s",
        HOST,
        firstLine("/proc/cpuinfo", "model name")
            .map(line -> line.substring(line.indexOf(':') + 1).strip())
            .orElse(System.getProperty("os.arch")),
        Runtime.getRuntime().availableProcessors(),
        memoryBytes() / (double) (1L << 30),
        System.getProperty("os.name"),
        System.getProperty("os.version"),
        System.getProperty("java.version"));
  }

  private static Optional<String> firstLine(String file, String prefix) {
    try (Stream<String> lines = Files.lines(Path.of(file))) {
      return lines.filter(line -> line.startsWith(prefix)).findFirst();
    } catch (IOException notLinux) {
      return Optional.empty();
    }
  }
}
