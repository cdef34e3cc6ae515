package nsnetsat.internal.count.exact;

import java.math.BigInteger;
import java.util.List;

/** Arithmetic on counts that may lie far beyond the range of a double. */
public final class Counts {
  public static final double LN_2 = Math.log(2);

  private Counts() {}

  /** The natural logarithm; negative infinity for 0. */
  public static double ln(BigInteger count) {
    int shift = excessBits(count);
    return Math.log(count.shiftRight(shift).doubleValue()) + shift * LN_2;
  }

  public static double ratio(BigInteger part, BigInteger whole) {
    int shift = excessBits(whole);
    return part.shiftRight(shift).doubleValue() / whole.shiftRight(shift).doubleValue();
  }

  /** Multiplies halves, since one running product takes quadratic time over many factors. */
  public static BigInteger product(List<BigInteger> factors) {
    int half = factors.size() / 2;
    if (half == 0) {
      return factors.isEmpty() ? BigInteger.ONE : factors.get(0);
    }
    return product(factors.subList(0, half))
        .multiply(product(factors.subList(half, factors.size())));
  }

  private static int excessBits(BigInteger count) {
    return Math.max(0, count.bitLength() - 1000);
  }
}
