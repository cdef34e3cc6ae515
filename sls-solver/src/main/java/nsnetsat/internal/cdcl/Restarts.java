package nsnetsat.internal.cdcl;

import nsnetsat.internal.search.Luby;
import nsnetsat.internal.tuning.Constant;
import nsnetsat.internal.tuning.Pacing;

/**
 * Decides when to restart, and alternates two modes with equal work (Oh, SAT 2015). The focused
 * mode restarts as soon as recent glue is worse than usual (Biere and Fröhlich, POS 2015), which
 * suits refutation. The stable mode restarts seldom, by Knuth's reluctant doubling, which suits
 * finding models.
 */
final class Restarts {
  /** An exponential moving average, corrected for starting at zero. */
  private static final class Average {
    private final double rate;
    private double biased;
    private double weight;

    Average(Constant window) {
      rate = 1 / window.value();
    }

    void add(double sample) {
      biased += rate * (sample - biased);
      weight += rate * (1 - weight);
    }

    double value() {
      return weight == 0 ? 0 : biased / weight;
    }
  }

  /** What is averaged apart for each mode. */
  private static final class Averages {
    final Average fastGlue = new Average(Constant.FAST_WINDOW);
    final Average slowGlue = new Average(Constant.SLOW_WINDOW);
    final Average decisions = new Average(Constant.SLOW_WINDOW);
  }

  boolean stable;
  long count;
  Guidance.Factors factors = Guidance.Factors.ONE;

  private final Pacing pacing;
  private Averages current = new Averages();
  private Averages resting = new Averages();
  private long earliestRestart;
  private long reluctantIndex = 1;
  private long reluctantTerm = 1;
  private long focusedPhases = 1;
  private long modeStartWork;

  /** The end of the mode: in conflicts if it is focused, and in work if it is stable. */
  private long modeEnd;

  Restarts(Pacing pacing, boolean stable) {
    this.pacing = pacing;
    this.stable = stable;
    modeEnd = stable ? pacing.reference(0) : pacing.interval(Constant.MODE_INTERVAL.value());
    schedule(0);
  }

  /** Notes a conflict, and the decisions since the one before. */
  void learned(int glue, long decisions) {
    current.fastGlue.add(glue);
    current.slowGlue.add(glue);
    current.decisions.add((double) decisions);
  }

  double glue() {
    return current.slowGlue.value();
  }

  double decisionsPerConflict() {
    return current.decisions.value();
  }

  boolean isDue(long conflicts) {
    return conflicts >= earliestRestart
        && (stable || current.fastGlue.value() > Constant.RESTART_MARGIN.value() * glue());
  }

  void restarted(long conflicts) {
    count++;
    if (stable) {
      do {
        reluctantTerm = Luby.term(++reluctantIndex);
      } while (reluctantTerm > Constant.RELUCTANT_LIMIT.intValue());
    }
    schedule(conflicts);
  }

  boolean isSwitchDue(long conflicts, long searchWork) {
    return (stable ? searchWork : conflicts) >= modeEnd;
  }

  void switchMode(long conflicts, long searchWork) {
    stable = !stable;
    Averages other = resting;
    resting = current;
    current = other;
    if (stable) {
      modeEnd = searchWork + (long) (factors.stableWork() * (searchWork - modeStartWork));
    } else {
      double length = Constant.MODE_INTERVAL.intValue() * Pacing.growth(++focusedPhases, 4);
      modeEnd = conflicts + pacing.interval(length);
    }
    modeStartWork = searchWork;
    reluctantIndex = 1;
    reluctantTerm = 1;
    schedule(conflicts);
  }

  private void schedule(long conflicts) {
    long pause =
        stable
            ? pacing.interval(
                factors.stablePause() * Constant.RELUCTANT_PERIOD.intValue() * reluctantTerm)
            : (long) (factors.focusedPause() * Math.log10(count + 10.0));
    earliestRestart = conflicts + pause;
  }
}
