package nsnetsat.internal.cnf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Checks a DRAT proof by the definition, deletions included, sharing no code with the solver. */
public final class RupChecker {
  private RupChecker() {}

  /** Whether the proof is {@linkplain #accepts accepted}, and ends with the empty clause. */
  public static boolean refutes(Cnf formula, String proof) {
    return ("\n" + proof).endsWith("\n0\n") && accepts(formula, proof);
  }

  /**
   * Whether every lemma follows by unit propagation, or has the RAT property on a first literal
   * whose variable is not the formula's.
   */
  public static boolean accepts(Cnf formula, String proof) {
    List<int[]> clauses = new ArrayList<>();
    Formulas.clauses(formula).forEach(clause -> clauses.add(canonical(clause)));
    int variables = formula.variables();
    for (String line : proof.lines().toList()) {
      int[] written =
          Arrays.stream(line.replace("d ", "").split(" ")).mapToInt(Integer::parseInt).toArray();
      int[] clause = canonical(written);
      variables = Math.max(variables, Math.abs(written[0]));
      if (line.startsWith("d ")) {
        clauses.remove(
            clauses.stream().filter(c -> Arrays.equals(c, clause)).findAny().orElseThrow());
      } else if (follows(clauses, clause, variables)
          || (Math.abs(written[0]) > formula.variables()
              && resolventsFollow(clauses, clause, written[0], variables))) {
        clauses.add(clause);
      } else {
        return false;
      }
    }
    return true;
  }

  private static boolean resolventsFollow(
      List<int[]> clauses, int[] lemma, int pivot, int variables) {
    return clauses.stream()
        .filter(clause -> Arrays.binarySearch(clause, -pivot) >= 0)
        .map(clause ->
            IntStream.concat(Arrays.stream(lemma), Arrays.stream(clause).filter(l -> l != -pivot)))
        .allMatch(resolvent -> follows(clauses, resolvent.toArray(), variables));
  }

  static int[] canonical(int[] clause) {
    return Arrays.stream(clause).filter(literal -> literal != 0).distinct().sorted().toArray();
  }

  static boolean follows(List<int[]> clauses, int[] lemma, int variables) {
    boolean[] isFalse = new boolean[2 * variables + 1];
    for (int literal : lemma) {
      if (isFalse[variables - literal]) {
        return true;
      }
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
