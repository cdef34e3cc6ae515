package nsnetsat.internal.count.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * A product of many numbers. One running product would take quadratic time, so partial products
 * wait until another of their size comes.
 */
public final class Product {
  private static final int SHORT_BITS = 2048;

  private final List<BigInteger> waiting = new ArrayList<>(0);
  private BigInteger latest = BigInteger.ONE;

  public void multiply(BigInteger factor) {
    if (latest.bitLength() > SHORT_BITS) {
      while (!waiting.isEmpty() && waiting.getLast().bitLength() <= 2L * latest.bitLength()) {
        latest = latest.multiply(waiting.removeLast());
      }
      waiting.add(latest);
      latest = factor;
    } else {
      latest = latest.equals(BigInteger.ONE) ? factor : latest.multiply(factor);
    }
  }

  public boolean isZero() {
    return latest.signum() == 0;
  }

  public BigInteger value() {
    while (!waiting.isEmpty()) {
      latest = latest.multiply(waiting.removeLast());
    }
    return latest;
  }
}
