package nsnetsat.internal.features;

import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.tuning.Constant;

/**
 * The statistics from which the schedule and the tries of reinforcement are planned.
 *
 * @param variables those that occur in a clause
 * @param typicalLength see {@link Cnf#typicalLength}
 * @param binaryShare of the clauses
 * @param dispersion the variance of the variables' degrees over their mean, but for outliers: near
 *     1 when variables are drawn at random, far from it in most encodings
 * @param load the bits of entropy that the clauses would remove from each variable, were they
 *     independent: a random formula turns unsatisfiable a little below 1
 * @param gateShare of the variables, see {@link GateInputs}
 */
public record Features(
    int variables,
    int literals,
    double typicalLength,
    double binaryShare,
    double dispersion,
    double load,
    double gateShare) {

  /** A degree counts as at most this many of chance's standard deviations from the mean. */
  private static final double OUTLIER = 8;

  /** The load at which random k-SAT turns unsatisfiable, for k from 2 to 7. */
  private static final double[] THRESHOLD = {0.415, 0.822, 0.925, 0.967, 0.985, 0.993};

  public static Features of(Cnf cnf) {
    int[] degrees = new int[cnf.variables()];
    int variables = 0;
    for (int literal : cnf.literals()) {
      variables += degrees[Literals.variable(literal)]++ == 0 ? 1 : 0;
    }
    double mean = cnf.size() / (double) variables;
    double farthest = OUTLIER * Math.sqrt(mean);
    double squares = 0;
    for (int degree : degrees) {
      double deviation = degree == 0 ? 0 : Math.min(Math.abs(degree - mean), farthest);
      squares += deviation * deviation;
    }
    int[] ofLength = new int[Math.max(cnf.longestClause(), 2) + 1];
    for (int c = 0; c < cnf.clauses(); c++) {
      ofLength[cnf.length(c)]++;
    }
    double nats = 0;
    for (int k = 1; k < ofLength.length; k++) {
      nats -= ofLength[k] * StrictMath.log1p(-Math.scalb(1.0, -k));
    }
    return new Features(
        variables,
        cnf.size(),
        cnf.typicalLength(),
        ofLength[2] / (double) cnf.clauses(),
        squares / cnf.size(),
        nats / StrictMath.log(2) / variables,
        GateInputs.share(cnf, degrees, variables));
  }

  /** The k of the k-SAT whose constants suit local search best. */
  public int k() {
    return (int) Math.round(typicalLength);
  }

  public boolean looksRandom() {
    // Simplification disturbs the degrees a little, and so does chance on a small formula.
    return Math.abs(dispersion - 1) < Constant.RANDOM_DISPERSION.value() + 4 / Math.sqrt(variables)
        && binaryShare < Constant.RANDOM_BINARIES.value()
        && gateShare < Constant.ALL_GATES.value();
  }

  public boolean isCircuit() {
    return gateShare >= Constant.CIRCUIT_GATES.value() && !looksRandom();
  }

  public boolean isSmall() {
    return variables < Constant.FEW_VARIABLES.value() && literals < Constant.FEW_LITERALS.value();
  }

  /** Whether reinforcement beats local search on a random formula of this size. */
  public boolean isLarge() {
    return variables >= (k() <= 3 ? Constant.LARGE_3SAT : Constant.LARGE_KSAT).value();
  }

  /** Whether a short local search has no chance, and reinforcement has. */
  public boolean defeatsWalks() {
    return looksRandom()
        && isLarge()
        && load > Constant.WALKS_REACH.value()
        && !isOverconstrained();
  }

  /** Whether a random formula this dense is unlikely to have a model. Small ones get a margin. */
  public boolean isOverconstrained() {
    double threshold = THRESHOLD[Math.clamp(k() - 2L, 0, THRESHOLD.length - 1)];
    // Each bit of load above the threshold, over all variables, about halves a model's chance.
    return (load - threshold) * variables > Constant.DECISIVE_BITS.value();
  }

  /** The size, where 1 is that of a random formula that clause learning refutes in some 20 s. */
  public double sizeForLearning() {
    // That is about 290 variables of 3-SAT, 85 of 5-SAT and 40 of 7-SAT.
    return variables * StrictMath.pow(typicalLength, 2.4) / 4100;
  }
}
