package nsnetsat.internal.train;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import nsnetsat.internal.evaluation.Method;
import nsnetsat.internal.network.PriorMixture;
import nsnetsat.internal.onnx.NetworkFile;

/**
 * The baseline for the learned planting priors: as many priors, each plain belief propagation for
 * one choice of the planting weights W(1) to W(k). No formula and no training goes into them.
 *
 * <p>The weights are points of a fine grid, chosen to cover those that mislead local search. An
 * even lattice of as many points is a weaker baseline: it needs more rounds for random weights.
 */
final class PriorGrid {
  /** Stands for these priors where a source of priors is asked for. */
  static final String NAME = "bp-grid";

  /** From 3-SAT on, a weight is one of so many first squares: 0, 1, 4 and so on. */
  private static final int[] LEVELS = {10, 6, 5};

  private PriorGrid() {}

  static Trained priors() {
    List<Integer> shipped =
        ((PriorMixture) Trained.exported(Method.SHIPPED, NetworkFile.PRIORS).network()).lengths();
    Trained blank = Trained.noPriors();
    PriorMixture mixture = (PriorMixture) blank.network();
    int slot = 0;
    for (int length = 3; length < 3 + LEVELS.length; length++) {
      // The solver begins with the last.
      for (int[] chosen : weights(length, Collections.frequency(shipped, length)).reversed()) {
        mixture.dedicateToBp(slot++, correlations(chosen));
      }
    }
    return new Trained(
        mixture, blank.architecture(), "belief propagation over a grid of planting weights");
  }

  /** Each is the one that brings the candidates' signatures nearest to those chosen so far. */
  static List<int[]> weights(int length, int count) {
    List<int[]> candidates = candidates(length);
    double[][] points = candidates.stream().map(PriorGrid::signature).toArray(double[][]::new);
    double[] masses = new double[points.length];
    Arrays.fill(masses, 1);
    return PriorClusters.cover(points, masses, points, count).stream()
        .map(candidates::get)
        .toList();
  }

  /** Without the weights under which literals point to the model more than under equal weights. */
  private static List<int[]> candidates(int length) {
    int levels = LEVELS[length - 3];
    double equalWeightsBias = 1.0 / ((1 << length) - 1);
    return IntStream.range(1, (int) Math.pow(levels, length))
        .mapToObj(point -> squaredDigits(point, levels, length))
        .filter(weights -> correlations(weights)[0] < equalWeightsBias + PriorClusters.TIE)
        .toList();
  }

  private static int[] squaredDigits(int number, int base, int length) {
    int[] squares = new int[length];
    for (int t = length - 1, rest = number; t >= 0; t--, rest /= base) {
      squares[t] = (rest % base) * (rest % base);
    }
    return squares;
  }

  private static double[] signature(int[] weights) {
    double[] means = correlations(weights);
    return PriorClusters.signature(order -> order <= means.length ? means[order - 1] : 0);
  }

  /** The mean product of one, two and more literals of a clause, as 1 or -1 under the model. */
  private static double[] correlations(int[] weights) {
    int[] sums = new int[weights.length];
    int total = 0;
    for (int signs = 1; signs < 1 << weights.length; signs++) {
      int term = weights[Integer.bitCount(signs) - 1];
      total += term;
      for (int i = 0; i < sums.length; i++) {
        term *= (signs >> i & 1) == 1 ? 1 : -1;
        sums[i] += term;
      }
    }
    double all = total;
    return Arrays.stream(sums).mapToDouble(sum -> sum / all).toArray();
  }
}
