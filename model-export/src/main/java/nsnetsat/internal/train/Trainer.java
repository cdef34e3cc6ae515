package nsnetsat.internal.train;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.SplittableRandom;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.display.ProgressMeter;
import nsnetsat.internal.tensor.Tensor;
import nsnetsat.internal.tensor.Weights;
import nsnetsat.internal.torch.Tape;
import nsnetsat.internal.torch.Torch;
import nsnetsat.internal.train.Objective.Validation;

/** The training loop, for any network and any loss. */
record Trainer(Torch torch, Weights weights, Objective objective, Schedule schedule) {
  /** How a timed run went: the validation of the weights that it began with, and ended with. */
  record Result(int steps, Validation first, Validation best) {}

  private static final int TIMED_VALIDATIONS = 4;

  /** One overflow is a bad batch. This many in a row are weights that have diverged. */
  private static final int MOST_FAILURES_IN_A_ROW = 20;

  /**
   * Trains from a checkpoint, new or read, to the schedule's end, and keeps it in a file. The user
   * sees a progress bar, and a line for each checkpoint.
   */
  void run(Checkpoint checkpoint, Path file, Console console) throws IOException {
    int done = checkpoint.step();
    if (done >= schedule.steps()) {
      console.line(
          Console.oneLine(file + " has " + done + " steps already; raise --steps to go on"));
      return;
    }
    TrainingFlags.requireWritable(file);
    console.line("steps " + (done + 1) + " to " + schedule.steps() + " on " + torch.device());
    try (ProgressMeter bar = new ProgressMeter("train", schedule.steps() - done, console)) {
      takeSteps(checkpoint, file, bar, console);
    }
  }

  private void takeSteps(Checkpoint checkpoint, Path file, ProgressMeter bar, Console console)
      throws IOException {
    checkpoint.loadLatest(weights);
    Adam adam = checkpoint.optimiser(schedule);
    // An unwritable file should fail now, and not after the first stretch of training.
    checkpoint.write(file);
    double losses = 0;
    int failures = 0;
    for (int step = checkpoint.step(); step < schedule.steps(); step++) {
      try (Tape tape = torch.record(weights)) {
        Tensor loss = objective.loss(tape, randomOf(step));
        if (adam.update(weights.values(), tape.gradient(loss), step, schedule.rate(step))) {
          losses += tape.sum(loss);
          failures = 0;
        } else if (++failures == MOST_FAILURES_IN_A_ROW) {
          throw new BadInputException(
              "training diverged at step " + step + "; try a lower --learning-rate");
        }
      }
      int steps = step + 1;
      bar.step();
      if (steps % schedule.validateEvery() == 0 || steps == schedule.steps()) {
        double meanLoss = losses / (steps - checkpoint.step());
        Validation validation = objective.validate(torch);
        boolean best = checkpoint.advance(steps, weights, validation.error());
        checkpoint.write(file);
        String summary = validation.summary() + (best ? " (best)" : "");
        console.line(
            String.format(Locale.ROOT, "step %d: loss %.4f; %s", steps, meanLoss, summary));
        losses = 0;
      }
    }
  }

  /**
   * Trains until the schedule or the time ends, and leaves the weights that validated best, which
   * may be the first. The learning rate follows whichever is further along.
   */
  Result runFor(Duration time) {
    long start = System.nanoTime();
    float[] values = weights.values();
    float[] kept = values.clone();
    Validation first = objective.validate(torch);
    Validation best = first;
    long validating = System.nanoTime() - start;
    // The last validation has to fit in too.
    double nanos = time.toNanos() - 2.0 * validating;
    Adam adam = new Adam(schedule, new float[values.length], new float[values.length]);
    int steps = 0;
    int validations = 0;
    for (double done = nanos > 0 ? 0 : 1; done < 1; ) {
      try (Tape tape = torch.record(weights)) {
        float[] gradient = tape.gradient(objective.loss(tape, randomOf(steps)));
        adam.update(values, gradient, steps++, schedule.rate((int) (done * schedule.steps())));
      }
      double elapsed = (System.nanoTime() - start - validating) / nanos;
      done = Math.max(elapsed, (double) steps / schedule.steps());
      if ((int) (done * TIMED_VALIDATIONS) > validations) {
        validations = (int) (done * TIMED_VALIDATIONS);
        Validation now = objective.validate(torch);
        if (now.error() < best.error()) {
          best = now;
          kept = values.clone();
        }
      }
    }
    weights.assign(kept);
    return new Result(steps, first, best);
  }

  /** Each step has its own stream, so a resumed run draws the batches it would have drawn. */
  private SplittableRandom randomOf(int step) {
    return new SplittableRandom(new SplittableRandom(schedule.seed()).nextLong() + step);
  }
}
