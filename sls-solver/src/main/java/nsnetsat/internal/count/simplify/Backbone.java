package nsnetsat.internal.count.simplify;

import nsnetsat.internal.cdcl.Cdcl.Status;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.CnfBuilder;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.cnf.Support;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.count.exact.Oracle;

/**
 * Finds the units that propagation misses: it asks the complete search for a model without each
 * literal that all models so far have shared. Unlike the library's {@code BackboneSearch}, it is
 * content with the units that a small budget finds.
 */
final class Backbone {
  // A question costs time in proportion to the formula even when it meets no conflict, so the
  // conflicts allowed are also turned into a limit on work.
  private static final int VARIABLES_PER_CONFLICT = 50;
  private static final long WORK_PER_CONFLICT = 5000;

  private Backbone() {}

  static Reduction apply(Reduction problem, long conflictsAllowed, Stop stop) {
    Cnf cnf = problem.cnf();
    Oracle oracle = new Oracle(cnf, stop);
    Status first = oracle.ask(conflictsAllowed);
    if (first != Status.SATISFIABLE) {
      return first == Status.UNSATISFIABLE ? Reduction.refuted() : problem;
    }
    CnfBuilder clauses = new CnfBuilder();
    boolean[] reference = oracle.model();
    boolean[] varies = new boolean[cnf.variables()];
    markVarying(cnf, reference, reference, varies);
    long allowed = conflictsAllowed;
    long workAllowed = oracle.work() + WORK_PER_CONFLICT * conflictsAllowed + 10L * cnf.size();
    for (int v = 0;
        v < varies.length && oracle.conflicts() < allowed && oracle.work() < workAllowed;
        v++) {
      if (varies[v]) {
        continue;
      }
      int literal = Literals.of(v, reference[v]);
      Status answer = oracle.ask(allowed - oracle.conflicts(), Literals.negate(literal));
      if (answer == Status.SATISFIABLE) {
        markVarying(cnf, oracle.model(), reference, varies);
        allowed -= (varies.length + cnf.clauses() / 10) / VARIABLES_PER_CONFLICT;
      } else if (answer == Status.UNSATISFIABLE) {
        oracle.add(literal);
        clauses.addClause(literal);
      }
    }
    if (clauses.clauses() == 0) {
      return problem;
    }
    clauses.addClauses(cnf);
    return problem.with(clauses, problem.measure(), stop);
  }

  /** A variable varies if two models differ in it, or no clause of a model depends on it alone. */
  private static void markVarying(Cnf cnf, boolean[] model, boolean[] reference, boolean[] varies) {
    Support support = new Support(cnf, model);
    for (int v = 0; v < model.length; v++) {
      varies[v] |= !support.isNeeded(v) || model[v] != reference[v];
    }
  }
}
