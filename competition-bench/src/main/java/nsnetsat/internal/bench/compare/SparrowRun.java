package nsnetsat.internal.bench.compare;

import nsnetsat.internal.bench.experiment.RunRecord.Status;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.estimation.Estimator;
import nsnetsat.internal.method.Outcome;
import nsnetsat.internal.progress.Effort;
import nsnetsat.internal.progress.Listener;
import nsnetsat.internal.proof.Proof;
import nsnetsat.internal.schedule.Pipeline;
import nsnetsat.internal.settings.Settings;
import nsnetsat.internal.settings.Strategy;

/**
 * One run of the paper's experiment: Sparrow from rounded marginals, exactly as {@code nsnet-sat
 * --strategy sls} makes it.
 */
public record SparrowRun(Status status, long initialUnsatisfied, long flips) {
  public static final int PAPER_FLIPS = 100;
  public static final int PAPER_SMOOTHING = 0;

  public static SparrowRun of(
      Cnf formula, double[] marginals, long maxFlips, double smoothing, long seed) {
    Settings settings =
        Settings.builder()
            .strategy(Strategy.SLS)
            .sparrow(usual -> usual.withSmoothing(smoothing))
            .maxFlips(maxFlips)
            .seed(seed)
            .build();
    Tracker tracker = new Tracker();
    Pipeline pipeline = new Pipeline(settings, Estimator.given("given", marginals), tracker);
    Status status =
        switch (pipeline.solve(formula, Proof.NONE, Stop.NEVER)) {
          case Outcome.Satisfiable _ -> Status.SAT;
          case Outcome.Unsatisfiable _ -> Status.UNSAT;
          case Outcome.Unknown _ -> Status.UNKNOWN;
        };
    return new SparrowRun(status, tracker.initialUnsatisfied, tracker.flips);
  }

  private static final class Tracker implements Listener {
    private long initialUnsatisfied;
    private long flips;

    @Override
    public void rounded(int unsatisfied) {
      initialUnsatisfied = unsatisfied;
    }

    @Override
    public void progress(Effort progress) {
      flips = progress.flips();
    }
  }
}
