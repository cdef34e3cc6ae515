package nsnetsat.internal.encoding;

import java.util.Arrays;
import java.util.List;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.CnfBuilder;

/**
 * A constraint as it was given, over coded literals. Any bounds and weights are allowed, and a
 * literal counts as often as it is listed. Nothing changes or compares the arrays.
 */
public sealed interface Constraint {
  int[] literals();

  /** The same constraint with these literals in place of its own. */
  Constraint over(int[] others);

  /** Writes clauses whose models, without the helper variables, are those of this constraint. */
  void encode(ClauseSink sink);

  /** A formula with these constraints as further clauses. Their helper variables come last. */
  static Cnf encodeAll(Cnf clauses, List<? extends Constraint> constraints) {
    if (constraints.isEmpty()) {
      return clauses;
    }
    CnfBuilder all = new CnfBuilder();
    all.addClauses(clauses);
    ClauseSink sink = ClauseSink.into(all, clauses.variables());
    constraints.forEach(constraint -> constraint.encode(sink));
    return all.build(clauses.variables());
  }

  /** From {@code least} to {@code most} of the literals hold. */
  record Cardinality(int least, int most, int[] literals) implements Constraint {

    public static Cardinality atLeast(int least, int[] literals) {
      return new Cardinality(least, literals.length, literals);
    }

    @Override
    public Constraint over(int[] others) {
      return new Cardinality(least, most, others);
    }

    @Override
    public void encode(ClauseSink sink) {
      int size = literals.length;
      if (CardinalityEncoding.isLarge(least, size) || CardinalityEncoding.isLarge(most, size)) {
        long[] ones = new long[size];
        Arrays.fill(ones, 1);
        new WeightedSum(false, least, literals, ones).encode(sink);
        new WeightedSum(true, most, literals, ones).encode(sink);
      } else {
        CardinalityEncoding.encode(Math.max(least, 0), Math.min(most, size), literals, sink);
      }
    }
  }

  /** The weights of the true literals add up to at most the bound, or else to at least that. */
  record WeightedSum(boolean atMost, long bound, int[] literals, long[] weights)
      implements Constraint {
    @Override
    public Constraint over(int[] others) {
      return new WeightedSum(atMost, bound, others, weights);
    }

    @Override
    public void encode(ClauseSink sink) {
      Knapsack.of(this).encode(sink);
    }
  }

  /** An odd number of the literals hold. They determine its helpers, so it keeps a model count. */
  record Xor(int[] literals) implements Constraint {
    @Override
    public Constraint over(int[] others) {
      return new Xor(others);
    }

    @Override
    public void encode(ClauseSink sink) {
      XorEncoding.encode(literals, sink);
    }
  }
}
