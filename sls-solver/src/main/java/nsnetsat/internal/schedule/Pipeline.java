package nsnetsat.internal.schedule;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import nsnetsat.internal.cdcl.Simplified;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Occurrences;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.control.StoppedException;
import nsnetsat.internal.estimation.Estimator;
import nsnetsat.internal.estimation.Start;
import nsnetsat.internal.features.Features;
import nsnetsat.internal.method.CdclMethod;
import nsnetsat.internal.method.Decimation;
import nsnetsat.internal.method.Outcome;
import nsnetsat.internal.method.RestartingWalk;
import nsnetsat.internal.method.SharedFormula;
import nsnetsat.internal.method.Task;
import nsnetsat.internal.progress.EffortMeter;
import nsnetsat.internal.progress.Listener;
import nsnetsat.internal.proof.Proof;
import nsnetsat.internal.sat4j.Verifier;
import nsnetsat.internal.settings.Init;
import nsnetsat.internal.settings.Settings;
import nsnetsat.internal.settings.Strategy;
import nsnetsat.internal.settings.Walk;
import org.jspecify.annotations.Nullable;

/**
 * A whole solve: estimate, round, search, verify. It has no state, so threads may share one.
 *
 * @param estimator is asked when marginals are first needed, and stays open; the caller closes it
 */
public record Pipeline(Settings settings, Supplier<Estimator> estimator, Listener listener) {
  public Pipeline(Settings settings, Estimator estimator, Listener listener) {
    this(settings, () -> estimator, listener);
  }

  /** Solves a formula as read. The proof is complete if the outcome is unsatisfiable. */
  public Outcome solve(Cnf formula, Proof proof, Stop stop) {
    try {
      Cnf cnf = formula.normalized();
      EffortMeter meter = new EffortMeter(settings, listener);
      SplittableRandom random = new SplittableRandom(settings.seed());
      Start start = new Start(cnf, settings, estimator, meter, random);
      Task task = new Task(cnf, start, settings, proof, meter, stop, random, 0);
      return certify(decide(task), formula, proof, stop);
    } catch (StoppedException _) {
      return new Outcome.Unknown();
    }
  }

  private Outcome decide(Task task) {
    Features features = settings.strategy() == Strategy.AUTO ? Features.of(task.cnf()) : null;
    if (features != null && PriorWeights.headStart(features, settings) > 0 && isSourceUnnamed()) {
      return searchBeforeEstimate(task, features);
    }
    Start.Estimate initial = task.estimate();
    listener.searching();
    return search(task, features, initial.assignment(), initial.unsatisfied());
  }

  private Outcome search(
      Task task, @Nullable Features features, boolean[] initial, int unsatisfied) {
    if (unsatisfied == 0) {
      return new Outcome.Satisfiable(initial, "initial-assignment");
    }
    if (task.cnf().hasEmptyClause()) {
      return new Outcome.Unsatisfiable("empty-clause");
    }
    return switch (settings.strategy()) {
      case AUTO -> everyMethod(task, Objects.requireNonNull(features), initial);
      case SLS -> localSearch(task);
      case CDCL -> learning(task);
      case DECIMATION -> Decimation.run(task, estimator.get());
    };
  }

  /**
   * Whether the user has named neither a source of marginals, nor its rounds, nor a file for them.
   */
  private boolean isSourceUnnamed() {
    return (settings.networkIsOptional() || (settings.hasHead() && settings.init() == Init.NSNET))
        && settings.init() != Init.RANDOM
        && settings.rounds() == 0;
  }

  /** If no marginals are ever needed, the initial assignment was the search's: all true. */
  private Outcome searchBeforeEstimate(Task task, Features features) {
    boolean[] phases = new boolean[task.cnf().variables()];
    Arrays.fill(phases, true);
    int unsatisfied = task.cnf().unsatisfied(phases);
    listener.searching();
    task.meter().addAssignment(unsatisfied);
    try {
      return search(task, features, phases, unsatisfied);
    } finally {
      if (!task.start().isUsed()) {
        task.meter().started("none", 0, unsatisfied);
      }
    }
  }

  private Outcome everyMethod(Task task, Features features, boolean[] initial) {
    if (PriorWeights.headStart(features, settings) > 0) {
      return Auto.searchWithHeadStart(task, features);
    }
    Simplified simplified = Simplified.cheaply(task.cnf(), task.proof(), task.stop());
    Cnf rest = simplified.cnf();
    listener.simplified(rest);
    if (rest.hasEmptyClause()) {
      return new Outcome.Unsatisfiable("simplification");
    }
    if (rest.clauses() == 0) {
      return new Outcome.Satisfiable(simplified.restore(initial), "simplification");
    }
    Features left = rest.size() == features.literals() ? features : Features.of(rest);
    return Auto.search(task.on(rest), left).restoredBy(simplified);
  }

  private static Outcome learning(Task task) {
    SharedFormula shared = new SharedFormula();
    return Race.run(task, own -> CdclMethod.alone(own, shared).run());
  }

  private static Outcome localSearch(Task task) {
    Occurrences index = Occurrences.of(task.cnf());
    int k = task.cnf().longestClause();
    return Race.run(
        task, own -> new RestartingWalk(own, own.newSearch(Walk.SPARROW, index, k)).run());
  }

  private Outcome certify(Outcome outcome, Cnf formula, Proof proof, Stop stop) {
    if (outcome instanceof Outcome.Satisfiable found) {
      listener.verifying();
      if (!Verifier.isModel(formula, found.model(), stop)) {
        throw new IllegalStateException("Sat4j rejected the model from " + found.solvedBy());
      }
    } else if (outcome instanceof Outcome.Unsatisfiable) {
      proof.conclude();
    }
    return outcome;
  }
}
