package nsnetsat.internal.method;

import java.util.Optional;
import nsnetsat.internal.cdcl.Cdcl;
import nsnetsat.internal.control.StoppedException;
import nsnetsat.internal.tuning.Constant;
import org.jspecify.annotations.Nullable;

/** The complete search as a method: the only one that can refute a formula. */
public final class CdclMethod implements SearchMethod {
  private static final String NAME = "cdcl";
  private static final int[] NO_ASSUMPTIONS = {};

  private final Task task;
  private final SharedFormula shared;
  private Cdcl cdcl;
  private @Nullable TrailWalks walks;

  /** What is searched in place of the task's formula. Nothing learned from it may be passed on. */
  private SharedFormula.@Nullable Broken broken;

  private int[] unitsBeforeBreaking = {};
  private long otherWork;
  private long runWork;
  private long reportedConflicts;
  private long markedWork;
  private int markedGone;
  private int markedActive;
  private double shrinkage;

  /**
   * A search with {@link TrailWalks} now and then after this much work. All threads on one formula
   * must be given the same {@code shared}.
   */
  public CdclMethod(Task task, SharedFormula shared, long walkDelay) {
    this.task = task;
    this.shared = shared;
    shared.prepare(task);
    broken = shared.broken();
    cdcl = newSearch();
    boolean walking = walkDelay < Long.MAX_VALUE && broken == null;
    walks = walking ? new TrailWalks(task, cdcl, walkDelay) : null;
  }

  private Cdcl newSearch() {
    Cdcl.Setup setup =
        Cdcl.Setup.DEFAULT
            .withProof(task.proof())
            .withSeed(task.settings().seed())
            .withVariant(task.thread())
            .withSealed(true);
    if (task.settings().threads() > 1) {
      setup = setup.withExchange(broken == null ? shared.exchange() : broken.exchange());
    }
    Cdcl search = new Cdcl(broken == null ? task.cnf() : broken.cnf(), setup);
    search.guide(task.start().guidance(task.stop()));
    return search;
  }

  /** The search by itself, without walks. */
  public static CdclMethod alone(Task task, SharedFormula shared) {
    CdclMethod learning = new CdclMethod(task, shared, Long.MAX_VALUE);
    if (task.estimate().informed()) {
      learning.cdcl.suggestPhases(task.estimate().assignment());
    }
    return learning;
  }

  @Override
  public Optional<Outcome> turn() {
    otherWork += shared.advance(task, work(), Math.max(work(), runWork));
    String refutedBy = shared.refutedBy();
    if (refutedBy != null) {
      return Optional.of(new Outcome.Unsatisfiable(refutedBy));
    }
    if (isOutdated()) {
      startAnew();
    }
    if (walks != null && walks.isDue()) {
      return walks.turn();
    }
    task.stop().check();
    Cdcl.Status status =
        cdcl.solve(NO_ASSUMPTIONS, Task.SLICE, task.meter().conflictsLeft(), task.stop());
    Cdcl.Statistics now = cdcl.statistics();
    watchSize(now);
    long conflicts = now.conflicts();
    task.meter().addConflicts(conflicts - reportedConflicts);
    reportedConflicts = conflicts;
    if (status == Cdcl.Status.UNKNOWN && task.meter().conflictsLeft() == 0) {
      throw new StoppedException();
    }
    return switch (status) {
      case SATISFIABLE -> Optional.of(new Outcome.Satisfiable(model(), NAME));
      case UNSATISFIABLE -> Optional.of(new Outcome.Unsatisfiable(NAME));
      case UNKNOWN -> Optional.empty();
    };
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isOutdated() {
    return broken != shared.broken();
  }

  private void startAnew() {
    unitsBeforeBreaking = units();
    otherWork = work();
    broken = shared.broken();
    cdcl = newSearch();
    walks = null;
    reportedConflicts = 0;
    markedWork = 0;
    markedGone = 0;
  }

  private boolean[] model() {
    return broken == null ? cdcl.model() : broken.projection().extend(cdcl.model(), task.stop());
  }

  @Override
  public long work() {
    return otherWork + cdcl.work() + (walks == null ? 0 : walks.work());
  }

  /** High while symmetries are being broken, learned clauses have little glue, or much shrinks. */
  @Override
  public double progress() {
    if (task.thread() == 0 && shared.isBreaking()) {
      return 1;
    }
    double glue = cdcl.statistics().glue() / Constant.POOR_GLUE.value();
    double shrinking = shrinkage / Constant.GOOD_SHRINKAGE.value();
    return Math.max(1 / (1 + glue * glue * glue * glue), Math.min(shrinking * shrinking, 1));
  }

  /** Each time that the work has doubled, notes the share of the variables that went meanwhile. */
  private void watchSize(Cdcl.Statistics now) {
    if (now.work() >= 2 * markedWork) {
      int gone = now.units() + now.eliminated();
      shrinkage = (gone - markedGone) / (double) Math.max(markedActive, 1);
      markedWork = now.work();
      markedGone = gone;
      markedActive = now.activeVariables();
    }
  }

  /** Tells it the work of all methods on this thread, a share of which may go to symmetries. */
  public void setRunWork(long work) {
    runWork = work;
  }

  /** The number of {@link #units}. */
  public int unitCount() {
    return broken == null ? cdcl.statistics().units() : unitsBeforeBreaking.length;
  }

  /** The literals that are known to hold in every model. */
  public int[] units() {
    return broken == null ? cdcl.units() : unitsBeforeBreaking.clone();
  }
}
