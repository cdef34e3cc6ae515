package nsnetsat.internal.sat4j;

import java.math.BigInteger;
import java.util.Arrays;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Cubes;
import nsnetsat.internal.cnf.DecisionTree;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.marginals.ExactMarginals;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

/**
 * Exact marginals and counts from Sat4j, which enumerates cubes: partial assignments that satisfy
 * every clause, each standing for all its completions. The cubes are the leaves of a {@link
 * DecisionTree}, so time is linear in their number.
 */
public final class AllSat {
  private static final int CONFLICTS_BETWEEN_LOOKS = 2000;

  private AllSat() {}

  public static ExactMarginals enumerate(Cnf formula, Stop stop) {
    Cnf cnf = formula.normalized();
    int variables = cnf.variables();
    ISolver solver = SolverFactory.newGlucose21();
    solver.newVar(variables);
    try {
      Verifier.addClauses(solver, cnf, variable -> variable + 1, stop);
    } catch (ContradictionException _) {
      return new ExactMarginals(BigInteger.ZERO, new double[variables], new boolean[variables]);
    }
    Cubes finder = new Cubes(cnf);
    BigInteger count = BigInteger.ZERO;
    BigInteger[] countOfLiteral = new BigInteger[2 * variables];
    Arrays.fill(countOfLiteral, BigInteger.ZERO);
    boolean[] model = new boolean[variables];
    for (DecisionTree tree = new DecisionTree(); !tree.isExhausted(); tree.backtrack()) {
      int[] prefix = tree.path();
      if (hasModel(solver, prefix, stop)) {
        model = model(solver, variables);
        int[] cube = finder.shrink(model, prefix);
        BigInteger completions = BigInteger.ONE.shiftLeft(variables - cube.length);
        count = count.add(completions);
        for (int i = 0; i < cube.length; i++) {
          countOfLiteral[cube[i]] = countOfLiteral[cube[i]].add(completions);
          if (i >= prefix.length) {
            tree.extend(cube[i]);
          }
        }
      }
    }
    double[] marginals = new double[variables];
    for (int v = 0; v < variables && count.signum() > 0; v++) {
      // Cubes that leave a variable out give half their models to each value.
      BigInteger lead =
          countOfLiteral[Literals.of(v, true)].subtract(countOfLiteral[Literals.of(v, false)]);
      marginals[v] = ExactMarginals.share(count.add(lead), count.shiftLeft(1));
    }
    return new ExactMarginals(count, marginals, model);
  }

  private static boolean[] model(ISolver solver, int variables) {
    boolean[] model = new boolean[variables];
    Arrays.stream(solver.model()).filter(signed -> signed > 0).forEach(v -> model[v - 1] = true);
    return model;
  }

  private static boolean hasModel(ISolver solver, int[] assumptions, Stop stop) {
    VecInt signed = new VecInt(Literals.toDimacs(assumptions));
    while (true) {
      stop.check();
      // A limit in conflicts, unlike one in seconds, starts no timer thread.
      solver.setTimeoutOnConflicts(CONFLICTS_BETWEEN_LOOKS);
      try {
        return solver.isSatisfiable(signed);
      } catch (TimeoutException _) {
        // What was learned stays for the next turn.
      }
    }
  }
}
