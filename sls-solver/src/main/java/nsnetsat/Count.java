package nsnetsat;

import java.math.BigInteger;
import java.util.Optional;

/** The answer to {@link Solver#count}. */
public sealed interface Count {
  /**
   * The number of models.
   *
   * @param models 0 for an unsatisfiable formula
   */
  record Exact(BigInteger models) implements Count {}

  /**
   * An estimate of the number of models.
   *
   * @param log10 its logarithm
   * @param interval empty when nothing is known about the error
   * @param satisfiable whether a model was found; if not, the true count may be 0
   */
  record Estimate(double log10, Optional<Interval> interval, boolean satisfiable)
      implements Count {}

  /** The call was cancelled or ran out of time. */
  record Unknown() implements Count {}

  /**
   * A range for the logarithm of the count.
   *
   * @param log10Low negative infinity if the count may be 0
   * @param log10High the upper end
   * @param confidence 1 for proven bounds; 0.95 for an approximate interval from sampling
   */
  record Interval(double log10Low, double log10High, double confidence) {}
}
