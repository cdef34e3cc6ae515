package nsnetsat.internal.count.estimate;

import java.util.Arrays;
import java.util.List;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.count.estimate.FactorGraph.Factor;
import nsnetsat.internal.marginals.Rounding;

/**
 * Damped, in-place belief propagation on a {@link FactorGraph}, and the terms of its Bethe
 * estimate. A sweep is linear in the formula's size, however long the clauses. Unlike the paper's
 * {@code BeliefPropagation}, which runs a fixed number of synchronous rounds on clauses, it is made
 * to converge, and takes tables as factors.
 */
final class SumProduct {
  /** Log odds that stand for certainty, and still leave room to subtract them again. */
  static final double CERTAIN = 25;

  private static final double DAMPING = 0.5;
  private static final double ROUGH_DAMPING = 0.2;
  private static final double NOTICEABLE = 0.2;
  private static final double TOLERANCE = 1e-5;

  private final List<Factor> factors;
  private final double cap;
  private final FactorResponse response;
  // Log odds: of each factor's literals as it tells them, and of each variable in all.
  private final double[][] messages;
  private final double[] fields;
  private final double[] clamps;
  private final int[] degrees;
  // How far each variable's belief has moved in all, and how much of that each factor has seen.
  private final double[] drifts;
  private final double[] driftSeen;

  /** No message goes beyond log odds of {@code cap}; a low one keeps them from freezing. */
  SumProduct(FactorGraph graph, double cap, Stop stop) {
    this.cap = cap;
    factors = graph.factors();
    response = new FactorResponse(factors, cap);
    messages = new double[factors.size()][];
    fields = new double[graph.cnf().variables()];
    clamps = new double[fields.length];
    drifts = new double[fields.length];
    driftSeen = new double[factors.size()];
    degrees = new int[fields.length];
    for (int f = 0; f < factors.size(); f++) {
      stop.checkAt(f);
      messages[f] = new double[factors.get(f).literals().length];
      for (int literal : factors.get(f).literals()) {
        degrees[Literals.variable(literal)]++;
      }
    }
  }

  /** Sweeps until the messages settle or the sweeps are spent, and says whether they settled. */
  boolean converge(int sweeps, Stop stop) {
    for (int sweep = 0; sweep < sweeps; sweep++) {
      double change = 0;
      for (int f = 0; f < factors.size(); f++) {
        stop.checkAt(f);
        change = Math.max(change, update(f, DAMPING));
      }
      if (change < TOLERANCE) {
        return true;
      }
    }
    return false;
  }

  /** Rough sweeps that pass over the factors whose variables have hardly moved. */
  void refresh(int sweeps, Stop stop) {
    for (int sweep = 0; sweep < sweeps; sweep++) {
      for (int f = 0; f < factors.size(); f++) {
        stop.checkAt(f);
        if (drift(f) - driftSeen[f] > NOTICEABLE) {
          update(f, ROUGH_DAMPING);
          driftSeen[f] = drift(f);
        }
      }
    }
  }

  private double drift(int f) {
    double sum = 1;
    for (int literal : factors.get(f).literals()) {
      sum += drifts[Literals.variable(literal)];
    }
    return sum;
  }

  /** Takes these literals as given from now on. */
  void condition(int[] literals) {
    for (int literal : literals) {
      drifts[Literals.variable(literal)] += clamps[Literals.variable(literal)] == 0 ? 1 : 0;
      clamps[Literals.variable(literal)] = Literals.isPositive(literal) ? cap : -cap;
    }
  }

  /** Forgets all messages and conditions. */
  void reset() {
    Arrays.fill(fields, 0);
    Arrays.fill(clamps, 0);
    Arrays.fill(drifts, 0);
    Arrays.fill(driftSeen, 0);
    for (double[] row : messages) {
      Arrays.fill(row, 0);
    }
  }

  double marginal(int variable) {
    return Rounding.marginal(fields[variable]);
  }

  /** The entropy of a variable's belief. */
  double entropy(int variable) {
    double size = Math.abs(fields[variable]);
    return Math.log1p(Math.exp(-size)) + size * Rounding.marginal(-size);
  }

  /** The number of factors that a variable is in. */
  int degree(int variable) {
    return degrees[variable];
  }

  /** Equation 10, split among the variables: each gets an equal share of its factors' entropy. */
  double[] betheTerms(Stop stop) {
    double[] terms = new double[fields.length];
    Arrays.setAll(terms, v -> (1 - degrees[v]) * entropy(v));
    for (int f = 0; f < factors.size(); f++) {
      stop.checkAt(f);
      respond(f);
      double share = response.entropy() / messages[f].length;
      for (int literal : factors.get(f).literals()) {
        terms[Literals.variable(literal)] += share;
      }
    }
    return terms;
  }

  /**
   * The same estimate written in messages. The sums agree at a fixed point; near one, this form
   * errs only in the second order, but far from one it has no lower bound.
   */
  double[] dualTerms(Stop stop) {
    double[] terms = new double[fields.length];
    Arrays.setAll(terms, v -> softPlus(fields[v]));
    for (int f = 0; f < factors.size(); f++) {
      stop.checkAt(f);
      respond(f);
      int[] literals = factors.get(f).literals();
      double share = Math.log(response.satisfied()) / literals.length;
      for (int k = 0; k < literals.length; k++) {
        double sign = Literals.isPositive(literals[k]) ? 1 : -1;
        double cavity = sign * response.incoming[k];
        double edge = softPlus(cavity + sign * messages[f][k]) - softPlus(cavity);
        terms[Literals.variable(literals[k])] += share - edge;
      }
    }
    return terms;
  }

  private double update(int f, double damping) {
    respond(f);
    int[] literals = factors.get(f).literals();
    double change = 0;
    for (int k = 0; k < literals.length; k++) {
      double step = (1 - damping) * (response.outgoing[k] - messages[f][k]);
      messages[f][k] += step;
      int variable = Literals.variable(literals[k]);
      fields[variable] += Literals.isPositive(literals[k]) ? step : -step;
      drifts[variable] +=
          clamps[variable] == 0 ? Math.abs(step) / (1 + fields[variable] * fields[variable]) : 0;
      change = Math.max(change, Math.abs(step));
    }
    return change;
  }

  private void respond(int f) {
    int[] literals = factors.get(f).literals();
    for (int k = 0; k < literals.length; k++) {
      int variable = Literals.variable(literals[k]);
      double sign = Literals.isPositive(literals[k]) ? 1 : -1;
      response.incoming[k] =
          clamps[variable] != 0
              ? sign * clamps[variable]
              : sign * fields[variable] - messages[f][k];
    }
    response.compute(factors.get(f));
  }

  private static double softPlus(double x) {
    return Math.max(x, 0) + Math.log(1 + Math.exp(-Math.abs(x)));
  }
}
