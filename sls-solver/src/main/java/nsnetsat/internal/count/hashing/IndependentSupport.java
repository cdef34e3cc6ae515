package nsnetsat.internal.count.hashing;

import java.util.Arrays;
import java.util.Comparator;
import nsnetsat.internal.cdcl.Cdcl;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.cnf.Occurrences;
import nsnetsat.internal.control.Stop;

/**
 * Finds projected variables that determine all the other projected ones. Parities over those alone
 * split the models as well, and are much easier to solve.
 *
 * <p>A variable follows from others if two copies of the formula that agree on those cannot differ
 * on it (Padoa's method). A variable that cannot be decided within the limits is kept.
 */
final class IndependentSupport {
  private static final long CONFLICTS_PER_VARIABLE = 300;
  private static final long WORK = 400_000_000;

  private IndependentSupport() {}

  static int[] of(Cnf cnf, int[] projected, Stop stop) {
    int variables = cnf.variables();
    Occurrences occurrences = Occurrences.of(cnf);
    // The last are tried first. A variable in few clauses is seldom an input.
    int[] candidates =
        Arrays.stream(projected)
            .boxed()
            .sorted(Comparator.comparingInt(v -> -occurrences.ofVariable(v)))
            .mapToInt(Integer::intValue)
            .toArray();
    Cdcl copies = new Cdcl(cnf, Cdcl.Setup.PLAIN);
    for (int c = 0; c < cnf.clauses(); c++) {
      stop.checkAt(c);
      copies.addClause(Arrays.stream(cnf.clause(c)).map(l -> l + 2 * variables).toArray());
    }
    int[] agree = new int[candidates.length];
    for (int i = 0; i < candidates.length; i++) {
      stop.checkAt(i);
      agree[i] = Literals.of(2 * variables + i, true);
      for (boolean value : new boolean[] {true, false}) {
        copies.addClause(
            Literals.negate(agree[i]),
            Literals.of(candidates[i], value),
            Literals.of(candidates[i] + variables, !value));
      }
    }
    IntList support = new IntList();
    long end = copies.work() + WORK;
    for (int i = candidates.length - 1; i >= 0; i--) {
      stop.check();
      boolean follows = false;
      if (copies.work() < end) {
        int[] assumptions = Arrays.copyOf(agree, i + 2);
        assumptions[i] = Literals.of(candidates[i], true);
        assumptions[i + 1] = Literals.of(candidates[i] + variables, false);
        follows =
            copies.solve(assumptions, end - copies.work(), CONFLICTS_PER_VARIABLE, stop)
                == Cdcl.Status.UNSATISFIABLE;
        copies.addClause(follows ? Literals.negate(agree[i]) : agree[i]);
      }
      if (!follows) {
        support.add(candidates[i]);
      }
    }
    return support.toArray();
  }
}
