package nsnetsat.internal.sat4j;

import java.util.function.Function;
import java.util.function.LongConsumer;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Formulas;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.plugin.IncompletePipeline;
import nsnetsat.internal.plugin.SearchBackend;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.minisat.core.Solver;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;

/** Hybrid solvers for tests. */
public final class HybridSolvers {
  private static final IncompletePipeline INCOMPLETE =
      new IncompletePipeline(IncompletePipeline.Choices.DEFAULT.light());

  private HybridSolvers() {}

  /** A solver that hands every call over at its first conflict. */
  public static Solver<?> eager(String name) {
    return eager(name, new SearchBackend(INCOMPLETE));
  }

  /** The same with another backend. */
  @SuppressWarnings("serial")
  static Solver<?> answeredBy(Function<Stop, Backend.Answer> search) {
    return eager(
        "Default",
        new Backend() {
          @Override
          public Answer solve(
              IncrementalSource source,
              int[] assumed,
              long maxConflicts,
              LongConsumer progress,
              Stop stop) {
            return search.apply(stop);
          }

          @Override
          public void forget() {}
        });
  }

  private static Solver<?> eager(String name, Backend backend) {
    Solver<?> plain = (Solver<?>) SolverFactory.instance().createSolverByName(name);
    return new HybridSolver<>(
        new Strategies<>(plain), INCOMPLETE, backend, new HandOverWork(0, 0, 0));
  }

  public static <S extends ISolver> S load(S solver, Cnf cnf) throws ContradictionException {
    solver.newVar(cnf.variables());
    for (int[] clause : Formulas.clauses(cnf)) {
      solver.addClause(new VecInt(clause));
    }
    return solver;
  }

  public static boolean[] model(ISolver solver, Cnf cnf) {
    boolean[] model = new boolean[cnf.variables()];
    for (int v = 0; v < model.length; v++) {
      model[v] = solver.model(v + 1);
    }
    return model;
  }

  public static long count(ISolver solver, String name) {
    return solver.getStat().get(name).longValue();
  }
}
