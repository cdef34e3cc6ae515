package nsnetsat.internal.bench.experiment;

import org.jspecify.annotations.Nullable;

/**
 * One row of {@code results.csv}. What was not measured is null or empty.
 *
 * @param verified whether the run gave a model that satisfies the formula, whatever its status
 * @param output the file that holds the run's output, relative to the experiment's folder
 * @param note why the status is what it is, or what was irregular about the run
 */
public record RunRecord(
    Key key,
    Status status,
    Cost cost,
    @Nullable Long initialUnsatisfied,
    @Nullable Long exitCode,
    boolean verified,
    String host,
    String output,
    String note) {

  /** Starts the note of an UNSAT answer that counts as UNKNOWN, for want of a checked proof. */
  public static final String UNPROVED = "answered UNSAT, unproved: ";

  /** Which run it is. */
  public record Key(String solver, String instance, long seed) {}

  /** What the run used. */
  public record Cost(
      double seconds, @Nullable Long flips, @Nullable Double cpuSeconds, @Nullable Double peakMb) {}

  public boolean solved() {
    return status == Status.SAT || status == Status.UNSAT;
  }

  boolean isUnproved() {
    return status == Status.UNKNOWN && note.startsWith(UNPROVED);
  }

  public RunRecord with(Status newStatus, String newNote) {
    return new RunRecord(
        key, newStatus, cost, initialUnsatisfied, exitCode, verified, host, output, newNote);
  }

  /** How a run counts. */
  public enum Status {
    SAT,
    UNSAT,
    UNKNOWN,
    TIMEOUT,
    MEMOUT,
    CRASH,
    WRONG
  }
}
