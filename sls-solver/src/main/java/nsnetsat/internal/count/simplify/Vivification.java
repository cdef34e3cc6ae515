package nsnetsat.internal.count.simplify;

import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.CnfBuilder;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.count.exact.Propagator;

/**
 * Drops the clauses and literals that the other clauses imply by unit propagation, longest clause
 * first. The models stay the same, and the formula's graph gets sparser.
 *
 * <p>The complete search's vivifier keeps every binary clause, as that helps propagation. To a
 * counter each is an edge that holds a component together, so here they go too.
 */
final class Vivification {
  private Vivification() {}

  static Reduction apply(Reduction problem, long workAllowed, Stop stop) {
    if (problem.isSettled()) {
      return problem;
    }
    Cnf cnf = problem.cnf();
    Propagator propagator = new Propagator(Cnf.of(cnf.variables()), stop);
    int[] order = cnf.longestFirst(0);
    int[] names = new int[order.length];
    // The store takes binary clauses fastest before all others.
    for (int i = order.length - 1; i >= 0; i--) {
      stop.checkAt(i);
      names[order[i]] = propagator.add(cnf.clause(order[i]));
    }
    CnfBuilder clauses = new CnfBuilder();
    boolean changed = false;
    for (int c : order) {
      stop.check();
      int[] clause = cnf.clause(c);
      if (propagator.work() < workAllowed) {
        propagator.remove(clause, names[c]);
        int[] needed = neededLiterals(clause, propagator);
        changed |= needed.length < clause.length;
        if (needed.length == 0) {
          continue;
        }
        // A unit waits for the end of the pass, so that level 0 stays empty.
        propagator.add(needed.length > 1 ? needed : clause);
        clause = needed;
      }
      clauses.addClause(clause);
    }
    return changed ? problem.with(clauses, problem.measure(), stop) : problem;
  }

  /** None if the other clauses imply this one. */
  private static int[] neededLiterals(int[] clause, Propagator others) {
    IntList needed = new IntList();
    others.openLevel();
    for (int literal : clause) {
      if (!others.isFalse(literal)) {
        needed.add(literal);
        if (!others.assume(Literals.negate(literal))) {
          needed.clear();
          break;
        }
      }
    }
    others.backtrack(0);
    return needed.toArray();
  }
}
