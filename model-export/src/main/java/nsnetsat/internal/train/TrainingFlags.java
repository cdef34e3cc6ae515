package nsnetsat.internal.train;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import nsnetsat.internal.cli.Arguments;
import nsnetsat.internal.cli.Flag;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.display.Table;
import nsnetsat.internal.train.Curriculum.Supervision;

/** The options of a training run, most of which override a {@link Configuration}. */
final class TrainingFlags {
  static final Flag OUT =
      Flag.value("out", "FILE", "the checkpoint; the same command resumes from it");
  static final Flag SEED = Flag.value("seed", "N", "0", "of the weights and the batches");

  private static final Flag SUPERVISION =
      Flag.value("supervision", "KIND", "what labels teach: marginal (default) or assignment");
  private static final Flag CLAUSE_WEIGHT =
      Flag.value("clause-weight", "W", "of the label-free loss on broken clauses; 0 is the paper");
  private static final Flag NEARBY_WEIGHT =
      Flag.value("nearby-weight", "W", "of the label-free loss on the model that Sparrow reaches");
  private static final Flag MAX_ROUNDS =
      Flag.value("max-rounds", "T", "follow formulas for up to T rounds; 10 is the paper");
  private static final Flag BATCH = Flag.value("batch", "N", "the most formulas in a batch");
  private static final Flag BATCH_LITERALS =
      Flag.value("batch-literals", "N", "close a batch once it has this many literals");
  private static final Flag LEARNING_RATE = Flag.value("learning-rate", "RATE", "Adam's peak rate");
  private static final Flag STEPS = Flag.value("steps", "N", "optimiser steps in all");
  private static final Flag VALIDATE_EVERY =
      Flag.value("validate-every", "N", "steps between checkpoints (default: a tenth of the run)");

  static final List<Flag> ALL =
      List.of(
          SUPERVISION,
          CLAUSE_WEIGHT,
          NEARBY_WEIGHT,
          MAX_ROUNDS,
          BATCH,
          BATCH_LITERALS,
          LEARNING_RATE,
          STEPS,
          VALIDATE_EVERY,
          SEED);

  private TrainingFlags() {}

  static Curriculum curriculum(Arguments arguments, Configuration configuration) {
    Curriculum usual = configuration.curriculum();
    return new Curriculum(
        arguments.has(SUPERVISION)
            ? arguments.choice(SUPERVISION, Supervision.class)
            : usual.supervision(),
        weight(arguments, CLAUSE_WEIGHT, usual.clauseWeight()),
        weight(arguments, NEARBY_WEIGHT, usual.nearbyWeight()),
        count(arguments, MAX_ROUNDS, Curriculum.ROUNDS, usual.maxRounds()),
        count(arguments, BATCH, 1, usual.batchFormulas()),
        count(arguments, BATCH_LITERALS, 1, usual.batchLiterals()));
  }

  static Schedule schedule(Arguments arguments, Configuration usual) {
    int steps = count(arguments, STEPS, 1, usual.steps());
    return new Schedule(
        steps,
        arguments.has(LEARNING_RATE)
            ? arguments.decimal(LEARNING_RATE, 1e-9, 1)
            : usual.learningRate(),
        usual.weightDecay(),
        usual.clipNorm(),
        usual.anneal(),
        count(arguments, VALIDATE_EVERY, 1, Math.max(1, steps / 10)),
        arguments.whole(SEED, 0, Long.MAX_VALUE));
  }

  /** The options that must stay the same when a run resumes, spelled out. */
  static String spell(Curriculum curriculum, Schedule schedule) {
    return String.join(
        " ",
        SUPERVISION + " " + Arguments.word(curriculum.supervision()),
        CLAUSE_WEIGHT + " " + Table.plain(curriculum.clauseWeight()),
        NEARBY_WEIGHT + " " + Table.plain(curriculum.nearbyWeight()),
        MAX_ROUNDS + " " + curriculum.maxRounds(),
        BATCH + " " + curriculum.batchFormulas(),
        BATCH_LITERALS + " " + curriculum.batchLiterals(),
        LEARNING_RATE + " " + Table.plain(schedule.learningRate()),
        SEED + " " + schedule.seed());
  }

  /** Refuses now a file that could not be written after minutes of training. */
  static void requireWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new BadInputException(file + ": its folder is missing or cannot be written");
    }
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder; name a file");
    }
  }

  private static double weight(Arguments arguments, Flag flag, double usual) {
    return arguments.has(flag) ? arguments.decimal(flag, 0, 1000) : usual;
  }

  private static int count(Arguments arguments, Flag flag, int least, int usual) {
    return arguments.has(flag) ? arguments.integer(flag, least, Integer.MAX_VALUE) : usual;
  }
}
