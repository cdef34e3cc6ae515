package nsnetsat.internal.tuning;

/**
 * When the techniques of the complete search run, and how much work they get.
 *
 * @param stressTest runs every technique after a few conflicts, and so briefly that none settles a
 *     small formula before the others have had their turn
 */
public record Pacing(boolean stressTest) {
  /** The conflicts until a technique's next run. */
  public long interval(double conflicts) {
    return (long) (stressTest ? Math.log(conflicts) : conflicts);
  }

  /** The work that the search does before a formula of this many words is simplified. */
  public long waitFor(long words, boolean first) {
    Constant wait = first ? Constant.FIRST_WAIT : Constant.LATER_WAIT;
    return stressTest ? 0 : wait.intValue() * (words + Constant.FIXED_WORDS.intValue());
  }

  /** The work that efforts are shares of, after the search has done this much. */
  public long reference(long searched) {
    return Math.max(searched, Constant.LEAST_EFFORT.intValue() / (stressTest ? 500 : 1));
  }

  /** What a pass over a formula of this many words may spend, beside its effort. */
  public long allowance(long words) {
    return Constant.PASS_ALLOWANCE.intValue() / (stressTest ? 8 : 1) * words;
  }

  /** n log^power n, with a decimal logarithm that is 1 at n = 1. */
  public static double growth(long n, int power) {
    return n * Math.pow(Math.log10(n + 9.0), power);
  }
}
