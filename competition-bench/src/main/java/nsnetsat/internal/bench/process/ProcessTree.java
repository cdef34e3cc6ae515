package nsnetsat.internal.bench.process;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Everything that this JVM has started, directly or not. It serves one solver at a time. */
sealed interface ProcessTree permits LinuxTree, ProcessTree.PortableTree {

  /** The command that starts {@code command} so that it can be followed. */
  List<String> wrap(List<String> command);

  /** Finds all processes while {@code solver} runs, and returns their memory in bytes. */
  long survey(Process solver);

  /** The highest memory of any one process of the last survey. It costs far less than a survey. */
  long glance();

  /** The processes that may be alive now. */
  List<ProcessHandle> members();

  default void kill() {
    members().forEach(ProcessHandle::destroyForcibly);
  }

  /**
   * Once the solver has ended, kills and waits for all that is left; returns how many they were.
   */
  int clear() throws InterruptedException;

  /** The CPU time of all processes so far. It may lag while they run, until {@link #clear}. */
  double cpuSeconds();

  /**
   * The tree as far as the JDK alone can follow it: processes that a survey has seen, their CPU
   * time at the last survey, and no memory.
   */
  final class PortableTree implements ProcessTree {
    private final Map<ProcessHandle, Duration> seen = new ConcurrentHashMap<>();
    private Duration spent = Duration.ZERO;

    @Override
    public List<String> wrap(List<String> command) {
      return command;
    }

    @Override
    public long survey(Process solver) {
      look();
      return 0;
    }

    @Override
    public long glance() {
      return 0;
    }

    @Override
    public List<ProcessHandle> members() {
      look();
      return List.copyOf(seen.keySet());
    }

    @Override
    public int clear() {
      long strays = seen.keySet().stream().filter(ProcessHandle::isAlive).count();
      kill();
      spent = seen.values().stream().reduce(spent, Duration::plus);
      seen.clear();
      return (int) strays;
    }

    @Override
    public double cpuSeconds() {
      return seen.values().stream().reduce(spent, Duration::plus).toNanos() / 1e9;
    }

    private void look() {
      ProcessHandle.current().descendants().forEach(p -> seen.putIfAbsent(p, Duration.ZERO));
      seen.replaceAll((process, earlier) -> process.info().totalCpuDuration().orElse(earlier));
    }
  }
}
