package nsnetsat.internal.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import nsnetsat.internal.bench.compare.Comparison;
import nsnetsat.internal.bench.compare.SparrowRun;
import nsnetsat.internal.bench.compare.SparrowStart;
import nsnetsat.internal.bench.experiment.Experiment;
import nsnetsat.internal.bench.experiment.Experiment.SolverCommand;
import nsnetsat.internal.bench.experiment.ResultStore;
import nsnetsat.internal.cli.Arguments;
import nsnetsat.internal.cli.Command;
import nsnetsat.internal.cli.CommonFlags;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cli.Flag;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.display.ProgressMeter;
import nsnetsat.internal.marginals.NetworkRequest;
import nsnetsat.internal.settings.Init;

/** {@code nsnet-bench compare}. */
final class CompareCommand implements Command {
  private static final Flag INIT =
      Flag.value(
          "init", "LIST", "random,bp,nsnet", "some of random, bp, nsnet, reinforced and guess");
  private static final Flag MAX_FLIPS =
      Flag.value("max-flips", "N", "" + SparrowRun.PAPER_FLIPS, "the limit of a run");
  private static final Flag SMOOTHING =
      Flag.value(
          "smoothing",
          "P",
          "" + SparrowRun.PAPER_SMOOTHING,
          "Sparrow's smoothing probability; the paper's is 0");

  @Override
  public Help help() {
    return new Help(
        "compare",
        "Run the same Sparrow and seeds from each initialisation, as the paper does.",
        "--out DIR [options] PATH...",
        "nsnet-bench compare --out starts --runs 10 formulas/",
        "nsnet-bench compare --out tuned --init bp,nsnet --model mine.onnx --max-flips 1e6 formulas/");
  }

  @Override
  public List<Flag> flags() {
    return List.of(
        ExperimentFlags.OUT,
        INIT,
        CommonFlags.ROUNDS,
        MAX_FLIPS,
        SMOOTHING,
        CommonFlags.MODEL,
        CommonFlags.DEVICE,
        CommonFlags.INFERENCE,
        ExperimentFlags.RUNS,
        ExperimentFlags.SEED,
        ExperimentFlags.EVERY,
        ExperimentFlags.LABELS);
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    List<SparrowStart> recipes = recipes(arguments);
    Experiment.Limits limits =
        new Experiment.Limits(null, null, null, recipes.getFirst().maxFlips());
    List<SolverCommand> solvers = recipes.stream().map(SparrowStart::command).toList();
    try (Comparison comparison = new Comparison(recipes, console::warning);
        ResultStore store =
            ExperimentFlags.open(
                arguments, console, Experiment.Kind.COMPARE, limits, null, solvers);
        ProgressMeter _ = ExperimentFlags.follow(store, console)) {
      comparison.run(store);
    }
    ReportCommand.publish(arguments.path(ExperimentFlags.OUT), null, console);
    return 0;
  }

  private static List<SparrowStart> recipes(Arguments arguments) {
    List<Init> inits = inits(arguments.text(INIT));
    if (arguments.has(CommonFlags.MODEL) && inits.stream().noneMatch(Init::usesNetwork)) {
      throw new BadInputException(CommonFlags.MODEL + " needs nsnet in " + INIT);
    }
    int rounds = CommonFlags.rounds(arguments);
    long maxFlips = arguments.whole(MAX_FLIPS, 0, Long.MAX_VALUE);
    double smoothing = arguments.decimal(SMOOTHING, 0, 1);
    NetworkRequest network = CommonFlags.request(arguments);
    return inits.stream()
        .map(init -> new SparrowStart(init, rounds, maxFlips, smoothing, network))
        .toList();
  }

  private static List<Init> inits(String list) {
    List<Init> all = List.of(Init.values());
    List<String> known = all.stream().map(Arguments::word).toList();
    List<Init> inits = new ArrayList<>();
    for (String word : list.split(",", -1)) {
      int index = known.indexOf(word.strip());
      if (index < 0 || inits.contains(all.get(index))) {
        throw new BadInputException(
            "%s takes some of %s, each once, not '%s'"
                .formatted(INIT, String.join(", ", known), list));
      }
      inits.add(all.get(index));
    }
    return inits;
  }
}
