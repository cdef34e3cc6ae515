package nsnetsat.internal.data;

import java.util.random.RandomGenerator;
import nsnetsat.internal.cnf.Cnf;

/** Uniform random k-SAT at or a little below the threshold of satisfiability. */
public final class UniformFormulas {
  // Clauses a variable at the threshold, by clause length (Mertens, Mézard and Zecchina, 2006).
  private static final double[] THRESHOLD = {0, 0, 1, 4.267, 9.931, 21.117, 43.37, 87.79};
  private static final double LIGHTEST_LOAD = 0.85;

  private UniformFormulas() {}

  /** Clauses a variable at the threshold; beyond the table, its asymptotic value. */
  static double threshold(int length) {
    return length < THRESHOLD.length ? THRESHOLD[length] : Math.scalb(Math.log(2), length) - 0.85;
  }

  public static Cnf withRatio(int length, double ratio, int variables, RandomGenerator random) {
    RandomClauses clauses = new RandomClauses(random);
    for (long c = Math.round(ratio * variables); c > 0; c--) {
      clauses.add(clauses.uniform(length, variables));
    }
    return clauses.build(variables);
  }

  /** The paper's 3-SAT, with Crawford and Auton's correction for small sizes. */
  static Cnf threeSat(int variables, RandomGenerator random) {
    RandomClauses clauses = new RandomClauses(random);
    int wanted = (int) (4.258 * variables + 58.26 * Math.pow(variables, -2.0 / 3));
    for (int added = 0; added < wanted; ) {
      added += clauses.addIfNew(clauses.uniform(3, variables)) ? 1 : 0;
    }
    return clauses.build(variables);
  }

  static Cnf mixed(int variables, RandomGenerator random) {
    int shortest = random.nextInt(2, 5);
    int longest = random.nextInt(Math.max(4, shortest + 1), THRESHOLD.length);
    return withLengths(shortest, longest, variables, random);
  }

  /** Each clause takes up its own length's share of the threshold. */
  static Cnf withLengths(int shortest, int longest, int variables, RandomGenerator random) {
    RandomClauses clauses = new RandomClauses(random);
    double room = variables * random.nextDouble(LIGHTEST_LOAD, 1);
    while (room > 0) {
      int length = random.nextInt(shortest, longest + 1);
      clauses.add(clauses.uniform(length, variables));
      // Mixed with longer clauses, binary ones weigh about half of what they do alone.
      room -= (length == 2 ? 0.55 : 1) / THRESHOLD[length];
    }
    return clauses.build(variables);
  }
}
