package nsnetsat.internal.strategy;

import java.util.Optional;
import nsnetsat.internal.reinforce.Ramp;
import nsnetsat.internal.reinforce.Reinforcement;
import nsnetsat.internal.search.LocalSearch;

/**
 * Tries of reinforcement, each finished by a short local search.
 *
 * <p>A try leaves a few clauses unsatisfied. Local search repairs them quickly or hardly ever, so a
 * fresh try is worth more than a long walk.
 */
final class ReinforcedTries implements Arm {
  /** The repair's work, as a share of the sweeps'. */
  private static final double REPAIR = 0.25;

  private static final float NOISE = 0.1f;
  private static final double GROWTH = 1.3;
  private static final int FIRST = 300;
  private static final int CYCLE = 6;

  private final Task task;
  private final LocalSearch repair;
  private final Reinforcement reinforcement;
  private int tries;
  private long sweepsWork;
  private long repairEnd;

  ReinforcedTries(Task task, LocalSearch repair) {
    this.task = task;
    this.repair = repair;
    reinforcement = new Reinforcement(task.cnf(), task.random());
  }

  @Override
  public Optional<Outcome.Satisfiable> turn() {
    if (reinforcement.isFinished() && repair.work() >= repairEnd) {
      Ramp ramp = nextRamp();
      reinforcement.begin(ramp, task.marginals());
      repairEnd = (long) (REPAIR * ramp.sweeps() * reinforcement.sweepWork());
    }
    if (!reinforcement.isFinished()) {
      sweepForATurn();
      if (!reinforcement.isFinished()) {
        return Optional.empty();
      }
      repair.start(reinforcement.assignment());
      repairEnd += repair.work();
    }
    boolean needsRepair = repair.fewestUnsatisfied() > 0;
    if (!task.walk(repair, Long.MAX_VALUE, repairEnd - repair.work())) {
      return Optional.empty();
    }
    String method = needsRepair ? "reinforcement+" + repair.name() : "reinforcement";
    return Optional.of(new Outcome.Satisfiable(repair.best(), method));
  }

  @Override
  public long work() {
    return sweepsWork + repair.work();
  }

  private Ramp nextRamp() {
    int index = tries++;
    int sweeps = (int) (FIRST * Math.pow(GROWTH, index % CYCLE));
    Ramp ramp = Ramp.forLength(task.cnf().meanLength(), sweeps);
    return index == 0 && task.thread() == 0
        ? ramp
        : ramp.withNoise(NOISE * task.random().nextFloat());
  }

  private void sweepForATurn() {
    long sweeps = 0;
    for (;
        !reinforcement.isFinished() && sweeps * reinforcement.sweepWork() < Task.SLICE;
        sweeps++) {
      task.stop().check();
      reinforcement.sweep();
    }
    sweepsWork += sweeps * reinforcement.sweepWork();
    task.tally().addSweeps(sweeps);
  }
}
