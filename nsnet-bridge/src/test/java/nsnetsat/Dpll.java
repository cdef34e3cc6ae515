package nsnetsat;

import java.util.List;

/** A textbook solver that shares no code with the product, to judge its answers. */
final class Dpll {
  private final List<int[]> clauses;

  /** For each variable from 1: its true literal, or 0 while it has no value. */
  private final int[] values;

  private Dpll(List<int[]> clauses, int variables) {
    this.clauses = clauses;
    values = new int[variables + 1];
  }

  static boolean isSatisfiable(List<int[]> clauses, int variables) {
    return new Dpll(clauses, variables).search();
  }

  /** Branches on a literal of the shortest open clause, which also propagates units. */
  private boolean search() {
    int fewest = Integer.MAX_VALUE;
    int branch = 0;
    for (int[] clause : clauses) {
      boolean satisfied = false;
      int open = 0;
      int candidate = 0;
      for (int literal : clause) {
        satisfied |= values[Math.abs(literal)] == literal;
        if (values[Math.abs(literal)] == 0) {
          open++;
          candidate = literal;
        }
      }
      if (!satisfied && open < fewest) {
        fewest = open;
        branch = candidate;
      }
    }
    if (fewest == Integer.MAX_VALUE) {
      return true;
    }
    return fewest > 0 && (searchWith(branch) || searchWith(-branch));
  }

  private boolean searchWith(int literal) {
    values[Math.abs(literal)] = literal;
    boolean satisfiable = search();
    values[Math.abs(literal)] = 0;
    return satisfiable;
  }
}
