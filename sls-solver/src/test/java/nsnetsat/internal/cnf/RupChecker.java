package nsnetsat.internal.cnf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Checks a DRAT proof by the definition, deletions included, sharing no code with the solver. */
public final class RupChecker {
  private RupChecker() {}

  /** Whether every lemma follows by unit propagation, and the last is the empty clause. */
  public static boolean refutes(Cnf formula, String proof) {
    List<int[]> clauses = new ArrayList<>();
    Formulas.clauses(formula).forEach(clause -> clauses.add(canonical(clause)));
    int[] last = null;
    for (String line : proof.lines().toList()) {
      int[] clause =
          canonical(
              Arrays.stream(line.replace("d ", "").split(" "))
                  .mapToInt(Integer::parseInt)
                  .toArray());
      if (line.startsWith("d ")) {
        clauses.remove(
            clauses.stream().filter(c -> Arrays.equals(c, clause)).findAny().orElseThrow());
      } else if (follows(clauses, clause, formula.variables())) {
        clauses.add(clause);
        last = clause;
      } else {
        return false;
      }
    }
    return last != null && last.length == 0;
  }

  private static int[] canonical(int[] clause) {
    return Arrays.stream(clause).filter(literal -> literal != 0).distinct().sorted().toArray();
  }

  private static boolean follows(List<int[]> clauses, int[] lemma, int variables) {
    boolean[] isFalse = new boolean[2 * variables + 1];
    for (int literal : lemma) {
      isFalse[variables + literal] = true;
    }
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int[] clause : clauses) {
        int open = 0;
        int unit = 0;
        for (int literal : clause) {
          if (!isFalse[variables + literal]) {
            open++;
            unit = literal;
          }
        }
        if (open == 0) {
          return true;
        }
        if (open == 1 && !isFalse[variables - unit]) {
          isFalse[variables - unit] = true;
          changed = true;
        }
      }
    }
    return false;
  }
}
