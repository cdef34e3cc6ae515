package nsnetsat.internal.method;

import java.util.Optional;
import nsnetsat.internal.reinforce.Ramp;
import nsnetsat.internal.reinforce.Reinforcement;
import nsnetsat.internal.search.LocalSearch;
import nsnetsat.internal.search.Luby;
import nsnetsat.internal.tuning.Constant;
import nsnetsat.internal.tuning.Tuning;

/**
 * Tries of reinforcement, each finished by a short {@link Repair}.
 *
 * <p>A try leaves a few clauses unsatisfied. That repairs them quickly or hardly ever, so a fresh
 * try is worth more than a long walk.
 */
public final class ReinforcedTries implements SearchMethod {
  private static final int MOST_SWEEPS = 50_000;

  private final Task task;
  private final Repair repair;
  private final Reinforcement reinforcement;
  private final TryPlan plan;
  private int tries;
  private long sweepsOfTry;
  private long sweepsWork;
  private long repairEnd;
  private int fewest = Integer.MAX_VALUE;

  public ReinforcedTries(Task task, LocalSearch walker, TryPlan plan) {
    this.task = task;
    this.plan = plan;
    repair = new Repair(task, walker);
    reinforcement = new Reinforcement(task.cnf(), plan.threads(), Tuning.DEFAULT, task.random());
  }

  @Override
  public Optional<Outcome.Satisfiable> turn() {
    if (reinforcement.isFinished() && repair.work() >= repairEnd) {
      Ramp ramp = nextRamp();
      reinforcement.begin(ramp, task.estimate().marginals());
      repairEnd = (long) (plan.repair() * ramp.sweeps() * reinforcement.sweepWork());
    }
    if (!reinforcement.isFinished()) {
      sweepForATurn();
      if (!reinforcement.isFinished()) {
        return Optional.empty();
      }
      repair.start(reinforcement.assignment());
      repairEnd += repair.work();
    }
    boolean needsRepair = repair.search().fewestUnsatisfied() > 0;
    if (!repair.turn(repairEnd - repair.work())) {
      fewest = Math.min(fewest, repair.search().fewestUnsatisfied());
      return Optional.empty();
    }
    String method = needsRepair ? "reinforcement+" + repair.search().name() : "reinforcement";
    return Optional.of(new Outcome.Satisfiable(repair.search().best(), method));
  }

  @Override
  public long work() {
    return sweepsWork + repair.work();
  }

  @Override
  public double progress() {
    // The clauses that a try leaves grow with the formula, and a slower try removes them all.
    int scale = 1 + (int) (task.cnf().variables() / Constant.REPAIR_LARGE.value());
    return fewest == Integer.MAX_VALUE
        ? SearchMethod.super.progress()
        : SearchMethod.closeness(fewest / scale);
  }

  private Ramp nextRamp() {
    boolean first = tries++ == 0;
    boolean tooFast =
        !first && repair.search().fewestUnsatisfied() >= Constant.TRY_TOO_FAST.value();
    long wanted = tooFast ? 2 * sweepsOfTry : plan.first().sweeps() * Luby.term(tries);
    sweepsOfTry = Math.min(wanted, MOST_SWEEPS);
    Ramp ramp = new Ramp((int) sweepsOfTry, plan.first().rho(), 0);
    return first && task.thread() == 0 ? ramp : ramp.varied(plan.mostNoise(), task.random());
  }

  private void sweepForATurn() {
    long sweeps = 0;
    while (!reinforcement.isFinished() && sweeps * reinforcement.sweepWork() < Task.SLICE) {
      task.stop().check();
      reinforcement.sweep();
      sweeps++;
    }
    sweepsWork += sweeps * reinforcement.sweepWork();
    task.meter().addSweeps(sweeps);
  }
}
