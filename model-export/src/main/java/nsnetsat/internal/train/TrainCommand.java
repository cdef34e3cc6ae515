package nsnetsat.internal.train;

import static nsnetsat.internal.train.TrainingFlags.OUT;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import nsnetsat.internal.cli.Arguments;
import nsnetsat.internal.cli.Command;
import nsnetsat.internal.cli.CommonFlags;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cli.Flag;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.network.Architecture;
import nsnetsat.internal.network.MessagePassing;
import nsnetsat.internal.network.PriorMixture;
import nsnetsat.internal.onnx.NetworkFile;
import nsnetsat.internal.torch.Torch;
import org.jspecify.annotations.Nullable;

/** {@code nsnet-train train}. */
final class TrainCommand implements Command {
  private static final Flag CONFIG =
      Flag.value(
          "config",
          "NAME",
          "reinforced",
          "reinforced, nsnet, paper, neurosat or hypotheses: a network, and defaults for the options below");
  private static final Flag FROM =
      Flag.value("from", "NETWORK", "fine-tune an exported network, or 'shipped'");
  private static final Flag VALID =
      Flag.value("valid", "FOLDER", "validate on it; repeatable (default: hold out a tenth)");
  private static final Flag MAX_LITERALS =
      Flag.value(
          "max-literals", "N", "200000", "leave out larger formulas; each literal takes 20 kB");

  @Override
  public Help help() {
    return new Help(
        "train",
        "Train or fine-tune a network for marginals on folders of DIMACS files; resumes.",
        "--out FILE [options] FOLDER...",
        "nsnet-train train --from shipped --out mine.ckpt my-formulas",
        "nsnet-train train --config paper --out paper.ckpt --valid sets/valid sets/train");
  }

  @Override
  public List<Flag> flags() {
    List<Flag> flags =
        new ArrayList<>(
            List.of(
                OUT, CONFIG, FROM, VALID, MAX_LITERALS, CommonFlags.DEVICE, CommonFlags.THREADS));
    flags.addAll(TrainingFlags.ALL);
    return flags;
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    Path out = arguments.path(OUT);
    List<String> folders = arguments.operands("a folder to train on");
    Trained parent = parent(arguments);
    Architecture architecture =
        parent == null
            ? arguments.choice(CONFIG, Architecture.class)
            : Architecture.named(parent.architecture(), arguments.text(FROM));
    Configuration usual = Configuration.of(architecture);
    Curriculum curriculum = TrainingFlags.curriculum(arguments, usual);
    Schedule schedule =
        TrainingFlags.schedule(
            arguments,
            parent == null || architecture == Architecture.HYPOTHESES
                ? usual
                : usual.forFineTuning());
    MessagePassing network =
        parent == null ? architecture.create(schedule.seed()) : parent.network();
    Torch torch = Torch.start(arguments.text(CommonFlags.DEVICE), CommonFlags.threads(arguments));
    TrainingData data =
        TrainingData.read(
            Arguments.toPaths(folders),
            Arguments.toPaths(arguments.all(VALID)),
            curriculum.needsLabels(),
            arguments.integer(MAX_LITERALS, 1, Integer.MAX_VALUE),
            console::warning);

    String origin =
        parent == null ? CONFIG + " " + architecture.label() : FROM + " [" + parent.recipe() + "]";
    String recipe =
        "train "
            + origin
            + " "
            + TrainingFlags.spell(curriculum, schedule)
            + "; "
            + data.describe();
    Objective objective =
        network instanceof PriorMixture priors
            ? new PriorObjective(priors, curriculum, TrainCommand::priorsFor, data)
            : new MarginalObjective(network, curriculum, data.training(), data.validation());
    Checkpoint checkpoint = Checkpoint.resume(out, architecture.label(), recipe, network.weights());
    console.line(network.weights().values().length + " weights, " + data.describe());
    if (parent != null && checkpoint.step() == 0) {
      // The network to beat: if no checkpoint does, this is what gets exported.
      Objective.Validation before = objective.validate(torch);
      checkpoint.advance(0, network.weights(), before.error());
      console.line("before: " + before.summary());
    }
    new Trainer(torch, network.weights(), objective, schedule).run(checkpoint, out, console);
    return 0;
  }

  /** Each further literal gives a clause one more way to be satisfied. */
  private static int priorsFor(int length) {
    return Math.max(4, 10 * (length - 1));
  }

  private static @Nullable Trained parent(Arguments arguments) {
    if (!arguments.has(FROM)) {
      return null;
    }
    boolean priors = arguments.choice(CONFIG, Architecture.class) == Architecture.HYPOTHESES;
    if (arguments.has(CONFIG) && !priors) {
      throw new BadInputException(FROM + " brings its own network; leave out " + CONFIG);
    }
    return Trained.exported(
        arguments.text(FROM), priors ? NetworkFile.PRIORS : NetworkFile.MARGINALS);
  }
}
