package nsnetsat.internal.search;

/**
 * Sparrow's constants.
 *
 * @param c1 how strongly a lower score lowers a variable's chance
 * @param c2 the exponent of a variable's age
 * @param c3 the age at which it doubles a variable's chance
 * @param smoothing the probability of lowering clause weights instead of raising them
 */
public record SparrowParameters(double c1, double c2, double c3, double smoothing) {
  /** The published constants for a formula whose longest clause has this length. */
  public static SparrowParameters forLength(int longestClause) {
    if (longestClause <= 3) {
      return new SparrowParameters(2.15, 4, 100_000, 0.347);
    }
    return longestClause <= 5
        ? new SparrowParameters(2.85, 4, 75_000, 1)
        : new SparrowParameters(6.5, 4, 100_000, 0.83);
  }

  public SparrowParameters withSmoothing(double probability) {
    return new SparrowParameters(c1, c2, c3, probability);
  }
}
