package nsnetsat.internal.train;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import nsnetsat.internal.cli.Arguments;
import nsnetsat.internal.cli.Command;
import nsnetsat.internal.cli.CommonFlags;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cli.Flag;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.data.Example;
import nsnetsat.internal.display.Table;
import nsnetsat.internal.evaluation.Method;
import nsnetsat.internal.io.AtomicFile;
import nsnetsat.internal.marginals.NetworkRequest;
import nsnetsat.internal.onnx.NetworkFile;
import nsnetsat.internal.torch.Torch;

/** {@code nsnet-train tune}: from folders of formulas to a network, and a verdict on it. */
final class TuneCommand implements Command {
  private static final double SURVEYED_BY = 0.05;
  private static final double JUDGED_BY = 0.97;
  private static final Duration LONGEST_SOLVE = Duration.ofSeconds(60);

  private static final Flag OUT =
      Flag.value("out", "FILE", "the network, for nsnet-sat --model; not written if it is slower");
  private static final Flag MINUTES = Flag.value("minutes", "M", "10", "for the whole command");
  private static final Flag FROM =
      Flag.value("from", "NETWORK", Method.SHIPPED, "the exported network to start from");
  private static final Flag VALID =
      Flag.value("valid", "FOLDER", "judge on it; repeatable (default: hold out a fifth)");

  @Override
  public Help help() {
    return new Help(
        "tune",
        "Tune the network to folders of your formulas, and say whether that helped.",
        "--out FILE [options] FOLDER...",
        "nsnet-train tune --out mine.onnx my-formulas",
        "nsnet-train tune --out mine.onnx --minutes 3 --valid large-ones small-ones");
  }

  @Override
  public List<Flag> flags() {
    return List.of(OUT, MINUTES, FROM, VALID, CommonFlags.DEVICE, CommonFlags.SEED);
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    long start = System.nanoTime();
    List<String> folders = arguments.operands("a folder to tune on");
    double minutes = arguments.decimal(MINUTES, 0.01, 100_000);
    long seed = arguments.whole(CommonFlags.SEED, 0, Long.MAX_VALUE);
    String device = arguments.text(CommonFlags.DEVICE);
    Path out = arguments.path(OUT);
    TrainingFlags.requireWritable(out);
    Path model = Method.model(arguments.text(FROM));
    NetworkFile parent = NetworkFile.of(model, NetworkFile.MARGINALS);
    TuneSet set =
        TuneSet.read(
            Arguments.toPaths(folders),
            Arguments.toPaths(arguments.all(VALID)),
            line -> console.line(Console.oneLine(line)),
            console::warning);
    TuneRun run = new TuneRun(start, minutes, seed, checkpoint(out, parent, set), console);
    run.report(set.training().size() + " to train on, " + set.heldOut().size() + " held out");

    try (Solving before = new Solving(new NetworkRequest(model, device, 1))) {
      byte[] tuned = train(run, parent, set, before, device);
      run.save(tuned);
      SpeedUp speedUp = judge(run, before, set.heldOut(), device);
      run.report(speedUp.evidence());
      if (speedUp.isSlower()) {
        run.report(out + ": not written, since it was slower; " + speedUp.verdict());
      } else {
        AtomicFile.write(out, stream -> stream.write(tuned));
        run.report(out + ": " + speedUp.verdict());
      }
    }
    Files.delete(run.checkpoint());
    return 0;
  }

  /** Trains the part of the network that helps the method which answers the family. */
  private static byte[] train(
      TuneRun run, NetworkFile parent, TuneSet set, Solving solver, String device)
      throws IOException {
    Optional<NetworkFile> saved = run.saved();
    boolean needsHead;
    if (saved.isPresent()) {
      run.report("resuming from " + run.checkpoint());
      needsHead = saved.get().branchingHead().isPresent();
    } else {
      Survey survey = Survey.of(solver, set.trainingFormulas(), run.until(SURVEYED_BY));
      run.report(survey.summary());
      needsHead = survey.favoursCompleteSearch();
    }
    return needsHead
        ? new HeadTuning(run, saved.orElse(parent)).tuned(set.trainingFormulas())
        : new NetworkTuning(run, Torch.start(device, 1))
            .tuned(saved.orElse(parent), saved.isPresent(), set, solver);
  }

  /** Tries the checkpoint as a user would. Each run gets an even share of the time left. */
  private static SpeedUp judge(TuneRun run, Solving before, List<Example> heldOut, String device) {
    try (Solving after = new Solving(new NetworkRequest(run.checkpoint(), device, 1))) {
      // Whichever ran first would pay for loading and compiling the code.
      for (Solving solver : List.of(before, after)) {
        solver.solve(heldOut.getFirst().cnf(), Stop.after(run.until(JUDGED_BY).dividedBy(20)));
      }
      for (int i = 0; i < heldOut.size(); i++) {
        Duration share = run.until(JUDGED_BY).dividedBy(2L * (heldOut.size() - i));
        Duration limit = share.compareTo(LONGEST_SOLVE) < 0 ? share : LONGEST_SOLVE;
        for (Solving solver : i % 2 == 0 ? List.of(before, after) : List.of(after, before)) {
          solver.test(heldOut.get(i), limit);
        }
      }
      Table table = new Table("The held-out formulas", Solving.COLUMNS);
      table.add(before.row("before"));
      table.add(after.row("after"));
      table.print(run.console());
      return new SpeedUp(before.trials(), after.trials());
    }
  }

  /** Its name depends on what is trained, so that no run resumes one that saw other formulas. */
  static Path checkpoint(Path out, NetworkFile parent, TuneSet set) {
    int job = Objects.hash(NetworkFile.checksum(parent.bytes()), set.trainingFormulas());
    return out.resolveSibling(
        out.getFileName() + "." + HexFormat.of().toHexDigits(job) + ".unfinished");
  }
}
