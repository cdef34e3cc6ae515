package nsnetsat.internal.count;

import java.math.BigInteger;
import java.util.Optional;

/** What is known about the number of models when counting ends. */
public sealed interface CountResult {
  /** The number itself; 0 if the formula is unsatisfiable. */
  record Exact(BigInteger count) implements CountResult {}

  /**
   * An estimate.
   *
   * @param lnCount its natural logarithm
   * @param satisfiable whether a model was found; if not, the count may be 0
   */
  record Estimate(double lnCount, Source source, Optional<Interval> interval, boolean satisfiable)
      implements CountResult {}

  /** Stopped with no answer. */
  record Unknown() implements CountResult {}

  /** Where an estimate comes from. Only sampling says anything about its own error. */
  enum Source {
    NSNET,
    BETHE,
    SAMPLING
  }

  /** A range for ln(count). The low end is negative infinity if the count may be 0. */
  record Interval(Kind kind, double low, double high) {
    /** What an interval promises. */
    public enum Kind {
      /** Holds the truth in about 95 % of runs, judging by the samples' variance. */
      CONFIDENCE_95,
      /** Always holds the truth, and is usually very wide. */
      BOUNDS
    }
  }
}
