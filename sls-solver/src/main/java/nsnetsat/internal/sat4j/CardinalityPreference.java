package nsnetsat.internal.sat4j;

import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.encoding.Constraint.Cardinality;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.minisat.core.Solver;
import org.sat4j.minisat.orders.NegativeLiteralSelectionStrategy;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.TimeoutException;

/**
 * What {@link IncompleteSearch#favour} does for clauses, for cardinality constraints too. A plain
 * Sat4j keeps the preferred values that the model has, and decides only preferred values for the
 * rest. On an encoding that would not do, as a decision on one of its variables can force an
 * unwanted value.
 */
final class CardinalityPreference {
  private static final int CONFLICTS = 2000;

  private CardinalityPreference() {}

  /** Returns a model that is at least as good. */
  static boolean[] favour(Constraints open, boolean[] model, boolean[] preferred, Stop stop) {
    Solver<?> rest = (Solver<?>) SolverFactory.newDefault();
    rest.getOrder().setPhaseSelectionStrategy(new NegativeLiteralSelectionStrategy());
    rest.setTimeoutOnConflicts(CONFLICTS);
    rest.newVar(model.length);
    try {
      for (int v = 0; v < model.length; v++) {
        if (model[v] == preferred[v]) {
          rest.addClause(renamed(preferred, Literals.of(v, model[v])));
        }
      }
      for (int c = 0; c < open.clauses().clauses(); c++) {
        stop.check();
        rest.addClause(renamed(preferred, open.clauses().clause(c)));
      }
      for (Cardinality cardinality : open.cardinalities()) {
        rest.addAtLeast(renamed(preferred, cardinality.literals()), cardinality.least());
      }
      if (!rest.isSatisfiable()) {
        return model;
      }
    } catch (ContradictionException | TimeoutException _) {
      return model;
    }
    boolean[] better = new boolean[model.length];
    for (int v = 0; v < better.length; v++) {
      better[v] = rest.model(v + 1) != preferred[v];
    }
    return better;
  }

  /** The literals over variables that are true where the original lacks its preferred value. */
  private static IVecInt renamed(boolean[] preferred, int... literals) {
    IVecInt renamed = new VecInt(literals.length);
    for (int literal : literals) {
      int variable = Literals.variable(literal) + 1;
      renamed.push(Literals.isTrue(literal, preferred) ? -variable : variable);
    }
    return renamed;
  }
}
