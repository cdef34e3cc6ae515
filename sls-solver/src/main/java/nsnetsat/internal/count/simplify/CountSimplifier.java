package nsnetsat.internal.count.simplify;

import java.util.Objects;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.control.StoppedException;

/**
 * The simplification in front of every counting method. Each step keeps the count, so one that is
 * stopped returns what it has reached.
 */
public final class CountSimplifier {
  // The clauses that eliminating one variable may add, by round: cheap eliminations go first.
  private static final int[] GROWTH = {0, 8, 32, 40};
  private static final int MOST_ROUNDS = 12;
  private static final long WORK_PER_LITERAL = 20;
  private static final long WORK_FLOOR = 1_000_000;

  private final Stop stop;
  private Reduction problem;

  private CountSimplifier(Reduction problem, Stop stop) {
    this.problem = problem;
    this.stop = stop;
  }

  /**
   * Propagates and looks at one variable's clauses at a time, for work linear in the formula's
   * size, and lets the complete search look for units.
   *
   * @param backboneConflicts the limit of that search; with 0, nothing is searched
   */
  public static Reduction simplify(Reduction start, int backboneConflicts, Stop stop) {
    return new CountSimplifier(start, stop).run(backboneConflicts);
  }

  private Reduction run(int backboneConflicts) {
    try {
      repeatLocalSteps();
      int variables = problem.cnf().variables();
      if (backboneConflicts > 0 && !problem.isSettled()) {
        problem = Backbone.apply(problem, backboneConflicts, stop);
      }
      if (problem.cnf().variables() < variables) {
        repeatLocalSteps();
      }
      return problem;
    } catch (StoppedException _) {
      return problem;
    }
  }

  private void repeatLocalSteps() {
    boolean shrinks = true;
    // The formulas that these steps last started from. On those they have nothing more to find.
    Cnf probed = null;
    Cnf vivified = null;
    for (int round = 0; round < MOST_ROUNDS && shrinks && !problem.isSettled(); round++) {
      int variables = problem.cnf().variables();
      int size = problem.cnf().size();
      long work = WORK_FLOOR + WORK_PER_LITERAL * size;
      int growth = GROWTH[Math.min(round, GROWTH.length - 1)];
      if (!Objects.equals(problem.cnf(), probed)) {
        probed = problem.cnf();
        problem = Probing.apply(problem, work, stop);
      }
      problem = DefinedVariables.apply(problem, growth, work, stop);
      if (!Objects.equals(problem.cnf(), vivified)) {
        vivified = problem.cnf();
        problem = Vivification.apply(problem, work, stop);
      }
      shrinks =
          round < GROWTH.length - 1
              || problem.cnf().variables() < 0.999 * variables
              || problem.cnf().size() < 0.99 * size;
    }
  }
}
