package nsnetsat.internal.method;

import java.util.Optional;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.marginals.Network;
import nsnetsat.internal.marginals.UsedVariables;
import nsnetsat.internal.planting.PlantingPlan;
import nsnetsat.internal.planting.PlantingRuns;
import nsnetsat.internal.planting.PlantingRuns.Candidate;
import nsnetsat.internal.search.LocalSearch;
import nsnetsat.internal.tuning.Constant;

/** The network as a method of search: its {@link PlantingRuns}, each finished by a short walk. */
public final class PlantingMethod implements SearchMethod {
  /** A time slice is worth this much work even on a tiny formula: a few hundred flips. */
  private static final long LEAST_SLICE = 100_000;

  private final Task task;
  private final LocalSearch repair;
  private final UsedVariables used;
  private final PlantingRuns runs;

  /** What is being repaired; empty while the network runs. */
  private Optional<Candidate> candidate = Optional.empty();

  private long sliceEnd;
  private int brokenBeforeSlice;

  /**
   * Loads the planting priors of a network that has some.
   *
   * @param repair a search on the task's formula, for this method's use alone
   * @throws OutOfMemoryError if the formula is too big for them
   */
  public PlantingMethod(Task task, Network network, LocalSearch repair) {
    this.task = task;
    this.repair = repair;
    used = UsedVariables.of(task.cnf());
    runs =
        new PlantingRuns(
            used.cnf(), network.priors(used.cnf(), task.stop()), task.thread() == 0, task.random());
  }

  /** The work after which the method has usually shown whether it suits a formula. */
  public static long trialWork(Cnf cnf) {
    return Constant.NETWORK_TRIAL.intValue() * PlantingRuns.roundWork(cnf);
  }

  @Override
  public Optional<Outcome.Satisfiable> turn() {
    for (long end = work() + Task.SLICE; work() < end; ) {
      if (candidate.isEmpty()) {
        candidate = runs.round();
        candidate.ifPresent(this::beginRepair);
      } else if (task.walk(repair, Long.MAX_VALUE, sliceEnd - repair.work())) {
        String method = candidate.get().broken() == 0 ? "nsnet" : "nsnet+" + repair.name();
        return Optional.of(new Outcome.Satisfiable(repair.best(), method));
      } else if (repair.work() >= sliceEnd) {
        endSlice(candidate.get());
      }
    }
    return Optional.empty();
  }

  @Override
  public long work() {
    return runs.work() + repair.work();
  }

  /**
   * High while messages agree beyond chance, middling where it is too early or the formula too
   * small to tell, and else low. It fades as work brings no model.
   */
  @Override
  public double progress() {
    PlantingPlan plan = runs.plan();
    boolean open = plan.isScreening() || plan.isTooSmallToTell();
    double sign =
        plan.hasEvidence() ? 1 : (open ? Constant.UNKNOWN_PROGRESS : Constant.NO_SIGNAL).value();
    return sign / (1 + work() / (4.0 * trialWork(used.cnf()) + Constant.PRIOR_HALF_LIFE.value()));
  }

  private void beginRepair(Candidate found) {
    repair.start(used.widen(found.assignment()));
    beginSlice(found);
  }

  private void beginSlice(Candidate found) {
    double trust = found.isPolarised() ? Constant.PRIOR_TRUST.value() : 1;
    double work = trust * (LEAST_SLICE + Constant.PRIOR_SLICE.value() * used.cnf().size());
    sliceEnd = repair.work() + (long) work;
    brokenBeforeSlice = repair.fewestUnsatisfied();
  }

  /**
   * A repair of polarised beliefs goes on for as long as each time slice halves the broken clauses.
   */
  private void endSlice(Candidate found) {
    if (found.isPolarised() && 2 * repair.fewestUnsatisfied() <= brokenBeforeSlice) {
      beginSlice(found);
    } else {
      candidate = Optional.empty();
    }
  }
}
