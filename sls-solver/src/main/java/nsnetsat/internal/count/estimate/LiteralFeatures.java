package nsnetsat.internal.count.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;

/**
 * What a counting network is told about each literal of a connected formula: what three runs of
 * belief propagation make of it, a few counts of its neighbours, and the means of all that over the
 * formula.
 *
 * <p>On a hard formula the messages never settle, so each run is averaged over its later sweeps.
 * Exported networks depend on these rows; changing one needs a new {@code kind} of network file.
 */
public final class LiteralFeatures {
  /** The first rows are versions of the literal's share of equation 10. Row 0 is the best. */
  public static final int TERMS = 6;

  /** The row that holds one over the number of literals. */
  public static final int SHARE_ROW = TERMS;

  /** The first of the rows that are scaled to feed a network. */
  public static final int FIRST_INPUT = TERMS + 1;

  public static final int ROWS = FIRST_INPUT + 2 * 21 + 1;

  private static final int WARM_UP_SWEEPS = 20;
  private static final int LOOKS = 8;
  private static final int SWEEPS_BETWEEN_LOOKS = 5;
  private static final double SOFT_CAP = 4;
  private static final double LOWEST_DUAL_TERM = -4;

  private final Stop stop;
  private final int literals;
  private final List<float[]> terms = new ArrayList<>();
  private final List<float[]> inputs = new ArrayList<>();
  private double swing;

  private LiteralFeatures(int variables, Stop stop) {
    this.stop = stop;
    literals = 2 * variables;
  }

  static LiteralFeatures of(FactorGraph merged, Neighbourhoods around, Stop stop) {
    Cnf cnf = merged.cnf();
    LiteralFeatures features = new LiteralFeatures(cnf.variables(), stop);
    SumProduct best = new SumProduct(merged, SumProduct.CERTAIN, stop);
    features.swing = features.addRun(best);
    features.addRun(new SumProduct(merged, SOFT_CAP, stop));
    features.addRun(new SumProduct(FactorGraph.ofClauses(cnf, stop), SumProduct.CERTAIN, stop));
    features.addInput(literal -> Math.log(best.degree(Literals.variable(literal))) - 1);
    features.addOccurrences(cnf);
    features.addInput(literal -> Math.log1p(around.size(literal / 2)) - 2);
    features.addInput(literal -> 3 * Math.log1p(around.overlap(literal / 2)) - 4);
    return features;
  }

  /** How far the best Bethe estimate moved over the sweeps that are averaged. */
  double swing() {
    return swing;
  }

  /** The best Bethe estimate. */
  double bethe() {
    return sum(terms.get(0));
  }

  /** How far the Bethe estimate on the clauses is from that on the merged factors. */
  double disagreement() {
    return Math.abs(bethe() - sum(terms.get(TERMS - 2)));
  }

  static double sum(float[] row) {
    double sum = 0;
    for (float value : row) {
      sum += value;
    }
    return sum;
  }

  /** Returns the swing of the run's estimate. */
  private double addRun(SumProduct beliefs) {
    int variables = literals / 2;
    double[] bethe = new double[variables];
    double[] dual = new double[variables];
    double[] entropy = new double[variables];
    double[] lean = new double[variables];
    double[] leanSquared = new double[variables];
    DoubleSummaryStatistics estimates = new DoubleSummaryStatistics();
    beliefs.converge(WARM_UP_SWEEPS, stop);
    for (int looksLeft = LOOKS; looksLeft > 0; ) {
      int looks = beliefs.converge(SWEEPS_BETWEEN_LOOKS, stop) ? looksLeft : 1;
      looksLeft -= looks;
      double weight = (double) looks / LOOKS;
      double[] betheNow = beliefs.betheTerms(stop);
      estimates.accept(Arrays.stream(betheNow).sum());
      double[] dualNow = beliefs.dualTerms(stop);
      for (int v = 0; v < variables; v++) {
        stop.checkAt(v);
        double leanNow = 2 * beliefs.marginal(v) - 1;
        bethe[v] += weight * betheNow[v];
        dual[v] += weight * Math.max(LOWEST_DUAL_TERM, dualNow[v]);
        entropy[v] += weight * beliefs.entropy(v);
        lean[v] += weight * leanNow;
        leanSquared[v] += weight * leanNow * leanNow;
      }
    }
    for (double[] term : List.of(bethe, dual)) {
      terms.add(row(literal -> term[literal / 2] / 2));
      addInput(literal -> 2 * Math.tanh(term[literal / 2]));
    }
    addInput(literal -> 4 * entropy[literal / 2] - 1.5);
    addInput(literal -> (Literals.isPositive(literal) ? 1.5 : -1.5) * lean[literal / 2]);
    addInput(
        literal -> 3 * Math.sqrt(Math.abs(leanSquared[literal / 2] - square(lean[literal / 2]))));
    return estimates.getMax() - estimates.getMin();
  }

  /** The literal's clauses of two, of three, and of more literals. */
  private void addOccurrences(Cnf cnf) {
    int[][] counts = new int[3][literals];
    for (int c = 0; c < cnf.clauses(); c++) {
      int[] ofLength = counts[Math.clamp(cnf.length(c) - 2L, 0, 2)];
      for (int k = cnf.starts()[c]; k < cnf.starts()[c + 1]; k++) {
        ofLength[cnf.literals()[k]]++;
      }
    }
    for (int[] ofLength : counts) {
      addInput(literal -> Math.min(4, Math.log1p(ofLength[literal])) - 1);
    }
  }

  /** {@link #ROWS} rows, each indexed by literal. */
  List<float[]> rows() {
    List<float[]> rows = new ArrayList<>(terms);
    rows.add(constant(1.0 / literals));
    rows.addAll(inputs);
    for (float[] input : inputs) {
      rows.add(constant(2 * sum(input) / literals));
    }
    rows.add(constant(Math.min(7, Math.log(literals)) - 5));
    return rows;
  }

  private void addInput(IntToDoubleFunction ofLiteral) {
    inputs.add(row(ofLiteral));
  }

  private float[] constant(double value) {
    stop.check();
    float[] row = new float[literals];
    Arrays.fill(row, (float) value);
    return row;
  }

  private float[] row(IntToDoubleFunction ofLiteral) {
    float[] row = new float[literals];
    for (int literal = 0; literal < literals; literal++) {
      stop.checkAt(literal);
      row[literal] = (float) ofLiteral.applyAsDouble(literal);
    }
    return row;
  }

  private static double square(double x) {
    return x * x;
  }
}
