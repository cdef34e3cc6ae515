package nsnetsat.internal.count.exact;

import java.math.BigInteger;

/** Arithmetic on counts that may lie far beyond the range of a double. */
public final class Counts {
  public static final double LN_2 = Math.log(2);
  public static final double LN_10 = Math.log(10);

  private Counts() {}

  /** The natural logarithm; negative infinity for 0. */
  public static double ln(BigInteger count) {
    int shift = Math.max(0, count.bitLength() - 1000);
    return Math.log(count.shiftRight(shift).doubleValue()) + shift * LN_2;
  }

  /** ln(exp(a) + exp(b)). */
  public static double lnSum(double a, double b) {
    double larger = Math.max(a, b);
    return larger == Double.NEGATIVE_INFINITY
        ? larger
        : larger + Math.log1p(Math.exp(Math.min(a, b) - larger));
  }
}
