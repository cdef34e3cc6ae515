package nsnetsat.internal.incremental;

import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.encoding.Constraint;
import nsnetsat.internal.encoding.Knapsack;

/**
 * A cost: a constant, and positive weights on literals of distinct variables, the heaviest first.
 */
record CostFunction(long constant, int[] literals, long[] weights) {
  /** Takes any literals and weights whose magnitudes add up to a long. */
  static CostFunction of(long constant, int[] literals, long[] weights) {
    // The normal form of "at most 0" has the sum's least value, negated, as its capacity.
    Knapsack sum = Knapsack.of(new Constraint.WeightedSum(true, 0, literals, weights));
    return new CostFunction(
        constant - sum.capacity().longValue(),
        sum.items().stream().mapToInt(Knapsack.Item::literal).toArray(),
        sum.items().stream().mapToLong(item -> item.weight().longValue()).toArray());
  }

  /** Allows only lower costs than this one, which is above the constant. */
  SumPropagator.Limit below(long cost) {
    return new SumPropagator.Limit(literals, weights, cost - constant - 1);
  }

  long cost(boolean[] model) {
    long cost = constant;
    for (int i = 0; i < literals.length; i++) {
      cost += Literals.isTrue(literals[i], model) ? weights[i] : 0;
    }
    return cost;
  }
}
