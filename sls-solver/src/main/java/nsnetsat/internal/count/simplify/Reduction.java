package nsnetsat.internal.count.simplify;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.CnfBuilder;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.count.exact.Propagator;
import org.jspecify.annotations.Nullable;

/**
 * A counting problem that stands for another: the other's count is this one's times two to the
 * power of {@code doublings}. The formula is normalized, has no unit clause and uses every
 * variable; or it is the empty clause alone.
 *
 * @param projected the variables that tell models apart
 */
public record Reduction(Cnf cnf, boolean[] projected, int doublings) {
  /**
   * A formula with its units propagated and its unused variables taken out.
   *
   * @param projection variables from 0, or null for all
   */
  public static Reduction of(Cnf cnf, int @Nullable [] projection) {
    boolean[] projected = new boolean[cnf.variables()];
    if (projection == null) {
      Arrays.fill(projected, true);
    } else {
      for (int variable : projection) {
        projected[variable] = true;
      }
    }
    return compact(cnf, projected, 0);
  }

  /** What the count of the components must be multiplied by; 0 if the formula is refuted. */
  public BigInteger settledFactor() {
    return cnf.hasEmptyClause() ? BigInteger.ZERO : BigInteger.ONE.shiftLeft(doublings);
  }

  /** Whether no component is left. */
  public boolean isSettled() {
    return cnf.variables() == 0;
  }

  public boolean projectsEverything() {
    return IntStream.range(0, projected.length).allMatch(v -> projected[v]);
  }

  /**
   * The next step.
   *
   * @param counted the projected variables, less those that the step has shown to follow from
   *     others
   */
  Reduction with(CnfBuilder clauses, boolean[] counted) {
    return compact(clauses.build(cnf.variables()), counted, doublings);
  }

  static Reduction refuted() {
    return new Reduction(Cnf.of(0, new int[0]), new boolean[0], 0);
  }

  int[] clause(int index) {
    return Arrays.copyOfRange(cnf.literals(), cnf.starts()[index], cnf.starts()[index + 1]);
  }

  static void append(int[] clause, CnfBuilder clauses) {
    for (int literal : clause) {
      clauses.add(literal);
    }
    clauses.endClause();
  }

  private static Reduction compact(Cnf formula, boolean[] projected, int doublings) {
    Cnf cnf = formula.normalized();
    Propagator units = new Propagator(cnf);
    if (units.refuted()) {
      return refuted();
    }
    int[] literals = cnf.literals();
    int[] starts = cnf.starts();
    boolean[] satisfied = new boolean[cnf.clauses()];
    boolean[] used = new boolean[cnf.variables()];
    for (int c = 0; c < cnf.clauses(); c++) {
      for (int k = starts[c]; k < starts[c + 1]; k++) {
        satisfied[c] |= units.isTrue(literals[k]);
      }
      for (int k = starts[c]; k < starts[c + 1] && !satisfied[c]; k++) {
        used[Literals.variable(literals[k])] |= !units.isFalse(literals[k]);
      }
    }
    int[] renamed = new int[cnf.variables()];
    boolean[] stillProjected = new boolean[cnf.variables()];
    int variables = 0;
    int free = 0;
    for (int v = 0; v < cnf.variables(); v++) {
      if (used[v]) {
        stillProjected[variables] = projected[v];
        renamed[v] = variables++;
      } else if (projected[v] && !units.isAssigned(v)) {
        free++;
      }
    }
    CnfBuilder rest = new CnfBuilder();
    for (int c = 0; c < cnf.clauses(); c++) {
      if (!satisfied[c]) {
        for (int k = starts[c]; k < starts[c + 1]; k++) {
          int literal = literals[k];
          if (!units.isFalse(literal)) {
            rest.add(
                Literals.of(renamed[Literals.variable(literal)], Literals.isPositive(literal)));
          }
        }
        rest.endClause();
      }
    }
    return new Reduction(
        rest.build(variables), Arrays.copyOf(stillProjected, variables), doublings + free);
  }
}
