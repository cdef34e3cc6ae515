package nsnetsat.internal.data;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.CnfBuilder;
import nsnetsat.internal.cnf.Literals;

/** A formula under construction, and the random choices that all generators share. */
final class RandomClauses {
  private final CnfBuilder builder = new CnfBuilder();
  private final Set<List<Integer>> seen = new HashSet<>();
  private final RandomGenerator random;

  RandomClauses(RandomGenerator random) {
    this.random = random;
  }

  /** Different numbers below a bound, in random order. */
  int[] distinct(int count, int bound) {
    int[] chosen = new int[count];
    for (int i = 0; i < count; ) {
      chosen[i] = random.nextInt(bound);
      int first = 0;
      while (chosen[first] != chosen[i]) {
        first++;
      }
      i += first == i ? 1 : 0;
    }
    return chosen;
  }

  /** A literal of each variable, negated with probability one half. */
  int[] signed(int[] variables) {
    return Arrays.stream(variables).map(v -> Literals.of(v, random.nextBoolean())).toArray();
  }

  /** A clause of different variables, each choice and sign as likely as any other. */
  int[] uniform(int length, int variables) {
    return signed(distinct(length, variables));
  }

  /** Adds a clause unless the formula has it already, and says whether it did. */
  boolean addIfNew(int... literals) {
    boolean isNew = seen.add(Arrays.stream(literals).sorted().boxed().toList());
    if (isNew) {
      add(literals);
    }
    return isNew;
  }

  void add(int... literals) {
    builder.addClause(literals);
  }

  Cnf build(int variables) {
    return builder.build(variables);
  }
}
