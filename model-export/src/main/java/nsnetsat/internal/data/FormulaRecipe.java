package nsnetsat.internal.data;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.display.Table;
import nsnetsat.internal.marginals.Rounding;
import nsnetsat.internal.search.Sparrow;
import org.jspecify.annotations.Nullable;

/**
 * All that the generated formulas of a family depend on. Their file names spell it out.
 *
 * @param family the name of a {@link Family}, or of a family of {@link PlantedFormulas}
 * @param weights those of the family {@link #CUSTOM}; else empty
 * @param unchecked whether unsatisfiable and unconnected formulas are kept
 * @param hard whether formulas that a short local search solves are drawn again
 */
record FormulaRecipe(
    String family,
    int fewest,
    int most,
    int seed,
    OptionalDouble ratio,
    List<Double> weights,
    boolean unchecked,
    boolean hard) {
  /** A formula, with its hidden model if it has one. */
  record Draw(Cnf cnf, boolean @Nullable [] model) {}

  /** The planted family whose weights the user gives. */
  static final String CUSTOM = "planted";

  static final String FAMILIES = Family.words() + ", " + PlantedFormulas.WORDS + ", " + CUSTOM;

  private static final int FLIPS_PER_VARIABLE = 30;
  private static final int EASY_DRAWS_ALLOWED = 1000;

  FormulaRecipe {
    if (!family.equals(CUSTOM) && PlantedFormulas.named(family).isEmpty()) {
      Family plain =
          Family.named(family)
              .orElseThrow(() ->
                  new BadInputException(
                      "no family is called '" + family + "'; there are " + FAMILIES));
      if (ratio.isPresent() && plain.length() == 0) {
        throw new BadInputException("the family " + family + " has no ratio to set");
      }
    }
    if (family.equals(CUSTOM) == weights.isEmpty()) {
      throw new BadInputException("--weights and --family " + CUSTOM + " go together");
    }
  }

  boolean isPlanted() {
    return planted().isPresent();
  }

  String fileName(int index) {
    return String.format(
        Locale.ROOT,
        "%s%s%s-n%d-%d-s%d-%06d%s%s.cnf",
        family,
        weights.stream().map(weight -> "-w" + Table.plain(weight)).collect(Collectors.joining()),
        ratio.isPresent() ? "-r" + Table.plain(ratio.getAsDouble()) : "",
        fewest,
        most,
        seed,
        index,
        hard ? "-hard" : "",
        unchecked && !isPlanted() ? "-unchecked" : "");
  }

  Draw formula(int index) {
    long stream = new SplittableRandom(Objects.hash(family, fewest, most)).nextLong();
    SplittableRandom random = new SplittableRandom(stream ^ ((long) seed << 32 | index)).split();
    int variables = random.nextInt(fewest, most + 1);
    for (int attempt = 0; attempt < EASY_DRAWS_ALLOWED; attempt++) {
      Draw draw = draw(variables, random);
      if (!hard || !isEasy(draw.cnf(), random)) {
        return draw;
      }
    }
    throw new BadInputException(
        "local search solves every " + family + " formula of " + variables + " variables");
  }

  private Draw draw(int variables, RandomGenerator random) {
    if (isPlanted()) {
      PlantedFormulas formulas = planted().orElseThrow().apply(random);
      return new PlantedFormulas(ratio.orElse(formulas.ratio()), formulas.weights())
          .draw(variables, random);
    }
    Family plain = Family.named(family).orElseThrow();
    return new Draw(
        unchecked ? plain.draw(variables, ratio, random) : plain.generate(variables, ratio, random),
        null);
  }

  private Optional<Function<RandomGenerator, PlantedFormulas>> planted() {
    double[] given = weights.stream().mapToDouble(Double::doubleValue).toArray();
    return given.length > 0
        ? Optional.of(_ -> PlantedFormulas.weighted(given))
        : PlantedFormulas.named(family);
  }

  private static boolean isEasy(Cnf cnf, SplittableRandom random) {
    Sparrow sparrow = new Sparrow(cnf, random.split());
    sparrow.start(Rounding.round(new float[cnf.variables()], random));
    return sparrow.run((long) FLIPS_PER_VARIABLE * cnf.variables(), Long.MAX_VALUE);
  }
}
