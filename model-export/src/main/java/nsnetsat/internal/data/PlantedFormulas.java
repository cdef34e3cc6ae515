package nsnetsat.internal.data;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.data.FormulaRecipe.Draw;

/**
 * Random k-SAT around a hidden model. A clause in which that model makes t literals true is drawn
 * with weight W(t), and W(0) is zero.
 *
 * @param ratio clauses a variable
 * @param weights W(1) to W(k)
 */
record PlantedFormulas(double ratio, double... weights) {
  static final String WORDS = "planted3 to planted7, fla, qhid, komb, barthel";

  /** Ratios are drawn from the threshold of uniform formulas up to this multiple of it. */
  private static final double HEAVIEST_LOAD = 1.35;

  /** The SAT Competition's families. The weights of komb and barthel are approximate. */
  private static final Map<String, PlantedFormulas> COMPETITION =
      Map.of(
          "fla", new PlantedFormulas(4.41, 0.414, 0.028, 0.503),
          "qhid", new PlantedFormulas(5.5, 0.3, 0.09, 0.027),
          "komb", new PlantedFormulas(5.205, 0.2, 0.118, 0.045),
          "barthel", new PlantedFormulas(4.3, 0.163, 0.058, 0.221));

  /** The family of that name, as the choice of each formula's weights and ratio. */
  static Optional<Function<RandomGenerator, PlantedFormulas>> named(String word) {
    if (word.matches("planted[3-7]")) {
      int length = word.charAt(word.length() - 1) - '0';
      return Optional.of(random -> arbitrary(length, random));
    }
    return Optional.ofNullable(COMPETITION.get(word)).map(family -> _ -> family);
  }

  /** The given weights, at the threshold of uniform formulas unless another ratio is set. */
  static PlantedFormulas weighted(double... weights) {
    return new PlantedFormulas(UniformFormulas.threshold(weights.length), weights);
  }

  /** Powers of uniform numbers: some formulas get even weights, and some very uneven ones. */
  private static PlantedFormulas arbitrary(int length, RandomGenerator random) {
    double power = 0.6 * Math.pow(5, random.nextDouble());
    double[] weights = new double[length];
    Arrays.setAll(weights, t -> Math.pow(1 - random.nextDouble(), power));
    return new PlantedFormulas(
        UniformFormulas.threshold(length) * random.nextDouble(1, HEAVIEST_LOAD), weights);
  }

  Draw draw(int variables, RandomGenerator random) {
    boolean[] model = new boolean[variables];
    for (int v = 0; v < variables; v++) {
      model[v] = random.nextBoolean();
    }
    double[] bounds = cumulativeShares();
    RandomClauses clauses = new RandomClauses(random);
    for (long c = Math.round(ratio * variables); c > 0; c--) {
      double point = random.nextDouble(bounds[weights.length]);
      int agreeing = 1;
      while (point >= bounds[agreeing]) {
        agreeing++;
      }
      // Sorted, so that a literal's place does not tell whether it is true.
      int[] literals = clauses.distinct(weights.length, variables);
      for (int i = 0; i < literals.length; i++) {
        literals[i] = Literals.of(literals[i], model[literals[i]] == (i < agreeing));
      }
      Arrays.sort(literals);
      clauses.add(literals);
    }
    return new Draw(clauses.build(variables), model);
  }

  /** For each t, the weight of all sign patterns with at most t true literals. */
  private double[] cumulativeShares() {
    double[] bounds = new double[weights.length + 1];
    double patterns = 1;
    for (int t = 1; t <= weights.length; t++) {
      patterns = patterns * (weights.length - t + 1) / t;
      bounds[t] = bounds[t - 1] + patterns * weights[t - 1];
    }
    return bounds;
  }
}
