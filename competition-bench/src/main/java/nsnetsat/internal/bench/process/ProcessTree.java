package nsnetsat.internal.bench.process;

import java.util.List;

/** Everything that this JVM has started, directly or not. It serves one solver at a time. */
sealed interface ProcessTree permits LinuxTree, PortableTree {

  /** The command that starts {@code command} so that it can be followed. */
  List<String> wrap(List<String> command);

  /** Finds all processes while {@code solver} runs, and returns their memory in bytes. */
  long survey(Process solver);

  /** The highest memory of any one process of the last survey. It costs far less than a survey. */
  long glance();

  /** Asks every process to end. */
  void terminate();

  /** Kills every process. */
  void kill();

  /**
   * Once the solver has ended, kills and waits for all that is left; returns how many they were.
   */
  int clear() throws InterruptedException;

  /** The CPU time of all processes up to the last {@link #clear}. */
  double cpuSeconds();
}
