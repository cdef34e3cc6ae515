package nsnetsat.internal.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import nsnetsat.internal.cdcl.Simplified;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Occurrences;
import nsnetsat.internal.features.Features;
import nsnetsat.internal.marginals.Network;
import nsnetsat.internal.method.CdclMethod;
import nsnetsat.internal.method.Outcome;
import nsnetsat.internal.method.PlantingMethod;
import nsnetsat.internal.method.ReinforcedTries;
import nsnetsat.internal.method.RestartingWalk;
import nsnetsat.internal.method.SearchMethod;
import nsnetsat.internal.method.SharedFormula;
import nsnetsat.internal.method.Task;
import nsnetsat.internal.method.TryPlan;
import nsnetsat.internal.proof.Proof;
import nsnetsat.internal.schedule.Scheduler.Entry;
import nsnetsat.internal.search.LocalSearch;
import nsnetsat.internal.settings.Settings;
import nsnetsat.internal.settings.Walk;
import nsnetsat.internal.tuning.Constant;

/**
 * One thread of the default strategy: the complete search for its head start, a short Sparrow, and
 * then every method in turns. {@link PriorWeights} sets the shares and the {@link Scheduler}
 * corrects them. Turns are counted in work, never in time, so a seed reproduces a run.
 */
final class Auto {
  /** What the incomplete methods search, and how. */
  private record WalkInput(
      Simplified formula,
      Occurrences index,
      Features features,
      TryPlan plan,
      Optional<Network> mixture) {}

  private final Task task;
  private final WalkInput input;
  private final PriorWeights weights;
  private final Scheduler scheduler;
  private final Entry learning;
  private final List<Entry> incomplete = new ArrayList<>();

  /** The formula of the incomplete methods: the task's, less the units that have been learned. */
  private Simplified narrowed;

  private Occurrences index;
  private int unitsUsed;

  private Auto(Task task, WalkInput input, Supplier<CdclMethod> completeSearch) {
    this.task = task;
    this.input = input;
    narrowed = input.formula();
    index = input.index();
    weights = PriorWeights.of(input.features()).fitted(task.settings(), task.thread());
    scheduler = new Scheduler(task.meter()::warn);

    long size = narrowed.cnf().size();
    long trial = Math.max((long) (Constant.LEARNING_TRIAL.value() * size), Task.SLICE);
    learning = new Entry("cdcl", weights.cdcl(), trial, Double.POSITIVE_INFINITY, completeSearch);
    scheduler.add(learning);
    enter(
        "reinforcement",
        weights.reinforcement(),
        2 * size * input.plan().first().sweeps(),
        () -> new ReinforcedTries(narrowTask(), newSearch(Walk.SPARROW), input.plan()));
    enter(
        "nsnet",
        input.mixture().isPresent() ? weights.network() : 0,
        PlantingMethod.trialWork(narrowed.cnf()),
        () ->
            new PlantingMethod(
                narrowTask(), input.mixture().orElseThrow(), newSearch(Walk.SPARROW)));
    for (Walk walk : Walk.values()) {
      enter(
          walk.name().toLowerCase(Locale.ROOT),
          weights.on(walk),
          (long) (Constant.WALK_TRIAL.value() * size),
          () -> new RestartingWalk(narrowTask(), newSearch(walk)));
    }
  }

  /** Searches a simplified formula on all threads. A network on a GPU gets a thread of its own. */
  static Outcome search(Task task, Features features) {
    Settings settings = task.settings();
    Optional<Network> mixture = task.start().mixture();
    Optional<Network> beside =
        mixture.filter(n -> n.runsBesideCpu() && settings.incompleteWork() == 0);
    WalkInput input =
        new WalkInput(
            Simplified.unchanged(task.cnf()),
            Occurrences.of(task.cnf()),
            features,
            TryPlan.of(features, task.cnf().size(), settings.threads()),
            beside.isPresent() ? Optional.empty() : mixture);
    SharedFormula shared = new SharedFormula();
    int searchers = settings.threads() / input.plan().threads();
    return Race.run(
        task,
        searchers + (beside.isPresent() ? 1 : 0),
        own ->
            own.thread() < searchers
                ? new Auto(own, input, () -> new CdclMethod(own, shared, 0)).run(0)
                : runBeside(own, input, beside.orElseThrow()));
  }

  /** Searches a formula as read, on all threads, and for a while by the complete search alone. */
  static Outcome searchWithHeadStart(Task task, Features features) {
    SharedFormula shared = new SharedFormula();
    return Race.run(task, own -> learnFirst(own, features, shared));
  }

  private static Outcome learnFirst(Task task, Features features, SharedFormula shared) {
    long headStart = PriorWeights.headStart(features, task.settings());
    // A tuned family's long head start must not keep a walk from the members that are easy for it.
    boolean walksAtOnce = task.settings().hasHead() && !features.isCircuit();
    long delay = walksAtOnce ? 0 : (long) (Constant.WITHOUT_WALKS.value() * headStart);
    CdclMethod learning = new CdclMethod(task, shared, delay);
    Optional<Auto> rest = Optional.empty();
    try {
      Optional<Outcome> answer = Optional.empty();
      while (answer.isEmpty() && learning.work() < headStart) {
        task.meter().checkLimits();
        answer = learning.turn();
      }
      if (answer.isPresent()) {
        return answer.get();
      }
      rest = joining(task, features, learning);
      if (rest.isEmpty()) {
        return learning.run();
      }
    } finally {
      if (rest.isEmpty()) {
        task.meter().note("work-percent", "cdcl 100");
      }
    }
    return rest.get().run(learning.work());
  }

