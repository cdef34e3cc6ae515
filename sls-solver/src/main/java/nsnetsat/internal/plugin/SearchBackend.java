package nsnetsat.internal.plugin;

import java.util.Optional;
import java.util.function.LongConsumer;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.incremental.IncrementalSearch;
import nsnetsat.internal.method.Outcome;
import nsnetsat.internal.progress.Effort;
import nsnetsat.internal.progress.Listener;
import nsnetsat.internal.sat4j.Backend;
import nsnetsat.internal.sat4j.Constraints;
import nsnetsat.internal.sat4j.IncrementalSource;
import org.jspecify.annotations.Nullable;

/**
 * Answers the hard calls of one of Sat4j's solvers.
 *
 * <p>Many programs ask one question, so a first call without assumptions gets the default strategy,
 * with the reasoning that holds for one fixed formula only. All other calls share an incremental
 * search, which keeps what it learns and gives cores.
 */
public final class SearchBackend implements Backend {
  private static final long serialVersionUID = 1L;

  /** The complete search's work for which local search gets its share in advance. */
  private static final long OPENING_WORK = 100_000_000;

  private final IncompletePipeline incomplete;

  // A solver that was read from a stream starts afresh.
  private transient @Nullable IncrementalSearch search;
  private transient boolean asked;
  private transient boolean refuted;

  public SearchBackend(IncompletePipeline incomplete) {
    this.incomplete = incomplete;
  }

  @Override
  public Answer solve(
      IncrementalSource source,
      int[] assumptions,
      long maxConflicts,
      LongConsumer progress,
      Stop stop) {
    boolean first = !asked;
    asked = true;
    if (refuted) {
      return new Answer.Core(new int[0]);
    }
    if (first && assumptions.length == 0) {
      Outcome outcome = solveOnce(source.all(stop).encoded(), maxConflicts, progress, stop);
      refuted = outcome instanceof Outcome.Unsatisfiable;
      return refuted ? new Answer.Core(new int[0]) : modelOf(outcome);
    }
    Constraints added = source.added(stop);
    IncrementalSearch current = extendedBy(added);
    Optional<boolean[]> model = first ? openingTurn(added, assumptions, stop) : Optional.empty();
    if (model.isPresent()) {
      return new Answer.Model(model.get());
    }
    Outcome outcome = current.solve(assumptions, maxConflicts, progress, stop);
    return outcome instanceof Outcome.Unsatisfiable
        ? new Answer.Core(current.core())
        : modelOf(outcome);
  }

  @Override
  public void forget() {
    search = null;
    asked = false;
    refuted = false;
  }

  private Outcome solveOnce(Cnf cnf, long maxConflicts, LongConsumer progress, Stop stop) {
    Listener listener =
        new Listener() {
          @Override
          public void progress(Effort effort) {
            progress.accept(effort.conflicts());
          }
        };
    return incomplete.search(cnf, settings -> settings.maxConflicts(maxConflicts), listener, stop);
  }

  /** Local search need not wait for its turn where it is the favourite. */
  private Optional<boolean[]> openingTurn(Constraints all, int[] assumptions, Stop stop) {
    if (!all.cardinalities().isEmpty()) {
      return Optional.empty();
    }
    Cnf cnf = all.clauses().withUnits(assumptions).normalized();
    return IncompletePipeline.favoursLocalSearch(cnf)
        ? incomplete.findModel(cnf, OPENING_WORK, stop)
        : Optional.empty();
  }

  private IncrementalSearch extendedBy(Constraints added) {
    if (search == null) {
      search = new IncrementalSearch(incomplete.seed(), incomplete);
    }
    search.addClauses(added.clauses());
    added.cardinalities().forEach(search::add);
    return search;
  }

  private static Answer modelOf(Outcome outcome) {
    return outcome instanceof Outcome.Satisfiable found
        ? new Answer.Model(found.model())
        : new Answer.None();
  }
}
