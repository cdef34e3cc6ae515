package nsnetsat.internal.pigeonhole;

import nsnetsat.internal.cdcl.Cdcl;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Literals;
import org.jspecify.annotations.Nullable;

/**
 * Which literals exclude each other. It asks unit propagation, and so sees an at-most-one
 * constraint in any encoding that propagates (Biere, Le Berre, Lonca and Manthey, "Detecting
 * Cardinality Constraints in CNF", SAT 2014). A literal is probed when it is first asked for.
 */
final class ConflictGraph {
  private static final int[] FAILED = {};

  private final Cdcl cdcl;
  private final Cdcl.Probe probe;
  private final int[] @Nullable [] excluded;
  private long entries;

  ConflictGraph(Cnf cnf) {
    cdcl = new Cdcl(cnf, Cdcl.Setup.PLAIN);
    probe = cdcl.probe();
    excluded = new int[2 * cnf.variables()][];
  }

  /** The literals that this one makes false. Not to be written to. */
  int[] excludedBy(int literal) {
    int[] known = excluded[literal];
    if (known == null) {
      known = propagate(literal);
      excluded[literal] = known;
    }
    return known;
  }

  /** Whether the literal leads to a conflict by itself. */
  @SuppressWarnings("ReferenceEquality") // FAILED is a sentinel.
  boolean fails(int literal) {
    return excludedBy(literal) == FAILED;
  }

  boolean isTrue(int literal) {
    return probe.value(literal) > 0;
  }

  /** The length of all lists so far. */
  long entries() {
    return entries;
  }

  long work() {
    return cdcl.work() + 10 * entries;
  }

  private int[] propagate(int literal) {
    int root = probe.assigned();
    if (!probe.assume(literal)) {
      return FAILED;
    }
    int[] falsified = new int[probe.assigned() - root];
    for (int i = 0; i < falsified.length; i++) {
      falsified[i] = Literals.negate(probe.trail(root + i));
    }
    probe.backtrack(0);
    entries += falsified.length;
    return falsified;
  }
}
