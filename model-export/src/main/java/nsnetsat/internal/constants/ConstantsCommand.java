package nsnetsat.internal.constants;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import nsnetsat.internal.cli.Arguments;
import nsnetsat.internal.cli.Command;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cli.Flag;
import nsnetsat.internal.constants.Evolution.Knob;
import nsnetsat.internal.constants.Suite.Trial;
import nsnetsat.internal.display.ProgressMeter;
import nsnetsat.internal.display.Table;
import nsnetsat.internal.tuning.Constant;
import nsnetsat.internal.tuning.Tuning;

/** {@code nsnet-train constants}. Costs are counted, not timed, so a seed reproduces a search. */
public final class ConstantsCommand implements Command {
  private static final Flag TUNE =
      Flag.value("tune", "METHOD", "sparrow, probsat, ddfw or reinforcement");
  private static final Flag GENERATIONS =
      Flag.value("generations", "N", "24", "each runs every kind of formula eight times");
  private static final Flag CHECKS =
      Flag.value("checks", "N", "12", "fresh runs on each kind that judge the result");
  private static final Flag SEED = Flag.value("seed", "N", "0", "of the formulas and the search");

  @Override
  public Help help() {
    return new Help(
        "constants",
        "List the search's constants, or tune a method's on generated formulas.",
        "[--tune METHOD] [options]",
        "nsnet-train constants",
        "nsnet-train constants --tune ddfw");
  }

  @Override
  public List<Flag> flags() {
    return List.of(TUNE, GENERATIONS, CHECKS, SEED);
  }

  @Override
  public int run(Arguments arguments, Console console) {
    arguments.refuseOperands();
    if (flags().stream().noneMatch(arguments::has)) {
      listing().print(console);
      return 0;
    }
    Suite suite = arguments.choice(TUNE, Suite.class);
    int generations = arguments.integer(GENERATIONS, 0, 100_000);
    int checks = arguments.integer(CHECKS, 1, 100_000);
    SplittableRandom random = new SplittableRandom(arguments.whole(SEED, 0, Long.MAX_VALUE));
    List<Trial> trials = suite.trials();
    Tuning start;
    Tuning found;
    try (ProgressMeter meter =
        new ProgressMeter("tune", (long) generations * Evolution.POPULATION, console)) {
      Evolution.Cost cost =
          (tuning, seed) -> {
            meter.step();
            return trials.stream().mapToDouble(trial -> trial.logCost(tuning, seed)).sum();
          };
      Evolution evolution = new Evolution(suite.knobs(), cost, random);
      start = evolution.run(0);
      found = evolution.run(generations);
    }
    List<Tuning> tunings = List.of(start, found, Tuning.DEFAULT);
    values(suite.knobs(), tunings).print(console);
    costs(suite.costName(), trials, tunings, random.longs(checks).toArray()).print(console);
    return 0;
  }

  private static Table listing() {
    Table table = new Table("Constants", List.of("constant", ">value", "meaning", "origin"));
    for (Constant constant : Constant.values()) {
      String value = Table.plain(constant.value());
      table.add(
          List.of(printedName(constant), value, constant.meaning(), constant.origin().text()));
    }
    return table;
  }

  /** Scripts may look for a row, so it keeps the name under which it was released. */
  static String printedName(Constant constant) {
    return switch (constant) {
      case PRIOR_WEAKEST -> "GUESS_SOFTEST";
      case PRIOR_STRONGEST -> "GUESS_LOUDEST";
      case PRIOR_STALL -> "GUESS_PATIENCE";
      case PRIOR_SMALL_STALL -> "GUESS_WANDER";
      case PRIOR_SLICE -> "GUESS_STINT";
      case PRIOR_HALF_LIFE -> "GUESS_HOPE";
      case REPAIR_SLICE -> "REPAIR_STINT";
      case OPENING_SLICE -> "OPENING_STINT";
      case STRUCTURED_HALF_LIFE -> "PATIENCE_WITH_STRUCTURE";
      case RANDOM_HALF_LIFE -> "PATIENCE_WITH_CHANCE";
      default -> constant.name().replace("PRIOR_", "GUESS_");
    };
  }

  private static Table values(List<Knob> knobs, List<Tuning> tunings) {
    Table table = new Table("Values", columns("constant"));
    for (Knob knob : knobs) {
      Constant constant = knob.constant();
      table.add(
          row(printedName(constant), tunings.stream().mapToDouble(t -> t.get(constant)).toArray()));
    }
    return table;
  }

  private static Table costs(String name, List<Trial> trials, List<Tuning> tunings, long[] seeds) {
    Table table = new Table("Geometric mean of " + name + ", on fresh seeds", columns("formulas"));
    double[] overall = new double[tunings.size()];
    for (Trial trial : trials) {
      double[] means = new double[tunings.size()];
      for (int t = 0; t < means.length; t++) {
        for (long seed : seeds) {
          means[t] += trial.logCost(tunings.get(t), seed) / seeds.length;
        }
        overall[t] += means[t] / trials.size();
      }
      table.add(row(trial.name(), Arrays.stream(means).map(Math::exp).toArray()));
    }
    table.add(row("all", Arrays.stream(overall).map(Math::exp).toArray()));
    return table;
  }

  private static List<String> columns(String first) {
    return List.of(first, ">start", ">found", ">shipped");
  }

  /** Gives each figure three digits. */
  private static List<String> row(String name, double[] figures) {
    List<String> cells = new ArrayList<>(List.of(name));
    for (double figure : figures) {
      cells.add(new BigDecimal(figure, new MathContext(3)).stripTrailingZeros().toPlainString());
    }
    return cells;
  }
}
