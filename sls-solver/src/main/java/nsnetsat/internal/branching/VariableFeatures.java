package nsnetsat.internal.branching;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.cnf.Occurrences;
import nsnetsat.internal.control.Stop;

/**
 * What the {@link BranchingHead} knows of each variable, found in linear time. Each feature is
 * standardised within its formula, so that what is learned on small members suits large ones.
 *
 * <p>Some read the variables' numbers. Encoders number a gate after its inputs, and do so alike for
 * a whole family; on shuffled formulas those features are noise, and learn no weight.
 */
public final class VariableFeatures {
  /** Stored heads name these, so a feature's meaning must never change. */
  public enum Feature {
    DEGREE,
    BINARY_SHARE,
    /** The share of its clauses that have over three literals. */
    LONG_SHARE,
    /** The product of both literals' Jeroslow-Wang weights. */
    JEROSLOW_WANG,
    /** How much those two weights differ. */
    SKEW,
    /** The product of both literals' recursive weights (Mijnders, de Wilde and Heule, 2010). */
    LOOKAHEAD,
    INDEX,
    LOG_INDEX,
    /** Whether it is the last variable of no clause, as a circuit's input is. */
    INPUT,
    /** The longest chain of clauses, each from one of its variables to its last, that ends here. */
    DEPTH,
    NEIGHBOURS_DEGREE,
    NEIGHBOURS_LOOKAHEAD,
    NEIGHBOURS_INDEX,
    NEIGHBOURS_INPUT
  }

  /** A feature that few variables have stays the same as they grow fewer still. */
  private static final double MOST_DEVIATIONS = 6;

  private static final int LOOKAHEAD_ROUNDS = 3;
  private static final int LONGEST_LOOKAHEAD_CLAUSE = 8;

  /** How much more a clause counts in the recursive weights than one with a literal more. */
  private static final double SHORTER_CLAUSE = 3.3;

  private final Cnf cnf;
  private final int[] literals;
  private final int[] starts;
  private final Occurrences index;
  private final Stop stop;
  private final Map<Feature, float[]> columns = new EnumMap<>(Feature.class);
  private final float[] polarity;

  /** Describes a normalized formula. */
  public VariableFeatures(Cnf cnf, Stop stop) {
    this.cnf = cnf;
    this.stop = stop;
    literals = cnf.literals();
    starts = cnf.starts();
    index = Occurrences.of(cnf);
    double[] jw = sumByLiteral(length -> Math.scalb(1.0, -length));
    double[] binary = sumByLiteral(length -> length == 2 ? 1 : 0);
    double[] longer = sumByLiteral(length -> length > 3 ? 1 : 0);
    double[] recursive = recursiveWeights();
    int[] depths = depths();
    polarity = column(v -> (jw[2 * v] - jw[2 * v + 1]) / (jw[2 * v] + jw[2 * v + 1] + 0.01));

    put(Feature.DEGREE, v -> StrictMath.log1p(degree(v)));
    put(Feature.BINARY_SHARE, v -> (binary[2 * v] + binary[2 * v + 1]) / (degree(v) + 1));
    put(Feature.LONG_SHARE, v -> (longer[2 * v] + longer[2 * v + 1]) / (degree(v) + 1));
    put(Feature.JEROSLOW_WANG, v -> StrictMath.log((jw[2 * v] + 0.01) * (jw[2 * v + 1] + 0.01)));
    put(Feature.SKEW, v -> Math.abs(polarity[v]));
    put(Feature.LOOKAHEAD, v -> StrictMath.log(recursive[2 * v] * recursive[2 * v + 1]));
    put(Feature.INDEX, v -> v);
    put(Feature.LOG_INDEX, StrictMath::log1p);
    put(Feature.INPUT, v -> depths[v] == 0 ? 1 : 0);
    put(Feature.DEPTH, v -> StrictMath.log1p(depths[v]));
    put(Feature.NEIGHBOURS_DEGREE, neighbours(Feature.DEGREE));
    put(Feature.NEIGHBOURS_LOOKAHEAD, neighbours(Feature.LOOKAHEAD));
    put(Feature.NEIGHBOURS_INDEX, neighbours(Feature.INDEX));
    put(Feature.NEIGHBOURS_INPUT, neighbours(Feature.INPUT));
  }

  /** By variable, in standard deviations from the mean of the variables that occur. Not a copy. */
  float[] get(Feature feature) {
    return Objects.requireNonNull(columns.get(feature));
  }

