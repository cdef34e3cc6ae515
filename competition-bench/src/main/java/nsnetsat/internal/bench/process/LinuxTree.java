package nsnetsat.internal.bench.process;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A tree that nothing can leave. This JVM becomes a subreaper: the kernel hands it every orphan
 * among its descendants, so a daemon that forks twice and starts a session is still found, killed
 * and charged for. Control groups would do the same, but need rights that cluster users lack.
 */
final class LinuxTree implements ProcessTree {
  private static final int PR_SET_CHILD_SUBREAPER = 36;
  private static final int RUSAGE_CHILDREN = -1;
  private static final int ANY_CHILD = -1;
  private static final int WNOHANG = 1;
  private static final int SC_CLK_TCK = 2;

  private final NativeLibrary libc = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
  private final List<Long> alive = new ArrayList<>();
  private final List<String> setsid =
      Stream.of("/usr/bin/setsid", "/bin/setsid")
          .filter(program -> Files.isExecutable(Path.of(program)))
          .limit(1)
          .toList();

  LinuxTree() throws IOException {
    if (call("prctl", PR_SET_CHILD_SUBREAPER, 1L, 0L, 0L, 0L) != 0) {
      throw new IOException("the kernel refuses to make this process a subreaper");
    }
    // Out of the runner's process group, this JVM outlives a kill of that group and cleans up.
    call("setsid");
  }

  /** In a session of its own, a script's {@code kill 0} reaches only the solver's processes. */
  @Override
  public List<String> wrap(List<String> command) {
    return Stream.concat(setsid.stream(), command.stream()).toList();
  }

  @Override
  public long survey(Process solver) {
    alive.clear();
    for (ProcessHandle process : members()) {
      // The JDK collects the solver itself, and needs its exit code.
      if (process.pid() == solver.pid() || reap((int) process.pid()) <= 0) {
        alive.add(process.pid());
      }
    }
    if (alive.size() < 2) {
      return glance();
    }
    // Pss divides the pages that forks share among them, where resident sizes would add up.
    return Math.max(
        glance(), alive.stream().mapToLong(p -> bytes(p, "smaps_rollup", "Pss:")).sum());
  }

  /** The kernel's high-water mark also catches a peak between two looks. */
  @Override
  public long glance() {
    return alive.stream().mapToLong(pid -> bytes(pid, "status", "VmHWM:")).max().orElse(0);
  }

  @Override
  public List<ProcessHandle> members() {
    return ProcessHandle.current().descendants().toList();
  }

  @Override
  public int clear() throws InterruptedException {
    Set<ProcessHandle> strays = new HashSet<>();
    // waitpid fails only when no child is left, which no scan of /proc could prove.
    for (int reaped = reap(ANY_CHILD); reaped >= 0; reaped = reap(ANY_CHILD)) {
      if (reaped == 0) {
        List<ProcessHandle> left = members();
        left.forEach(ProcessHandle::destroyForcibly);
        strays.addAll(left);
        Thread.sleep(1);
      }
    }
    alive.clear();
    return strays.size();
  }

  @Override
  public double cpuSeconds() {
    // struct rusage opens with two timevals, user and system, of two longs each.
    long[] usage = new long[32];
    call("getrusage", RUSAGE_CHILDREN, usage);
    double ended = usage[0] + usage[2] + (usage[1] + usage[3]) / 1e6;
    // A process's time passes to its parent when it is collected. Parents are read first, so that
    // one which ends in between is missed for a moment, and never counted twice.
    long ticks = alive.stream().mapToLong(LinuxTree::ticks).sum();
    return ended + ticks / (double) call("sysconf", SC_CLK_TCK);
  }

  /** User and system time, of a process and of the children that it has collected. */
  private static long ticks(long pid) {
    String line = read(pid, "stat");
    // These are fields 14 to 17. The second is the name, which may hold blanks and brackets.
    return Stream.of(line.substring(line.lastIndexOf(')') + 1).strip().split(" "))
        .skip(11)
        .limit(4)
        .mapToLong(Long::parseLong)
        .sum();
  }

  private static long bytes(long pid, String file, String field) {
    for (String line : read(pid, file).lines().toList()) {
      if (line.startsWith(field)) {
        return 1024 * Long.parseLong(line.substring(field.length()).replace("kB", "").strip());
      }
    }
    return 0;
  }

  /** A file of /proc, which is empty once the process has ended. */
  private static String read(long pid, String file) {
    try {
      return Files.readString(
          Path.of("/proc", Long.toString(pid), file), StandardCharsets.ISO_8859_1);
    } catch (IOException _) {
      return "";
    }
  }

  private int reap(int pid) {
    return call("waitpid", pid, new int[1], WNOHANG);
  }

  private int call(String function, Object... arguments) {
    return libc.getFunction(function).invokeInt(arguments);
  }
}
