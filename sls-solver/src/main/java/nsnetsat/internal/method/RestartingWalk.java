package nsnetsat.internal.method;

import java.util.Optional;
import nsnetsat.internal.estimation.Start.Estimate;
import nsnetsat.internal.marginals.Rounding;
import nsnetsat.internal.search.LocalSearch;
import nsnetsat.internal.search.Luby;
import nsnetsat.internal.tuning.Constant;

/** Local search from the initial assignment, with Luby restarts from samples of the marginals. */
public final class RestartingWalk implements SearchMethod {
  private final Task task;
  private final LocalSearch search;
  private long tries;
  private long nextRestart;
  private long workAtRecord;
  private int fewest = Integer.MAX_VALUE;

  public RestartingWalk(Task task, LocalSearch search) {
    this.task = task;
    this.search = search;
  }

  @Override
  public Optional<Outcome.Satisfiable> turn() {
    if (search.flips() == nextRestart) {
      Estimate first = task.estimate();
      search.start(
          tries == 0 ? first.assignment() : Rounding.sample(first.marginals(), task.random()));
      double bySize = Constant.RESTART_UNIT.value() * task.cnf().variables();
      long unit = (long) Math.max(Constant.RESTART_LEAST.value(), bySize);
      nextRestart += unit * Luby.term(++tries);
    }
    boolean solved = task.walk(search, nextRestart - search.flips(), Task.SLICE);
    if (search.fewestUnsatisfied() < fewest) {
      fewest = search.fewestUnsatisfied();
      workAtRecord = search.work();
    }
    return solved
        ? Optional.of(new Outcome.Satisfiable(search.best(), search.name()))
        : Optional.empty();
  }

  @Override
  public long work() {
    return search.work();
  }

  /** A walk that only ties its record, or long fails to beat it, may have no model to find. */
  @Override
  public double progress() {
    double ties = search.tieShare() / Constant.FLOOR_TIES.value();
    double stall = (search.work() - workAtRecord) / Constant.WALK_STALL.value();
    return SearchMethod.closeness(fewest) / (1 + ties * ties) / (1 + stall);
  }

  /** The fewest unsatisfied clauses of any try. */
  public int fewestUnsatisfied() {
    return fewest;
  }
}
