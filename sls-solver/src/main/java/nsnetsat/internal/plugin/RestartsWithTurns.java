package nsnetsat.internal.plugin;

import org.sat4j.minisat.core.RestartStrategy;
import org.sat4j.minisat.core.SearchParams;
import org.sat4j.minisat.core.SolverStats;
import org.sat4j.specs.Constr;

/** Any of Sat4j's restart strategies, with one more restart whenever local search is due. */
final class RestartsWithTurns implements RestartStrategy {
  private static final long serialVersionUID = 1L;

  private final RestartStrategy restarts;
  private final GuidedSolver solver;

  RestartsWithTurns(RestartStrategy restarts, GuidedSolver solver) {
    this.restarts = restarts;
    this.solver = solver;
  }

  RestartStrategy restarts() {
    return restarts;
  }

  @Override
  public boolean shouldRestart() {
    return solver.isTurnDue() || restarts.shouldRestart();
  }

  @Override
  public void onRestart() {
    restarts.onRestart();
    if (solver.isTurnDue()) {
      solver.takeTurn();
    }
  }

  @Override
  public void init(SearchParams parameters, SolverStats statistics) {
    restarts.init(parameters, statistics);
  }

  @Override
  @Deprecated
  public long nextRestartNumberOfConflict() {
    return restarts.nextRestartNumberOfConflict();
  }

  @Override
  public void onBackjumpToRootLevel() {
    restarts.onBackjumpToRootLevel();
  }

  @Override
  public void newLearnedClause(Constr learned, int trailLevel) {
    restarts.newLearnedClause(learned, trailLevel);
  }

  @Override
  public void newConflict() {
    restarts.newConflict();
  }

  @Override
  public void reset() {
    restarts.reset();
  }

  @Override
  public String toString() {
    return restarts.toString();
  }
}
