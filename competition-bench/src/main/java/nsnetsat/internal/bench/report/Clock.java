package nsnetsat.internal.bench.report;

import nsnetsat.internal.bench.experiment.Experiment.Limits;
import nsnetsat.internal.bench.experiment.RunRecord;
import nsnetsat.internal.bench.experiment.RunRecord.Status;
import nsnetsat.internal.control.BadInputException;
import org.jspecify.annotations.Nullable;

/** The time by which runs are scored. */
public enum Clock {
  WALL,
  CPU;

  /** The one that these limits are meant to be scored by. */
  static Clock of(Limits limits) {
    return limits.cpuSeconds() == null ? WALL : CPU;
  }

  /** Where only the wall-clock time was limited, CPU time is held to the same seconds. */
  @Nullable Double limit(Limits limits) {
    return this == CPU && limits.cpuSeconds() != null ? limits.cpuSeconds() : limits.seconds();
  }

  double seconds(RunRecord run) {
    if (this == WALL) {
      return run.cost().seconds();
    }
    Double seconds = run.cost().cpuSeconds();
    if (seconds == null) {
      throw new BadInputException(
          "results.csv has no cpu_seconds for %s on %s; score it with --clock wall"
              .formatted(run.key().solver(), run.key().instance()));
    }
    return seconds;
  }

  /** A solver with threads can keep a wall-clock limit, and use more CPU time than that. */
  RunRecord holdTo(double limit, RunRecord run) {
    return seconds(run) > limit && this == CPU && run.solved()
        ? run.with(Status.TIMEOUT, "answered " + run.status() + " in more CPU time than the limit")
        : run;
  }

  String unit() {
    return this == CPU ? "CPU seconds" : "seconds";
  }
}
