package nsnetsat.internal.train;

import static nsnetsat.internal.train.TrainingFlags.OUT;
import static nsnetsat.internal.train.TrainingFlags.SEED;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import nsnetsat.internal.cli.Arguments;
import nsnetsat.internal.cli.Command;
import nsnetsat.internal.cli.CommonFlags;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cli.Flag;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.countnet.CountExample;
import nsnetsat.internal.countnet.CountedFormula;
import nsnetsat.internal.countnet.CountingArchitecture;
import nsnetsat.internal.countnet.Thinning;
import nsnetsat.internal.display.ProgressMeter;
import nsnetsat.internal.network.MessagePassing;
import nsnetsat.internal.torch.Torch;

/** {@code nsnet-train train-count}. */
final class TrainCountCommand implements Command {
  private static final int HOLD_OUT_EVERY = 8;
  private static final double WEIGHT_DECAY = 0;
  private static final double CLIP_NORM = 5;

  private static final Flag CONFIG =
      Flag.value("config", "NAME", "nsnet", "the network: nsnet, or the baseline bpnn");
  private static final Flag STEPS = Flag.value("steps", "N", "5000", "optimiser steps in all");
  private static final Flag LEARNING_RATE =
      Flag.value("learning-rate", "RATE", "0.003", "Adam's peak rate");
  private static final Flag VARIANTS =
      Flag.value(
          "variants",
          "N",
          "4",
          "fill up small families with up to N shuffled forms of each formula");

  @Override
  public Help help() {
    return new Help(
        "train-count",
        "Train a network for nsnet-sat count, validating on every eighth formula; resumes.",
        "--out FILE [options] FOLDER...",
        "nsnet-train train-count --out count.ckpt my-labelled-formulas",
        "nsnet-train train-count --config bpnn --out bpnn.ckpt --counts counts.tsv satlib/train");
  }

  @Override
  public List<Flag> flags() {
    return List.of(
        OUT,
        CONFIG,
        CountedFormula.COUNTS,
        CommonFlags.BACKBONE,
        STEPS,
        LEARNING_RATE,
        VARIANTS,
        SEED,
        CommonFlags.DEVICE,
        CommonFlags.THREADS);
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    Path out = arguments.path(OUT);
    CountingArchitecture architecture = arguments.choice(CONFIG, CountingArchitecture.class);
    int variants = arguments.integer(VARIANTS, 1, 1000);
    int backbone = CommonFlags.backboneConflicts(arguments);
    Schedule schedule = schedule(arguments);
    Torch torch = Torch.start(arguments.text(CommonFlags.DEVICE), CommonFlags.threads(arguments));
    List<CountedFormula> formulas = CountedFormula.read(arguments, console::warning);
    String recipe =
        String.format(
            Locale.ROOT,
            "%s %s %s %s %d %s %d %s %s %s %d; %d formulas of %s",
            name(),
            CONFIG,
            Arguments.word(architecture),
            CommonFlags.BACKBONE,
            backbone,
            VARIANTS,
            variants,
            LEARNING_RATE,
            schedule.learningRate(),
            SEED,
            schedule.seed(),
            formulas.size(),
            formulas.stream().map(CountedFormula::family).distinct().toList());
    MessagePassing network = architecture.create(schedule.seed());
    Checkpoint checkpoint = Checkpoint.resume(out, architecture.label(), recipe, network.weights());
    CountObjective objective = prepare(network, formulas, variants, backbone, console);
    new Trainer(torch, network.weights(), objective, schedule).run(checkpoint, out, console);
    return 0;
  }

  private static Schedule schedule(Arguments arguments) {
    int steps = arguments.integer(STEPS, 1, Integer.MAX_VALUE);
    return new Schedule(
        steps,
        arguments.decimal(LEARNING_RATE, 1e-9, 1),
        WEIGHT_DECAY,
        CLIP_NORM,
        true,
        Math.max(1, steps / 10),
        arguments.whole(SEED, 0, Long.MAX_VALUE));
  }

  private static CountObjective prepare(
      MessagePassing network,
      List<CountedFormula> formulas,
      int variants,
      int backbone,
      Console console) {
    List<CountExample> training = new ArrayList<>();
    List<CountExample> validation = new ArrayList<>();
    Map<String, Long> sizes =
        formulas.stream()
            .collect(Collectors.groupingBy(CountedFormula::family, Collectors.counting()));
    long largest = Collections.max(sizes.values());
    try (ProgressMeter bar = new ProgressMeter("simplify", formulas.size(), console)) {
      for (int i = 0; i < formulas.size(); i++, bar.step()) {
        boolean heldOut = i % HOLD_OUT_EVERY == 1;
        long forms =
            Math.min(variants, largest / sizes.getOrDefault(formulas.get(i).family(), largest));
        for (int variant = 0; variant < (heldOut ? 1 : forms); variant++) {
          CountExample example = CountExample.of(formulas.get(i), variant, backbone);
          if (example.size() > 0) {
            (heldOut ? validation : training).add(example);
          }
        }
        Thinning.thin(formulas.get(i), new Random(new SplittableRandom(i).nextLong()))
            .map(thinned -> CountExample.of(thinned, 0, backbone))
            .filter(example -> example.size() > 0)
            .ifPresent((heldOut ? validation : training)::add);
      }
    }
    if (training.isEmpty() || validation.isEmpty()) {
      throw new BadInputException(
          "too few formulas: simplification leaves nothing to train on, or nothing to validate on");
    }
    console.line(
        String.format(
            Locale.ROOT,
            "%d weights, %d examples for training and %d for validation",
            network.weights().values().length,
            training.size(),
            validation.size()));
    return new CountObjective(network, training, validation);
  }
}
