package nsnetsat.internal.bench.process;

import java.io.Serializable;

/**
 * What was observed of a run, before anything is believed.
 *
 * @param exitCode 128 plus the signal's number if a signal ended the solver
 * @param peakBytes resident memory of the whole process tree; 0 where it can't be measured
 * @param strays how many processes were still alive when the solver itself had ended
 * @param lastError the last line on standard error
 */
public record Ending(
    Cause cause,
    int exitCode,
    double seconds,
    double cpuSeconds,
    long peakBytes,
    int strays,
    Claim claim,
    String lastError)
    implements Serializable {

  /** Why the run ended. */
  public enum Cause {
    EXIT,
    TIME_LIMIT,
    MEMORY_LIMIT
  }
}
