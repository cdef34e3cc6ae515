package nsnetsat.internal.sat4j;

import java.util.function.IntUnaryOperator;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

/**
 * Has Sat4j, which shares no code with the search, check a model.
 *
 * <p>The model goes in as unit clauses ahead of the formula. Sat4j then drops each satisfied clause
 * as it arrives, so it never holds a copy. It does take 300 bytes for a variable, so variables that
 * are a multiple of {@value #PERIOD} apart and have the same value share one of Sat4j's. That
 * changes the value of no clause.
 */
public final class Verifier {
  private static final int PERIOD = 1024;

  private Verifier() {}

  public static boolean isModel(Cnf cnf, boolean[] assignment, Stop stop) {
    if (assignment.length != cnf.variables()) {
      return false;
    }
    int pairs = Math.min(cnf.variables(), PERIOD);
    ISolver solver = SolverFactory.newLight();
    // A limit in conflicts, unlike one in seconds, starts no timer thread.
    solver.setTimeoutOnConflicts(Integer.MAX_VALUE);
    solver.newVar(2 * pairs);
    try {
      for (int variable = 1; variable <= 2 * pairs; variable++) {
        solver.addClause(new VecInt().push(variable % 2 == 0 ? variable : -variable));
      }
      addClauses(solver, cnf, v -> 2 * (v % PERIOD) + (assignment[v] ? 2 : 1), stop);
      return solver.isSatisfiable();
    } catch (ContradictionException | TimeoutException _) {
      return false;
    }
  }

  /**
   * @param numbering gives Sat4j's number, from 1, for a variable's, from 0
   */
  static void addClauses(ISolver solver, Cnf cnf, IntUnaryOperator numbering, Stop stop)
      throws ContradictionException {
    int[] literals = cnf.literals();
    int[] starts = cnf.starts();
    VecInt clause = new VecInt();
    for (int c = 0; c < cnf.clauses(); c++) {
      stop.checkAt(c);
      clause.clear();
      for (int e = starts[c]; e < starts[c + 1]; e++) {
        int variable = numbering.applyAsInt(Literals.variable(literals[e]));
        clause.push(Literals.isPositive(literals[e]) ? variable : -variable);
      }
      solver.addClause(clause);
    }
  }
}
