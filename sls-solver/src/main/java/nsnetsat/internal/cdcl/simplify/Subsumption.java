package nsnetsat.internal.cdcl.simplify;

import nsnetsat.internal.cdcl.store.Arena;
import nsnetsat.internal.cdcl.store.Database;
import nsnetsat.internal.cdcl.store.RadixSort;
import nsnetsat.internal.cdcl.store.VariableFlags;
import nsnetsat.internal.tuning.Constant;

/**
 * Removes the irredundant clauses that hold all literals of another, and shortens those that do but
 * for one opposite literal. Clauses are taken shortest first, and each is then listed under its
 * rarest variable alone (Zhang, SAT 2005). The formula must be detached.
 */
final class Subsumption {
  private static final int UNRELATED = -2;
  private static final int SUBSET = -1;

  private final Database database;
  private final Arena arena;
  private final VariableFlags flags;
  private final int[] counts;
  private final boolean[] marked;
  private final int[] shorter = new int[Constant.SUBSUME_SIZE.intValue()];

  /** For each variable, where its list starts and ends in {@link #listed}. */
  private final int[] starts;

  private final int[] ends;

  /** Pairs of a clause's signature, with a bit for each variable modulo 32, and the clause. */
  private int[] listed = new int[0];

  Subsumption(Database database) {
    this.database = database;
    arena = database.arena;
    flags = database.flags;
    counts = new int[flags.variables];
    marked = new boolean[2 * flags.variables];
    starts = new int[flags.variables];
    ends = new int[flags.variables];
  }

  void run(long limit) {
    RadixSort bySize = candidates();
    int[] homes = layOut(bySize);
    for (int i = 0; i < bySize.size(); i++) {
      if (!database.ticks.isBelow(limit) || database.refuted) {
        return;
      }
      int clause = bySize.item(i);
      check(clause);
      if (!arena.isGarbage(clause)) {
        listed[ends[homes[i]]++] = signature(clause);
        listed[ends[homes[i]]++] = clause;
      }
    }
    for (int variable = 0; variable < flags.variables; variable++) {
      flags.tried(variable, VariableFlags.SUBSUMING);
    }
  }

  /** A pair of clauses can be new only if two of their common variables are in a new clause. */
  private RadixSort candidates() {
    RadixSort bySize = new RadixSort();
    for (int clause = Arena.FIRST; clause < arena.end; clause = arena.next(clause)) {
      if (arena.isIrredundant(clause)
          && arena.size(clause) <= shorter.length
          && database.clean(clause)
          && countNewVariables(clause) >= 2) {
        bySize.add(arena.size(clause), clause);
      }
    }
    bySize.sort();
    database.ticks.count += 3L * arena.end;
    return bySize;
  }

  private int countNewVariables(int clause) {
    int fresh = 0;
    for (int at = clause + Arena.HEADER; at < arena.limit(clause); at++) {
      counts[arena.words[at] >> 1]++;
      fresh += flags.isNew(arena.words[at] >> 1, VariableFlags.SUBSUMING) ? 1 : 0;
    }
    return fresh;
  }

  /** Makes room for the lists, and returns the variable that each clause will be listed under. */
  private int[] layOut(RadixSort clauses) {
    int[] homes = new int[clauses.size()];
    for (int i = 0; i < homes.length; i++) {
      homes[i] = rarestVariable(clauses.item(i));
      ends[homes[i]] += 2;
    }
    for (int variable = 1; variable < starts.length; variable++) {
      starts[variable] = starts[variable - 1] + ends[variable - 1];
    }
    System.arraycopy(starts, 0, ends, 0, starts.length);
    listed = new int[2 * homes.length];
    return homes;
  }

  private int rarestVariable(int clause) {
    int rarest = arena.literal(clause, 0) >> 1;
    for (int at = clause + Arena.HEADER; at < arena.limit(clause); at++) {
      if (counts[arena.words[at] >> 1] < counts[rarest]) {
        rarest = arena.words[at] >> 1;
      }
    }
    return rarest;
  }

  private int signature(int clause) {
    int signature = 0;
    for (int at = clause + Arena.HEADER; at < arena.limit(clause); at++) {
      signature |= 1 << (arena.words[at] >> 1);
    }
    return signature;
  }

  private void check(int clause) {
    while (!arena.isGarbage(clause)) {
      arena.mark(clause, marked, true);
      int relation = UNRELATED;
      int signature = signature(clause);
      for (int i = 0; i < arena.size(clause) && relation == UNRELATED; i++) {
        relation = scan(arena.literal(clause, i) >> 1, signature);
      }
      arena.mark(clause, marked, false);
      if (relation == UNRELATED) {
        return;
      }
      if (relation == SUBSET) {
        database.remove(clause);
      } else {
        removeLiteral(clause, relation);
      }
    }
  }

  private int scan(int variable, int signature) {
    database.ticks.count += 15 + (ends[variable] - starts[variable]) / 2;
    for (int at = starts[variable]; at < ends[variable]; at += 2) {
      if ((listed[at] & ~signature) == 0) {
        int relation = relate(listed[at + 1]);
        if (relation != UNRELATED) {
          return relation;
        }
      }
    }
    return UNRELATED;
  }

  /** How a clause relates to the marked one: as a constant says, or by the literal it removes. */
  private int relate(int other) {
    database.ticks.count += 10;
    int relation = SUBSET;
    for (int at = other + Arena.HEADER; at < arena.limit(other); at++) {
      int literal = arena.words[at];
      if (!marked[literal]) {
        if (relation != SUBSET || !marked[literal ^ 1]) {
          return UNRELATED;
        }
        relation = literal ^ 1;
      }
    }
    return relation;
  }

  private void removeLiteral(int clause, int literal) {
    int size = arena.copyWithout(clause, literal, shorter, 0);
    if (size == 1) {
      database.deriveUnit(shorter[0]);
      database.remove(clause);
    } else {
      database.strengthen(clause, shorter, size);
    }
  }
}