  /** The schedule for the rest of a run; empty if the incomplete methods have nothing to do. */
  private static Optional<Auto> joining(Task task, Features features, CdclMethod learning) {
    try {
      Optional<Simplified> formula = narrow(task, learning);
      if (formula.isEmpty()) {
        return Optional.empty();
      }
      Cnf cnf = formula.get().cnf();
      task.meter().listener().simplified(cnf);
      TryPlan plan = TryPlan.of(features, cnf.size(), 1);
      WalkInput input =
          new WalkInput(formula.get(), Occurrences.of(cnf), features, plan, task.start().mixture());
      Auto auto = new Auto(task, input, () -> learning);
      auto.useUnits(learning.unitCount());
      return Optional.of(auto);
    } catch (OutOfMemoryError _) {
      task.meter().warn(Scheduler.tooBig("local search"));
      return Optional.empty();
    }
  }

  private static Outcome runBeside(Task task, WalkInput input, Network network) {
    try {
      LocalSearch repair = task.newSearch(Walk.SPARROW, input.index(), input.features().k());
      SearchMethod method = new PlantingMethod(task, network, repair);
      while (!task.meter().isAtLimit()) {
        Optional<? extends Outcome> answer = method.turn();
        if (answer.isPresent()) {
          return answer.get();
        }
      }
    } catch (OutOfMemoryError _) {
      task.meter().warn(Scheduler.tooBig("nsnet"));
    }
    return new Outcome.Unknown();
  }

  private Outcome run(long headStart) {
    long limit = task.settings().incompleteWork();
    try {
      Optional<? extends Outcome> answer =
          input.features().defeatsWalks() ? Optional.empty() : open();
      while (answer.isEmpty() && (limit == 0 || scheduler.work() < limit)) {
        task.meter().checkLimits();
        if (learning.method() instanceof CdclMethod search) {
          search.setRunWork(headStart + scheduler.work());
          shareUnits(search);
        }
        answer = scheduler.turn();
      }
      return answer.isEmpty() ? new Outcome.Unknown() : answer.get().restoredBy(narrowed);
    } finally {
      if (scheduler.work() + headStart > 0) {
        task.meter().note("work-percent", scheduler.describe(headStart));
      }
    }
  }

  /** Runs Sparrow in time slices, for as long as each nearly halves the unsatisfied clauses. */
  private Optional<Outcome.Satisfiable> open() {
    Cnf cnf = narrowed.cnf();
    int unsatisfied = cnf.unsatisfied(task.estimate().assignment());
    RestartingWalk walk;
    try {
      walk = new RestartingWalk(narrowTask(), newSearch(Walk.SPARROW));
    } catch (OutOfMemoryError _) {
      task.meter().warn(Scheduler.tooBig("the opening walk"));
      return Optional.empty();
    }
    long slice = Task.SLICE + (long) (Constant.OPENING_SLICE.value() * cnf.size());
    for (long end = slice; ; ) {
      Optional<Outcome.Satisfiable> model = walk.turn();
      if (model.isPresent()) {
        return model;
      }
      if (walk.work() >= end) {
        if (walk.fewestUnsatisfied() > Constant.OPENING_GAIN.value() * unsatisfied) {
          return Optional.empty();
        }
        unsatisfied = walk.fewestUnsatisfied();
        end = walk.work() + slice;
      }
    }
  }

  private void enter(
      String name, double weight, long trial, Supplier<? extends SearchMethod> maker) {
    double halfLife = PriorWeights.halfLife(input.features());
    Entry entry = new Entry(name, weight, Math.max(trial, Task.SLICE), halfLife, maker);
    incomplete.add(entry);
    scheduler.add(entry);
  }

  /** Restarts the incomplete methods on a smaller formula, once enough new units pay for that. */
  private void shareUnits(CdclMethod source) {
    int open = input.features().variables() - unitsUsed;
    if (source.unitCount() - unitsUsed <= Constant.NARROWING.value() * open) {
      return;
    }
    useUnits(source.unitCount());
    Optional<Simplified> smaller = narrow(task, source);
    if (smaller.isPresent()) {
      incomplete.forEach(Entry::renew);
      narrowed = smaller.get();
      index = Occurrences.of(narrowed.cnf());
    }
  }

  private void useUnits(int count) {
    unitsUsed = count;
    if (count > 0) {
      task.meter().note("narrowed", "by " + count + " learned units");
    }
  }

  /** Empty if nothing is left to search, in which case the complete search is about to answer. */
  private static Optional<Simplified> narrow(Task task, CdclMethod source) {
    Simplified smaller =
        Simplified.cheaply(task.cnf().withUnits(source.units()), Proof.NONE, task.stop());
    boolean open = smaller.cnf().clauses() > 0 && !smaller.cnf().hasEmptyClause();
    return open ? Optional.of(smaller) : Optional.empty();
  }

  private Task narrowTask() {
    return task.on(narrowed.cnf());
  }

  private LocalSearch newSearch(Walk preferred) {
    return narrowTask().newSearch(preferred, index, input.features().k());
  }
}
