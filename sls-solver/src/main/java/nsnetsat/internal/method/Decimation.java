package nsnetsat.internal.method;

import java.util.Arrays;
import java.util.SplittableRandom;
import nsnetsat.internal.cdcl.Cdcl;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.estimation.Estimator;
import nsnetsat.internal.marginals.Rounding;

/**
 * The paper's Algorithm 1: fix the most certain variable, simplify, and estimate again. There is no
 * backtracking, so a conflict ends it without an answer.
 */
public final class Decimation {
  /** Up to this many variables, each step fixes one, as in the paper. */
  private static final int SMALL = 300;

  /** Beyond that, a step fixes one in this many. */
  private static final int SHARE = 100;

  private Decimation() {}

  public static Outcome run(Task task, Estimator estimator) {
    Cdcl fixed = new Cdcl(task.cnf(), Cdcl.Setup.PLAIN);
    int step = task.cnf().variables() <= SMALL ? 1 : task.cnf().variables() / SHARE;
    double[] marginals = task.estimate().marginals();
    Cnf rest = propagated(fixed);
    while (!fixed.isRefuted() && rest.clauses() > 0) {
      task.stop().check();
      if (fixed.statistics().units() > 0) {
        marginals = estimator.marginals(rest, task.settings().rounds(), task.stop());
      }
      fixMostCertain(fixed, rest, marginals, step, task.random());
      rest = propagated(fixed);
    }
    if (fixed.isRefuted()) {
      return new Outcome.Unknown();
    }
    boolean[] model = fixed.simplified().restore(new boolean[marginals.length]);
    return new Outcome.Satisfiable(model, "decimation");
  }

  private static Cnf propagated(Cdcl fixed) {
    fixed.probe();
    return fixed.simplified().cnf();
  }

  private static void fixMostCertain(
      Cdcl fixed, Cnf rest, double[] marginals, int count, SplittableRandom random) {
    boolean[] values = Rounding.round(marginals, random);
    long[] ranked = byCertainty(rest, marginals);
    for (int i = ranked.length - 1; i >= Math.max(0, ranked.length - count); i--) {
      int variable = (int) ranked[i];
      if (fixed.probe().value(Literals.of(variable, true)) == 0) {
        fixed.addClause(Literals.of(variable, values[variable]));
      }
    }
  }

  /** The variables that still occur, each below the bits of its {@code |b(1) - b(0)|}, sorted. */
  private static long[] byCertainty(Cnf rest, double[] marginals) {
    boolean[] seen = new boolean[marginals.length];
    long[] ranked = new long[marginals.length];
    int count = 0;
    for (int literal : rest.literals()) {
      int v = Literals.variable(literal);
      if (!seen[v]) {
        seen[v] = true;
        long certainty = Float.floatToIntBits((float) Math.abs(2 * marginals[v] - 1));
        ranked[count++] = certainty << 32 | v;
      }
    }
    Arrays.sort(ranked, 0, count);
    return Arrays.copyOf(ranked, count);
  }
}
