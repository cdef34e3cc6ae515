package nsnetsat.internal.marginals;

import java.util.Arrays;
import java.util.SplittableRandom;

/** From log-odds to marginals, and from either to assignments. */
public final class Rounding {
  private Rounding() {}

  /** Marginals that favour no value. */
  public static double[] undecided(int variables) {
    double[] marginals = new double[variables];
    Arrays.fill(marginals, 0.5);
    return marginals;
  }

  public static double marginal(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }

  public static double[] marginals(float[] logOdds) {
    double[] marginals = new double[logOdds.length];
    Arrays.setAll(marginals, v -> marginal(logOdds[v]));
    return marginals;
  }

  /** Gives each variable its likelier value, and tosses a coin where there is none. */
  public static boolean[] round(double[] marginals, SplittableRandom random) {
    boolean[] assignment = new boolean[marginals.length];
    for (int v = 0; v < marginals.length; v++) {
      assignment[v] = marginals[v] == 0.5 ? random.nextBoolean() : marginals[v] > 0.5;
    }
    return assignment;
  }

  /** The same for log-odds. */
  public static boolean[] round(float[] logOdds, SplittableRandom random) {
    boolean[] assignment = new boolean[logOdds.length];
    for (int v = 0; v < logOdds.length; v++) {
      assignment[v] = logOdds[v] == 0 ? random.nextBoolean() : logOdds[v] > 0;
    }
    return assignment;
  }

  /** Draws each variable from its marginal, for a restart. */
  public static boolean[] sample(double[] marginals, SplittableRandom random) {
    boolean[] assignment = new boolean[marginals.length];
    for (int v = 0; v < marginals.length; v++) {
      assignment[v] = random.nextDouble() < marginals[v];
    }
    return assignment;
  }
}
