package nsnetsat.internal.count;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.CnfBuilder;

/** Seeded formulas for the counting tests, and their models by trying every assignment. */
public final class SmallFormulas {
  private SmallFormulas() {}

  /** Gates and random clauses, with units, repeats, tautologies and unused variables. */
  public static Cnf mixed(Random random, int variables) {
    CnfBuilder clauses = new CnfBuilder();
    double gateShare = random.nextDouble();
    for (int out = 3; out <= variables; out++) {
      int a = literal(random, out - 1);
      int b = literal(random, out - 1);
      int[][][] gates = {
        {{-out, a}, {-out, b}, {out, -a, -b}},
        {{-out, a, b}, {-out, -a, -b}, {out, -a, b}, {out, a, -b}},
        {{-out, a}, {out, -a}}
      };
      if (random.nextDouble() < gateShare) {
        Arrays.stream(gates[random.nextInt(gates.length)]).forEach(clauses::addDimacs);
      }
    }
    int loose = (int) (random.nextDouble() * variables * (4.2 - 3.5 * gateShare));
    for (int c = 0; c < loose; c++) {
      int length = random.nextInt(30) == 0 ? 1 : random.nextInt(2, 6);
      clauses.addDimacs(IntStream.range(0, length).map(k -> literal(random, variables)).toArray());
    }
    return clauses.build(variables);
  }

  public static Cnf threeSat(Random random, int variables, int clauses) {
    return random(random, 3, variables, clauses);
  }

  public static Cnf random(Random random, int length, int variables, int clauses) {
    CnfBuilder builder = new CnfBuilder();
    for (int c = 0; c < clauses; c++) {
      builder.addDimacs(IntStream.range(0, length).map(k -> literal(random, variables)).toArray());
    }
    return builder.build(variables).normalized();
  }

  /** The formulas on disjoint variables, whose count is the product of theirs. */
  public static Cnf sideBySide(List<Cnf> parts) {
    CnfBuilder builder = new CnfBuilder();
    int offset = 0;
    for (Cnf part : parts) {
      for (int c = 0; c < part.clauses(); c++) {
        for (int k = part.starts()[c]; k < part.starts()[c + 1]; k++) {
          builder.add(part.literals()[k] + 2 * offset);
        }
        builder.endClause();
      }
      offset += part.variables();
    }
    return builder.build(offset);
  }

  public static boolean[] randomProjection(Random random, int variables) {
    double share = random.nextBoolean() ? 1 : random.nextDouble();
    boolean[] projected = new boolean[variables];
    for (int v = 0; v < variables; v++) {
      projected[v] = random.nextDouble() < share;
    }
    return projected;
  }

  public static boolean[] all(int variables) {
    boolean[] projected = new boolean[variables];
    Arrays.fill(projected, true);
    return projected;
  }

  public static int[] members(boolean[] projected) {
    return IntStream.range(0, projected.length).filter(v -> projected[v]).toArray();
  }

  public static List<boolean[]> models(Cnf cnf) {
    List<boolean[]> models = new ArrayList<>();
    boolean[] assignment = new boolean[cnf.variables()];
    for (int bits = 0; bits < 1 << cnf.variables(); bits++) {
      for (int v = 0; v < assignment.length; v++) {
        assignment[v] = (bits >> v & 1) != 0;
      }
      if (cnf.unsatisfied(assignment) == 0) {
        models.add(assignment.clone());
      }
    }
    return models;
  }

  public static BigInteger count(Cnf cnf, boolean[] projected) {
    BitSet shadows = new BitSet();
    for (boolean[] model : models(cnf)) {
      shadows.set(Arrays.stream(members(projected)).map(v -> model[v] ? 1 << v : 0).sum());
    }
    return BigInteger.valueOf(shadows.cardinality());
  }

  private static int literal(Random random, int variables) {
    return (1 + random.nextInt(variables)) * (random.nextBoolean() ? 1 : -1);
  }
}