  /** By variable, from -1 where its clauses all want it false to 1. Not a copy. */
  float[] polarity() {
    return polarity;
  }

  private int degree(int variable) {
    return index.count(2 * variable) + index.count(2 * variable + 1);
  }

  private double[] sumByLiteral(IntToDoubleFunction ofLength) {
    stop.check();
    double[] sums = new double[2 * cnf.variables()];
    for (int c = 0; c < cnf.clauses(); c++) {
      double term = ofLength.applyAsDouble(cnf.length(c));
      for (int i = starts[c]; i < starts[c + 1]; i++) {
        sums[literals[i]] += term;
      }
    }
    return sums;
  }

  /** A literal weighs the more, the likelier the other literals of its clauses are to be false. */
  private double[] recursiveWeights() {
    double[] ofLength = new double[LONGEST_LOOKAHEAD_CLAUSE + 1];
    Arrays.setAll(ofLength, length -> length < 2 ? 0 : StrictMath.pow(SHORTER_CLAUSE, 3 - length));
    double[] weights = new double[2 * cnf.variables()];
    Arrays.fill(weights, 1);
    for (int round = 0; round < LOOKAHEAD_ROUNDS; round++) {
      stop.check();
      double scale = 1 / Arrays.stream(weights).average().orElse(1);
      double[] next = new double[weights.length];
      Arrays.fill(next, 0.1);
      for (int c = 0; c < cnf.clauses(); c++) {
        if (cnf.length(c) < ofLength.length) {
          double allFalse = ofLength[cnf.length(c)];
          for (int i = starts[c]; i < starts[c + 1]; i++) {
            allFalse *= scale * weights[Literals.negate(literals[i])];
          }
          for (int i = starts[c]; i < starts[c + 1]; i++) {
            next[literals[i]] += allFalse / (scale * weights[Literals.negate(literals[i])]);
          }
        }
      }
      weights = next;
    }
    return weights;
  }

  private int[] depths() {
    stop.check();
    int[] depths = new int[cnf.variables()];
    int[] seen = new int[cnf.clauses()];
    int[] deepest = new int[cnf.clauses()];
    for (int v = 0; v < depths.length; v++) {
      int first = index.starts()[2 * v];
      int end = index.starts()[2 * v + 2];
      for (int i = first; i < end; i++) {
        int c = index.clauses()[i];
        if (++seen[c] == cnf.length(c) && seen[c] > 1) {
          depths[v] = Math.max(depths[v], deepest[c] + 1);
        }
      }
      for (int i = first; i < end; i++) {
        int c = index.clauses()[i];
        deepest[c] = Math.max(deepest[c], depths[v]);
      }
    }
    return depths;
  }

  /** The mean, over a variable's clauses, of the mean feature of the clause's other variables. */
  private IntToDoubleFunction neighbours(Feature feature) {
    float[] values = get(feature);
    double[] sums = new double[values.length];
    for (int c = 0; c < cnf.clauses(); c++) {
      double total = 0;
      for (int i = starts[c]; i < starts[c + 1]; i++) {
        total += values[Literals.variable(literals[i])];
      }
      double share = 1.0 / Math.max(cnf.length(c) - 1, 1);
      for (int i = starts[c]; i < starts[c + 1]; i++) {
        int v = Literals.variable(literals[i]);
        sums[v] += share * (total - values[v]);
      }
    }
    return v -> sums[v] / Math.max(degree(v), 1);
  }

  private void put(Feature feature, IntToDoubleFunction value) {
    float[] raw = column(value);
    double used = 0;
    double sum = 0;
    double squares = 0;
    for (int v = 0; v < raw.length; v++) {
      if (degree(v) > 0) {
        used++;
        sum += raw[v];
        squares += (double) raw[v] * raw[v];
      }
    }
    double mean = sum / Math.max(used, 1);
    // Without the last term, round-off in a constant feature would be blown up.
    double deviation = Math.sqrt(Math.max(squares / Math.max(used, 1) - mean * mean, 0)) + 1e-3;
    columns.put(
        feature,
        column(v -> Math.clamp((raw[v] - mean) / deviation, -MOST_DEVIATIONS, MOST_DEVIATIONS)));
  }

  private float[] column(IntToDoubleFunction value) {
    stop.check();
    float[] column = new float[cnf.variables()];
    for (int v = 0; v < column.length; v++) {
      column[v] = (float) value.applyAsDouble(v);
    }
    return column;
  }
}
