package nsnetsat.internal.count.estimate;

import java.util.Arrays;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Stop;

/** Plain belief propagation's estimate of ln(count). It is exact if the clauses form a tree. */
public final class Bethe {
  private static final int MOST_SWEEPS = 200;

  private Bethe() {}

  /** Equation 10 on the graph of a normalized formula's clauses. */
  public static double lnCount(Cnf cnf, Stop stop) {
    return lnCount(FactorGraph.ofClauses(cnf), stop);
  }

  static double lnCount(FactorGraph graph, Stop stop) {
    SumProduct beliefs = new SumProduct(graph, SumProduct.CERTAIN);
    beliefs.converge(MOST_SWEEPS, stop);
    return Arrays.stream(beliefs.betheTerms()).sum();
  }
}
