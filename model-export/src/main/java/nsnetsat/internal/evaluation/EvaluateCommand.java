package nsnetsat.internal.evaluation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import nsnetsat.internal.cli.Arguments;
import nsnetsat.internal.cli.Command;
import nsnetsat.internal.cli.CommonFlags;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cli.Flag;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.data.DataSet;
import nsnetsat.internal.data.Example;
import nsnetsat.internal.display.ProgressMeter;
import nsnetsat.internal.display.Table;

/** {@code nsnet-train evaluate}. */
public final class EvaluateCommand implements Command {
  private static final Flag MODEL =
      Flag.value("model", "NETWORK", "shipped", "an exported file, 'shipped' or 'bp'; repeatable");
  private static final Flag ROUNDS =
      Flag.value("rounds", "T,...", "10", "the rounds after which to judge the marginals");
  private static final Flag RUNS =
      Flag.value("runs", "N", "10", "of Sparrow, 100 flips each, from the rounded marginals");
  private static final List<String> HEADER =
      List.of("model", "family", "formulas", "T", "KL", "broken", "solved %", "Sparrow %");

  @Override
  public Help help() {
    return new Help(
        "evaluate",
        "Measure networks on folders of DIMACS files, family by family.",
        "[options] FOLDER...",
        "nsnet-train evaluate --model bp --model shipped --model mine.onnx my-test-formulas",
        "nsnet-train evaluate --rounds 10,100,500 sets/valid",
        "nsnet-train evaluate --method bethe,nsnet --plot counts.png my-labelled-formulas");
  }

  @Override
  public List<Flag> flags() {
    List<Flag> flags =
        new ArrayList<>(List.of(MODEL, ROUNDS, RUNS, CommonFlags.DEVICE, CommonFlags.THREADS));
    flags.addAll(CountReport.FLAGS);
    return flags;
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    List<String> folders = arguments.operands("a folder to evaluate on");
    List<Integer> rounds = rounds(arguments.text(ROUNDS));
    int runs = arguments.integer(RUNS, 1, 1000);
    List<String> models = arguments.has(MODEL) ? arguments.all(MODEL) : List.of(Method.SHIPPED);
    if (CountReport.FLAGS.stream().anyMatch(arguments::has)) {
      return CountReport.run(arguments, models, console);
    }
    List<Method> methods = models.stream().map(model -> Method.of(model, arguments)).toList();
    for (String operand : folders) {
      Path folder = Arguments.toPath(operand);
      List<Example> examples = DataSet.read(folder, console::warning);
      if (examples.isEmpty()) {
        throw new BadInputException(folder + ": every formula is labelled unsatisfiable");
      }
      Table table = new Table(folder.toString(), HEADER);
      try (ProgressMeter bar =
          new ProgressMeter("evaluate", (long) methods.size() * examples.size(), console)) {
        for (Method method : methods) {
          for (List<Example> family : families(examples).values()) {
            List<Score> scores = method.measure(family, rounds, runs, bar::step);
            for (int i = 0; i < rounds.size(); i++) {
              table.add(row(method, family, rounds.get(i), scores.get(i)));
            }
          }
        }
      }
      table.print(console);
    }
    return 0;
  }

  private static Map<String, List<Example>> families(List<Example> examples) {
    return examples.stream()
        .collect(Collectors.groupingBy(Example::family, TreeMap::new, Collectors.toList()));
  }

  private static List<String> row(Method method, List<Example> family, int rounds, Score score) {
    return List.of(
        method.name(),
        family.getFirst().family(),
        String.valueOf(family.size()),
        String.valueOf(rounds),
        score.divergence(),
        Table.number(score.broken()),
        Table.number(score.solved()),
        Table.number(score.solvedBySparrow()));
  }

  private static List<Integer> rounds(String text) {
    if (!text.matches("[1-9]\\d{0,6}(,[1-9]\\d{0,6}){0,99}")) {
      throw new BadInputException(
          ROUNDS + " takes positive numbers like 10,500, not '" + text + "'");
    }
    return Arrays.stream(text.split(",", -1)).map(Integer::valueOf).sorted().distinct().toList();
  }
}
