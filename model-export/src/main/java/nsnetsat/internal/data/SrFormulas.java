package nsnetsat.internal.data;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import nsnetsat.internal.cdcl.Cdcl.Status;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.count.exact.Oracle;

/** NeuroSAT's SR distribution (Selsam et al., ICLR 2019), with clauses of at most four literals. */
final class SrFormulas {
  private static final int LONGEST = 4;
  // Clauses a variable at which a large formula of this kind turns unsatisfiable.
  private static final double TYPICAL_DENSITY = 4.8;

  private SrFormulas() {}

  /**
   * Adds clauses until there is no model, then negates one literal of the last. Empty if Sat4j
   * cannot tell where that is.
   */
  static Optional<Cnf> lastSatisfiable(int variables, RandomGenerator random) {
    RandomClauses clauses = new RandomClauses(random);
    Oracle oracle = new Oracle(Cnf.of(variables), Stop.NEVER);
    boolean[] model = new boolean[variables];
    while (true) {
      int[] clause = nextClause(variables, clauses, random);
      oracle.add(clause);
      if (!satisfies(model, clause)) {
        Status answer = oracle.ask(Family.CONFLICTS_PER_CHECK);
        if (answer == Status.UNKNOWN) {
          return Optional.empty();
        }
        if (answer == Status.UNSATISFIABLE) {
          clause[0] = Literals.negate(clause[0]);
          clauses.add(clause);
          return Optional.of(clauses.build(variables));
        }
        model = oracle.model();
      }
      clauses.add(clause);
    }
  }

  static Cnf atTypicalDensity(int variables, RandomGenerator random) {
    RandomClauses clauses = new RandomClauses(random);
    for (int c = 0; c < TYPICAL_DENSITY * variables; c++) {
      clauses.add(nextClause(variables, clauses, random));
    }
    return clauses.build(variables);
  }

  private static int[] nextClause(int variables, RandomClauses clauses, RandomGenerator random) {
    int length = random.nextDouble() < 0.3 ? 2 : 3;
    while (length < LONGEST && random.nextDouble() < 0.6) {
      length++;
    }
    return clauses.uniform(length, variables);
  }

  private static boolean satisfies(boolean[] model, int[] clause) {
    return Arrays.stream(clause).anyMatch(literal -> Literals.isTrue(literal, model));
  }
}
