package nsnetsat.internal.count.estimate;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;

/** Plain belief propagation's estimate of ln(count). It is exact if the clauses form a tree. */
public final class Bethe {
  private static final int SWEEPS_BETWEEN_LOOKS = 10;
  private static final int MOST_LOOKS = 20;
  private static final int LOOKS_AVERAGED = 4;
  private static final double STILL = 1e-3;

  /**
   * An estimate of ln(count).
   *
   * @param swing how far it still moved over the last sweeps, of which it is the mean
   */
  public record Fit(double lnCount, double swing) {}

  private Bethe() {}

  /** Equation 10 on the graph of a normalized formula's clauses. */
  public static Fit fit(Cnf cnf, Stop stop) {
    return fit(FactorGraph.ofClauses(cnf, stop), stop);
  }

  static Fit fit(FactorGraph graph, Stop stop) {
    SumProduct beliefs = new SumProduct(graph, SumProduct.CERTAIN, stop);
    double[] looks = new double[MOST_LOOKS];
    for (int taken = 1; ; taken++) {
      boolean settled = beliefs.converge(SWEEPS_BETWEEN_LOOKS, stop);
      looks[taken - 1] = Arrays.stream(beliefs.betheTerms(stop)).sum();
      int first = settled ? taken - 1 : Math.max(0, taken - LOOKS_AVERAGED);
      DoubleSummaryStatistics last = Arrays.stream(looks, first, taken).summaryStatistics();
      Fit fit = new Fit(last.getAverage(), last.getMax() - last.getMin());
      if (settled || taken == MOST_LOOKS || (taken >= LOOKS_AVERAGED && fit.swing < STILL)) {
        return fit;
      }
    }
  }
}
