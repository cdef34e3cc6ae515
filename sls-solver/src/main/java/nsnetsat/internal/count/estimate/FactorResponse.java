package nsnetsat.internal.count.estimate;

import java.util.List;
import nsnetsat.internal.count.estimate.FactorGraph.Factor;
import nsnetsat.internal.marginals.Rounding;

/** What one factor makes of the messages that reach it: its replies, and its belief's entropy. */
final class FactorResponse {
  // Keeps a table that allows none of the likely rows from dividing zero by zero.
  private static final double FORBIDDEN = 1e-100;

  /** The log odds of each literal without this factor; set by the caller. */
  final double[] incoming;

  /** The log odds of each literal by this factor alone. */
  final double[] outgoing;

  private final double cap;
  private final double[] isTrue;
  private final double[] isFalse;
  private final double[] weights;
  private int width;
  private double satisfied;

  FactorResponse(List<Factor> factors, double cap) {
    this.cap = cap;
    int widest = factors.stream().mapToInt(factor -> factor.literals().length).max().orElse(0);
    incoming = new double[widest];
    outgoing = new double[widest];
    isTrue = new double[widest];
    isFalse = new double[widest];
    weights = new double[factors.stream().mapToInt(f -> f.table().length).max().orElse(0)];
  }

  void compute(Factor factor) {
    width = factor.literals().length;
    for (int k = 0; k < width; k++) {
      incoming[k] = capped(incoming[k]);
      double odds = Math.exp(incoming[k]);
      isFalse[k] = 1 / (1 + odds);
      isTrue[k] = odds * isFalse[k];
    }
    satisfied = factor.table().length == 0 ? respondAsClause() : respondAsTable(factor.table());
  }

  /** The chance that the incoming messages satisfy the factor: the normaliser of equation 9. */
  double satisfied() {
    return satisfied;
  }

  /**
   * The entropy of equation 9's belief. That is the product of the incoming messages on the
   * satisfying rows, so its mean logarithm needs only each literal's own belief.
   */
  double entropy() {
    double entropy = Math.log(satisfied);
    for (int k = 0; k < width; k++) {
      entropy -= Math.log(isFalse[k]) + Rounding.marginal(incoming[k] + outgoing[k]) * incoming[k];
    }
    return entropy;
  }

  /** The chance that some literal before, or after, is true; this form subtracts nothing small. */
  private double respondAsClause() {
    double before = 0;
    for (int k = 0; k < width; k++) {
      outgoing[k] = before;
      before = isTrue[k] + isFalse[k] * before;
    }
    double after = 0;
    for (int k = width - 1; k >= 0; k--) {
      outgoing[k] = capped(-Math.log(outgoing[k] + (1 - outgoing[k]) * after));
      after = isTrue[k] + isFalse[k] * after;
    }
    return before;
  }

  /** Weighs every row, then sums the variables out one at a time. */
  private double respondAsTable(boolean[] table) {
    weights[0] = 1;
    for (int k = 0; k < width; k++) {
      for (int row = 0, half = 1 << k; row < half; row++) {
        weights[half + row] = weights[row] * isTrue[k];
        weights[row] *= isFalse[k];
      }
    }
    for (int row = 0; row < table.length; row++) {
      weights[row] *= table[row] ? 1 : FORBIDDEN;
    }
    for (int k = width - 1; k >= 0; k--) {
      double ifFalse = 0;
      double ifTrue = 0;
      for (int row = 0, half = 1 << k; row < half; row++) {
        ifFalse += weights[row];
        ifTrue += weights[half + row];
        weights[row] += weights[half + row];
      }
      outgoing[k] = capped(Math.log(ifTrue / ifFalse) - incoming[k]);
    }
    return weights[0];
  }

  private double capped(double logOdds) {
    return logOdds > cap ? cap : logOdds < -cap ? -cap : logOdds;
  }
}
