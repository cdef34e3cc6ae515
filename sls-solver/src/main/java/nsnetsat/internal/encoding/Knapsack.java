package nsnetsat.internal.encoding;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import nsnetsat.internal.cnf.Literals;

/**
 * A weighted sum in normal form: positive weights on distinct variables, the heaviest first, add up
 * to at most a capacity. The numbers are unbounded, since sums of longs are not longs.
 */
public record Knapsack(List<Item> items, BigInteger capacity) {
  public record Item(int literal, BigInteger weight) {}

  public static Knapsack of(Constraint.WeightedSum sum) {
    BigInteger sign = sum.atMost() ? ONE : ONE.negate();
    BigInteger capacity = BigInteger.valueOf(sum.bound()).multiply(sign);
    Map<Integer, BigInteger> byVariable = new TreeMap<>();
    for (int i = 0; i < sum.literals().length; i++) {
      BigInteger weight = BigInteger.valueOf(sum.weights()[i]).multiply(sign);
      if (!Literals.isPositive(sum.literals()[i])) {
        capacity = capacity.subtract(weight);
        weight = weight.negate();
      }
      byVariable.merge(Literals.variable(sum.literals()[i]), weight, BigInteger::add);
    }
    List<Item> items = new ArrayList<>();
    for (Map.Entry<Integer, BigInteger> entry : byVariable.entrySet()) {
      BigInteger weight = entry.getValue();
      capacity = capacity.subtract(weight.min(ZERO));
      if (weight.signum() != 0) {
        items.add(new Item(Literals.of(entry.getKey(), weight.signum() > 0), weight.abs()));
      }
    }
    items.sort(Comparator.comparing(Item::weight).reversed());
    return new Knapsack(items, capacity);
  }

  void encode(ClauseSink sink) {
    if (capacity.signum() < 0) {
      sink.addClause();
      return;
    }
    int heavy = 0;
    while (heavy < items.size() && items.get(heavy).weight().compareTo(capacity) > 0) {
      sink.addClause(Literals.negate(items.get(heavy++).literal()));
    }
    Knapsack rest = new Knapsack(items.subList(heavy, items.size()), capacity);
    if (rest.total().compareTo(capacity) > 0) {
      rest.reduced().encodeReduced(sink);
    }
  }

  BigInteger total() {
    return items.stream().map(Item::weight).reduce(ZERO, BigInteger::add);
  }

  /**
   * The same with smaller numbers. Leaving out an item that weighs the excess is enough, so none
   * needs to weigh more; and a common divisor goes.
   */
  private Knapsack reduced() {
    BigInteger excess = total().subtract(capacity);
    BigInteger total = ZERO;
    BigInteger divisor = ZERO;
    for (Item item : items) {
      total = total.add(item.weight().min(excess));
      divisor = divisor.gcd(item.weight().min(excess));
    }
    List<Item> smaller = new ArrayList<>();
    for (Item item : items) {
      smaller.add(new Item(item.literal(), item.weight().min(excess).divide(divisor)));
    }
    return new Knapsack(smaller, total.subtract(excess).divide(divisor));
  }

  /**
   * A small diagram lets the search learn about partial sums, which can save it exponential time.
   * Failing that, propagation by the sink was several times faster than the watchdog.
   */
  private void encodeReduced(ClauseSink sink) {
    int[] literals = items.stream().mapToInt(Item::literal).toArray();
    if (items.getFirst().weight().equals(ONE)) {
      int most = capacity.intValueExact();
      if (!CardinalityEncoding.isLarge(most, literals.length) || !offer(literals, sink)) {
        CardinalityEncoding.encode(0, most, literals, sink);
      }
    } else if (!DecisionDiagram.encodeIfSmall(this, sink) && !offer(literals, sink)) {
      encodeByBits(sink);
    }
  }

  private boolean offer(int[] literals, ClauseSink sink) {
    long[] weights = items.stream().mapToLong(item -> item.weight().longValue()).toArray();
    return total().bitLength() < Long.SIZE && sink.addSum(literals, weights, capacity.longValue());
  }

  /**
   * The global polynomial watchdog (Bailleux, Boufkhad and Roussel, SAT 2009). For each bit, it
   * counts the true literals whose weight has that bit, and carries half the count to the next. A
   * constant, the tare, is added so that the last count alone tells whether the sum is too high.
   */
  private void encodeByBits(ClauseSink sink) {
    int top = items.getFirst().weight().bitLength() - 1;
    BigInteger tooMany = capacity.shiftRight(top).add(ONE);
    BigInteger tare = tooMany.shiftLeft(top).subtract(capacity).subtract(ONE);
    UnaryCounter counter = new UnaryCounter(sink, true, false);
    int[] digits = {};
    for (int bit = 0; bit <= top; bit++) {
      int limit = tooMany.shiftLeft(top - bit).min(BigInteger.valueOf(1 << 30)).intValueExact();
      int[] carry = UnaryCounter.alternate(digits, bit > 0 && tare.testBit(bit - 1) ? 0 : 1);
      digits = counter.add(counter.count(literalsWith(bit), limit), carry, limit);
    }
    sink.addClause(Literals.negate(digits[tooMany.intValueExact() - 1]));
  }

  private int[] literalsWith(int bit) {
    return items.stream().filter(i -> i.weight().testBit(bit)).mapToInt(Item::literal).toArray();
  }
}
