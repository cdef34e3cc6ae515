package nsnetsat.internal.bench.experiment;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The computer that this process runs on. */
public final class Machine {
  /** Found without a name service, which could use the network. */
  public static final String HOST =
      firstLine("/proc/sys/kernel/hostname", "")
          .or(() ->
              Stream.of("COMPUTERNAME", "HOSTNAME")
                  .map(System::getenv)
                  .filter(Objects::nonNull)
                  .findFirst())
          .orElse("localhost");

  /** What a Slurm task needs beside its solver: two Java processes and the formula. */
  public static final long SPARE_MEGABYTES = 1024;

  private Machine() {}

  /** What all runs together may use: nine tenths of the machine, and no more than Slurm allows. */
  public static long megabytesForSolvers() {
    return megabytesForSolvers(memoryBytes() >> 20, System.getenv());
  }

  static long megabytesForSolvers(long installed, Map<String, String> environment) {
    ToLongFunction<String> slurm =
        name -> {
          String value = environment.getOrDefault("SLURM_" + name, "");
          return value.matches("\\d{1,9}") ? Long.parseLong(value) : 0;
        };
    // Slurm sets one of the three, and 0 stands for the whole node.
    long allocated =
        LongStream.of(
                slurm.applyAsLong("MEM_PER_NODE"),
                slurm.applyAsLong("MEM_PER_CPU") * slurm.applyAsLong("CPUS_ON_NODE"),
                slurm.applyAsLong("MEM_PER_GPU") * slurm.applyAsLong("GPUS_ON_NODE"))
            .filter(megabytes -> megabytes > 0)
            .min()
            .orElse(Long.MAX_VALUE);
    return Math.min(installed * 9 / 10, allocated - Math.min(SPARE_MEGABYTES, allocated / 4));
  }

  /** In a container, the container's limit. */
  private static long memoryBytes() {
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
