package nsnetsat.internal.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.data.Example;

/**
 * Sorts labelled formulas into groups whose models satisfy their clauses in like ways, by k-means.
 * Each group trains one prior. Letting the priors compete for each formula instead would cost a run
 * of every one at every step.
 */
final class PriorClusters {
  private static final int ORDERS = 5;
  private static final int ATTEMPTS = 20;
  private static final int PASSES = 30;

  /** A correlation among more literals counts for less: it acts only once beliefs are strong. */
  private static final double FADING = 0.7;

  /** Added to a signature's squared length, which bounds its mass. */
  private static final double FAINTEST = 0.005;

  /** Differences below this are rounding. */
  static final double TIE = 1e-9;

  private PriorClusters() {}

  /** At most so many groups, none empty, the most useful first. The same input gives the same. */
  static List<List<Example>> group(List<Example> examples, int groups) {
    double[][] points = examples.stream().map(PriorClusters::signature).toArray(double[][]::new);
    Random random = new Random(0);
    double[][] unordered =
        IntStream.range(0, ATTEMPTS)
            .mapToObj(_ -> centres(points, groups, random))
            .min(Comparator.comparingDouble(each -> scatter(points, each)))
            .orElseThrow();
    double[] masses = Arrays.stream(points).mapToDouble(PriorClusters::mass).toArray();
    double[][] centres =
        cover(points, masses, unordered, groups).stream()
            .map(i -> unordered[i])
            .toArray(double[][]::new);
    Map<Integer, List<Example>> members = new TreeMap<>();
    for (int i = 0; i < points.length; i++) {
      members
          .computeIfAbsent(nearest(points[i], centres), _ -> new ArrayList<>())
          .add(examples.get(i));
    }
    return List.copyOf(members.values());
  }

  /**
   * The mean product of one, two and more literals of a clause, as 1 or -1 under the label's model.
   * Square roots spread the small values, whose sign matters most.
   */
  static double[] signature(Example example) {
    Cnf cnf = example.cnf();
    boolean[] model = example.requireLabel().model();
    double[] sums = new double[ORDERS + 1];
    double[] terms = new double[ORDERS + 1];
    for (int c = 0; c < cnf.clauses(); c++) {
      double[] products = new double[ORDERS + 1];
      double[] subsets = new double[ORDERS + 1];
      products[0] = 1;
      subsets[0] = 1;
      for (int e = cnf.starts()[c]; e < cnf.starts()[c + 1]; e++) {
        int sign = Literals.isTrue(cnf.literals()[e], model) ? 1 : -1;
        for (int order = ORDERS; order > 0; order--) {
          products[order] += sign * products[order - 1];
          subsets[order] += subsets[order - 1];
        }
      }
      for (int order = 1; order <= ORDERS; order++) {
        sums[order] += products[order];
        terms[order] += subsets[order];
      }
    }
    return signature(order -> sums[order] / Math.max(1, terms[order]));
  }

  /** The same from the mean product of each number of literals. */
  static double[] signature(IntToDoubleFunction means) {
    return IntStream.rangeClosed(1, ORDERS)
        .mapToDouble(order -> {
          double mean = means.applyAsDouble(order);
          return Math.copySign(Math.sqrt(Math.abs(mean)), mean) * Math.pow(FADING, order - 1);
        })
        .toArray();
  }

  /** The mean signature. */
  static double[] centre(List<Example> group) {
    double[] centre = new double[ORDERS];
    for (Example example : group) {
      double[] point = signature(example);
      Arrays.setAll(centre, d -> centre[d] + point[d] / group.size());
    }
    return centre;
  }

  private static double[][] centres(double[][] points, int count, Random random) {
    double[][] centres = new double[count][];
    Arrays.setAll(centres, _ -> points[random.nextInt(points.length)].clone());
    for (int pass = 0; pass < PASSES; pass++) {
      int[] owners = Arrays.stream(points).mapToInt(point -> nearest(point, centres)).toArray();
      double[] masses = new double[count];
      for (int i = 0; i < points.length; i++) {
        masses[owners[i]] += mass(points[i]);
        double share = mass(points[i]) / masses[owners[i]];
        for (int d = 0; d < ORDERS; d++) {
          centres[owners[i]][d] += share * (points[i][d] - centres[owners[i]][d]);
        }
      }
    }
    return centres;
  }

  /** Picks centres so that the first few, however many, already lie near the points. */
  static List<Integer> cover(double[][] points, double[] masses, double[][] centres, int count) {
    double[] gaps = new double[points.length];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    List<Integer> chosen = new ArrayList<>();
    while (chosen.size() < count) {
      int best = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i < centres.length; i++) {
        double sum = 0;
        for (int j = 0; j < points.length; j++) {
          sum += masses[j] * Math.min(gaps[j], distance(centres[i], points[j]));
        }
        if (sum < least - TIE && !chosen.contains(i)) {
          best = i;
          least = sum;
        }
      }
      double[] centre = centres[best];
      Arrays.setAll(gaps, j -> Math.min(gaps[j], distance(centre, points[j])));
      chosen.add(best);
    }
    return chosen;
  }

  private static double scatter(double[][] points, double[][] centres) {
    return Arrays.stream(points)
        .mapToDouble(point -> mass(point) * distance(point, centres[nearest(point, centres)]))
        .sum();
  }

  /**
   * A faint signature counts for more, so that groups lie closer there. Any prior of about the
   * right shape finds a strong signal, but a faint one grows only under nearly the true weights.
   */
  private static double mass(double[] point) {
    return Math.pow(FAINTEST + distance(point, new double[ORDERS]), -1.5);
  }

  private static int nearest(double[] point, double[][] centres) {
    int nearest = 0;
    for (int i = 1; i < centres.length; i++) {
      nearest = distance(point, centres[i]) < distance(point, centres[nearest]) ? i : nearest;
    }
    return nearest;
  }

  static double distance(double[] one, double[] other) {
    double sum = 0;
    for (int d = 0; d < ORDERS; d++) {
      sum += (one[d] - other[d]) * (one[d] - other[d]);
    }
    return sum;
  }
}
