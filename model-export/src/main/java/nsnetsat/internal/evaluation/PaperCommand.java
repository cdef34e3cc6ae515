package nsnetsat.internal.evaluation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import nsnetsat.internal.cli.Arguments;
import nsnetsat.internal.cli.Command;
import nsnetsat.internal.cli.CommonFlags;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cli.Flag;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.data.DataSet;
import nsnetsat.internal.data.Example;
import nsnetsat.internal.display.ProgressMeter;
import nsnetsat.internal.evaluation.PaperTables.Published;

/**
 * {@code nsnet-train paper}: from nothing to the paper's tables, by way of the other commands.
 *
 * @param others generate, label, train and export
 */
public record PaperCommand(List<Command> others) implements Command {
  private static final Flag OUT =
      Flag.value("out", "FOLDER", "for formulas, checkpoints and networks; a second run resumes");
  private static final Flag TEST =
      Flag.value("test", "FOLDER", "holds {small,large}/{sr,3sat,ca} (default: generate them)");
  private static final Flag COUNT =
      Flag.value("count", "N", "1000", "test formulas of each kind; 6 N train and N / 5 validate");
  private static final Flag NSNET =
      Flag.value("nsnet", "CONFIG", "nsnet", "NSNet's configuration: nsnet, or paper for a GPU");
  private static final Flag STEPS = Flag.value("steps", "N", "1500", "for each of four networks");
  private static final Flag BATCH = Flag.value("batch", "N", "8", "formulas in a step");
  private static final Flag RUNS = Flag.value("runs", "N", "10", "of Sparrow from each start");
  private static final Flag SAMPLE =
      Flag.value("sample", "N", "100", "formulas of each test set to follow for 500 rounds");

  // The variables of the paper's formulas.
  private static final String SMALL = "10-40";
  private static final String LARGE = "40-200";

  @Override
  public Help help() {
    return new Help(
        "paper",
        "Train the paper's four networks and print its tables beside the published figures.",
        "--out FOLDER [options]",
        "nsnet-train paper --out paper",
        "nsnet-train paper --out full --nsnet paper --count 5000 --batch 128 --steps 140000");
  }

  @Override
  public List<Flag> flags() {
    return List.of(
        OUT,
        TEST,
        COUNT,
        NSNET,
        STEPS,
        BATCH,
        RUNS,
        SAMPLE,
        CommonFlags.DEVICE,
        CommonFlags.THREADS);
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    arguments.refuseOperands();
    String nsnet = arguments.text(NSNET);
    if (!nsnet.equals("nsnet") && !nsnet.equals("paper")) {
      throw new BadInputException(NSNET + " takes one of nsnet, paper, not '" + nsnet + "'");
    }
    Path out = arguments.path(OUT).toAbsolutePath();
    int count = arguments.integer(COUNT, 1, 1_000_000);
    int runs = arguments.integer(RUNS, 2, 1000);
    int sample = arguments.integer(SAMPLE, 1, Integer.MAX_VALUE);
    Method shipped = Method.of(Method.SHIPPED, arguments);

    Path test = arguments.has(TEST) ? arguments.path(TEST) : out.resolve("test");
    if (!arguments.has(TEST)) {
      generate(test.resolve("small"), SMALL, count, 3, console);
      generate(test.resolve("large"), LARGE, count, 3, console);
    }
    PaperTables tables =
        new PaperTables(
            sets(test.resolve("small"), console),
            sets(test.resolve("large"), console),
            runs,
            sample);
    Path train = out.resolve("train");
    Path valid = out.resolve("valid");
    generate(train, SMALL, 6 * count, 1, console);
    generate(valid, SMALL, Math.ceilDiv(count, 5), 2, console);
    step(console, "label", train, valid);

    Map<Published, Method> methods = new LinkedHashMap<>();
    methods.put(Published.BP, Method.of("bp", arguments));
    methods.put(Published.NEUROSAT_ASSIGNMENT, train("neurosat", "assignment", arguments, console));
    methods.put(Published.NSNET_ASSIGNMENT, train(nsnet, "assignment", arguments, console));
    methods.put(Published.NEUROSAT_MARGINAL, train("neurosat", "marginal", arguments, console));
    methods.put(Published.NSNET_MARGINAL, train(nsnet, "marginal", arguments, console));
    methods.put(Published.SHIPPED, shipped);

    tables.addRandomStart();
    try (ProgressMeter bar =
        new ProgressMeter("measure", methods.size() * tables.work(), console)) {
      methods.forEach((paper, method) -> tables.add(paper, method, bar::step));
    }
    tables.print(console);
    return 0;
  }

  private void generate(Path out, String variables, int count, int seed, Console console)
      throws IOException {
    step(
        console,
        "generate",
        "--out",
        out,
        "--variables",
        variables,
        "--count",
        count,
        "--seed",
        seed);
  }

  private Method train(String config, String supervision, Arguments arguments, Console console)
      throws IOException {
    Path out = arguments.path(OUT).toAbsolutePath();
    Path checkpoint = out.resolve(config + "-" + supervision + ".ckpt");
    Path network = out.resolve(config + "-" + supervision + ".onnx");
    List<Object> words = new ArrayList<>(List.of("train", "--out", checkpoint));
    words.addAll(List.of("--config", config, "--supervision", supervision));
    for (Flag flag : List.of(STEPS, BATCH, CommonFlags.DEVICE, CommonFlags.THREADS)) {
      words.addAll(List.of(flag, arguments.text(flag)));
    }
    words.addAll(List.of("--valid", out.resolve("valid"), out.resolve("train")));
    step(console, words.toArray());
    step(console, "export", "--out", network, checkpoint);
    return Method.of(network.toString(), arguments);
  }

  private void step(Console console, Object... words) throws IOException {
    Command command =
        others.stream().filter(other -> other.name().equals(words[0])).findFirst().orElseThrow();
    String[] rest = Stream.of(words).skip(1).map(String::valueOf).toArray(String[]::new);
    if (command.run(Arguments.parse(command.flags(), rest), console) != 0) {
      throw new BadInputException("stopped, because " + command.name() + " failed");
    }
  }

  private static List<List<Example>> sets(Path folder, Console console) {
    return Stream.of("sr", "3sat", "ca")
        .map(family -> DataSet.read(folder.resolve(family), console::warning))
        .toList();
  }
}
