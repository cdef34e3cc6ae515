package nsnetsat.internal.data;

import static nsnetsat.internal.cnf.Literals.negate;

import java.util.random.RandomGenerator;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Literals;

/**
 * Inverting a random circuit of AND and XOR gates with negations, in Tseitin's encoding. Its
 * outputs are fixed to what one random input gives, so there is always a model.
 */
final class CircuitFormulas {
  private CircuitFormulas() {}

  static Cnf draw(int variables, RandomGenerator random) {
    RandomClauses clauses = new RandomClauses(random);
    int inputs = Math.max(3, (int) (variables * random.nextDouble(0.2, 0.45)));
    double xorShare = random.nextDouble(0, 0.5);
    boolean[] values = new boolean[variables];
    boolean[] used = new boolean[variables];
    for (int v = 0; v < inputs; v++) {
      values[v] = random.nextBoolean();
    }
    int oldestUnused = 0;
    for (int gate = inputs; gate < variables; gate++) {
      while (used[oldestUnused]) {
        oldestUnused++;
      }
      int other = (oldestUnused + random.nextInt(1, gate)) % gate;
      used[oldestUnused] = true;
      used[other] = true;
      int[] in = clauses.signed(new int[] {oldestUnused, other});
      boolean first = Literals.isTrue(in[0], values);
      boolean second = Literals.isTrue(in[1], values);
      if (random.nextDouble() < xorShare) {
        values[gate] = first ^ second;
        addXor(Literals.of(gate, true), in[0], in[1], clauses);
      } else {
        values[gate] = first && second;
        addAnd(Literals.of(gate, true), in[0], in[1], clauses);
      }
    }
    for (int gate = inputs; gate < variables; gate++) {
      if (!used[gate]) {
        clauses.add(Literals.of(gate, values[gate]));
      }
    }
    return clauses.build(variables);
  }

  private static void addAnd(int out, int a, int b, RandomClauses clauses) {
    clauses.add(negate(out), a);
    clauses.add(negate(out), b);
    clauses.add(out, negate(a), negate(b));
  }

  private static void addXor(int out, int a, int b, RandomClauses clauses) {
    clauses.add(negate(out), a, b);
    clauses.add(negate(out), negate(a), negate(b));
    clauses.add(out, negate(a), b);
    clauses.add(out, a, negate(b));
  }
}
