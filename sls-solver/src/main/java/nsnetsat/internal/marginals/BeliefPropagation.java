package nsnetsat.internal.marginals;

import java.util.Arrays;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;

/**
 * Synchronous, undamped belief propagation in log space: the paper's equation 5 and its baseline.
 *
 * <p>With normalised incoming messages, a clause's message to the value that satisfies it is always
 * log 1. So an edge stores one number, the message to the other value, and a round is linear in the
 * formula's size.
 *
 * <p>Counting's {@code SumProduct} and {@code Reinforcement} have their own forms of the clause's
 * message. The first damps and caps it, and the second takes it in floats, many clauses at a time.
 * Where messages saturate, as they do behind unit clauses, another form of this arithmetic ends in
 * other marginals.
 */
public final class BeliefPropagation implements MarginalSource {
  /** Stands for log 0, which a unit clause sends, so that messages can be subtracted again. */
  private static final double LOG_ZERO = -100;

  @Override
  public double[] marginals(Cnf cnf, int rounds, Stop stop) {
    int[] literals = cnf.literals();
    double[] toFalse = new double[cnf.size()];
    double[] belief = new double[2 * cnf.variables()];
    for (int round = 0; round < rounds; round++) {
      for (int c = 0; c < cnf.clauses(); c++) {
        stop.checkAt(c);
        updateClause(literals, cnf.starts()[c], cnf.starts()[c + 1], belief, toFalse);
      }
      Arrays.fill(belief, 0);
      for (int e = 0; e < literals.length; e++) {
        belief[Literals.negate(literals[e])] += toFalse[e];
      }
    }
    double[] marginals = new double[cnf.variables()];
    for (int v = 0; v < marginals.length; v++) {
      marginals[v] = Rounding.marginal(belief[2 * v] - belief[2 * v + 1]);
    }
    return marginals;
  }

  private static void updateClause(
      int[] literals, int from, int to, double[] belief, double[] toFalse) {
    double allFalse = 0;
    for (int e = from; e < to; e++) {
      int literal = literals[e];
      toFalse[e] = variableToClause(belief[Literals.negate(literal)] - toFalse[e], belief[literal]);
      allFalse += toFalse[e];
    }
    for (int e = from; e < to; e++) {
      toFalse[e] = clauseToVariable(allFalse - toFalse[e]);
    }
  }

  /** Equation 5, left: the log probability that a literal is false without this clause. */
  private static double variableToClause(double forFalse, double forTrue) {
    double gap = forTrue - forFalse;
    return -Math.max(gap, 0) - Math.log1p(Math.exp(-Math.abs(gap)));
  }

  /** Equation 5, right: the log probability that some other literal satisfies the clause. */
  private static double clauseToVariable(double othersFalse) {
    return othersFalse < 0 ? Math.max(Math.log(-Math.expm1(othersFalse)), LOG_ZERO) : LOG_ZERO;
  }
}
