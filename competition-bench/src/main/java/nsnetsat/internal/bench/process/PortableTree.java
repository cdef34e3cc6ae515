package nsnetsat.internal.bench.process;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The tree as far as the JDK alone can follow it: processes that a survey has seen, their CPU time
 * at the last survey, and no memory.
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
  public void terminate() {
    look();
    seen.keySet().forEach(ProcessHandle::destroy);
  }

  @Override
  public void kill() {
    look();
    seen.keySet().forEach(ProcessHandle::destroyForcibly);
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
    return spent.toNanos() / 1e9;
  }

  private void look() {
    ProcessHandle.current().descendants().forEach(p -> seen.putIfAbsent(p, Duration.ZERO));
    seen.replaceAll((process, earlier) -> process.info().totalCpuDuration().orElse(earlier));
  }
}
