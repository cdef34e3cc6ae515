package nsnetsat.internal.io;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import nsnetsat.internal.control.Stop;

/**
 * Writes a huge number in decimal. {@link BigInteger#toString} divides, which takes a minute for
 * ten million digits and cannot be stopped. This converts the two halves of the bits, and joins
 * them by a multiplication in base one million, with a number-theoretic transform.
 */
public final class DecimalDigits {
  private static final int BASE = 1_000_000;
  private static final int BASE_DIGITS = 6;
  private static final int SHORT_BITS = 1 << 14;
  private static final int QUICK_BITS = 1 << 18;
  // Beyond this, a sum of products of two limbs could reach the prime.
  private static final int MOST_BITS = 160_000_000;

  // 29 * 2^57 + 1, of which 3 is a primitive root. Products are reduced in Montgomery's way.
  private static final long PRIME = 4179340454199820289L;
  private static final BigInteger MODULUS = BigInteger.valueOf(PRIME);
  private static final BigInteger WORD = BigInteger.ONE.shiftLeft(Long.SIZE);
  private static final long INVERSE = MODULUS.modInverse(WORD).longValue();

  private final Stop stop;
  // Entry k is 2^(SHORT_BITS * 2^k). Numbers are arrays of limbs, the lowest first.
  private final List<int[]> powers = new ArrayList<>();
  // Entry h + j is the j-th power of a root of unity of order 2h, times 2^64.
  private long[] roots = new long[1];

  private DecimalDigits(Stop stop) {
    this.stop = stop;
  }

  /** The digits of a number that is not negative. A short one never looks at the stop. */
  public static String of(BigInteger number, Stop stop) {
    if (number.bitLength() <= QUICK_BITS || number.bitLength() > MOST_BITS) {
      return number.toString();
    }
    int[] limbs = new DecimalDigits(stop).convert(number);
    StringBuilder digits =
        new StringBuilder(limbs.length * BASE_DIGITS).append(limbs[limbs.length - 1]);
    for (int i = limbs.length - 2; i >= 0; i--) {
      digits.append(Integer.toString(BASE + limbs[i]), 1, 1 + BASE_DIGITS);
    }
    return digits.toString();
  }

  private int[] convert(BigInteger number) {
    stop.check();
    if (number.bitLength() <= SHORT_BITS) {
      return limbs(number);
    }
    int level =
        Integer.SIZE - 1 - Integer.numberOfLeadingZeros((number.bitLength() - 1) / SHORT_BITS);
    BigInteger high = number.shiftRight(SHORT_BITS << level);
    BigInteger low = number.subtract(high.shiftLeft(SHORT_BITS << level));
    return multiplyAndAdd(convert(high), power(level), convert(low));
  }

  private int[] power(int level) {
    while (powers.size() <= level) {
      int[] root =
          powers.isEmpty() ? limbs(BigInteger.ONE.shiftLeft(SHORT_BITS / 2)) : powers.getLast();
      powers.add(multiplyAndAdd(root, root, new int[0]));
    }
    return powers.get(level);
  }

  private static int[] limbs(BigInteger number) {
    String digits = number.toString();
    int[] limbs = new int[(digits.length() + BASE_DIGITS - 1) / BASE_DIGITS];
    for (int i = 0, end = digits.length(); end > 0; i++, end -= BASE_DIGITS) {
      limbs[i] = Integer.parseInt(digits, Math.max(0, end - BASE_DIGITS), end, 10);
    }
    return limbs;
  }

  /** The addend must be less than the second factor. */
  private int[] multiplyAndAdd(int[] one, int[] other, int[] addend) {
    int length = one.length + other.length;
    int size = 2 * Integer.highestOneBit(length - 1);
    long[] product = transformed(one, size);
    long[] factor = Arrays.equals(one, other) ? product : transformed(other, size);
    long scale =
        WORD.pow(2).multiply(BigInteger.valueOf(size).modInverse(MODULUS)).mod(MODULUS).longValue();
    for (int i = 0; i < size; i++) {
      product[i] = times(times(product[i], factor[i]), scale);
    }
    gather(product, 0, size);
    int[] limbs = new int[length];
    long carry = 0;
    for (int i = 0; i < length; i++) {
      // The second transform used the same roots as the first, which mirrors its result.
      carry += product[-i & (size - 1)] + (i < addend.length ? addend[i] : 0);
      limbs[i] = (int) (carry % BASE);
      carry /= BASE;
    }
    return limbs[length - 1] == 0 ? Arrays.copyOf(limbs, length - 1) : limbs;
  }

  private long[] transformed(int[] limbs, int size) {
    while (roots.length < size) {
      int half = roots.length;
      BigInteger root =
          BigInteger.valueOf(3).modPow(BigInteger.valueOf((PRIME - 1) / (2L * half)), MODULUS);
      long step = root.multiply(WORD).mod(MODULUS).longValue();
      roots = Arrays.copyOf(roots, 2 * half);
      roots[half] = WORD.mod(MODULUS).longValue();
      for (int j = half + 1; j < 2 * half; j++) {
        roots[j] = times(roots[j - 1], step);
      }
    }
    long[] values = new long[size];
    Arrays.setAll(values, i -> i < limbs.length ? limbs[i] : 0);
    scatter(values, 0, size);
    return values;
  }

  /** The transform by decimation in frequency, which leaves the places' bits reversed. */
  private void scatter(long[] values, int from, int size) {
    int half = size / 2;
    for (int j = 0; j < half; j++) {
      long a = values[from + j];
      long b = values[from + half + j];
      values[from + j] = reduced(a + b - PRIME);
      values[from + half + j] = times(reduced(a - b), roots[half + j]);
    }
    if (half > 1) {
      lookAtStop(size);
      scatter(values, from, half);
      scatter(values, from + half, half);
    }
  }

  /** The transform by decimation in time, which takes the places as {@link #scatter} left them. */
  private void gather(long[] values, int from, int size) {
    int half = size / 2;
    if (half > 1) {
      lookAtStop(size);
      gather(values, from, half);
      gather(values, from + half, half);
    }
    for (int j = 0; j < half; j++) {
      long a = values[from + j];
      long b = times(values[from + half + j], roots[half + j]);
      values[from + j] = reduced(a + b - PRIME);
      values[from + half + j] = reduced(a - b);
    }
  }

  private void lookAtStop(int size) {
    if (size >= SHORT_BITS) {
      stop.check();
    }
  }

  /** The product over 2^64, modulo the prime. */
  private static long times(long a, long b) {
    return reduced(Math.multiplyHigh(a, b) - Math.multiplyHigh(a * b * INVERSE, PRIME));
  }

  private static long reduced(long nearZero) {
    return nearZero + (nearZero >> (Long.SIZE - 1) & PRIME);
  }
}
