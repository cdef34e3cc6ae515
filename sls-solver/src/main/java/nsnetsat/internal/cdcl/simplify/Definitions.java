package nsnetsat.internal.cdcl.simplify;

import java.util.Arrays;
import nsnetsat.internal.cdcl.store.Arena;
import nsnetsat.internal.cdcl.store.Database;
import nsnetsat.internal.cdcl.store.Ticks;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.tuning.Constant;

/**
 * Finds clauses that define a variable: without it, they contradict each other. Its other clauses
 * then need not be resolved among themselves (Eén and Biere, SAT 2005). A conjunction of any size
 * is found by its shape, and any function of a few inputs by its truth table.
 */
final class Definitions {
  /** The truth tables of six inputs. */
  private static final long[] COLUMNS = {
    0xaaaaaaaaaaaaaaaaL,
    0xccccccccccccccccL,
    0xf0f0f0f0f0f0f0f0L,
    0xff00ff00ff00ff00L,
    0xffff0000ffff0000L,
    0xffffffff00000000L
  };

  private static final int MOST_CLAUSES = 64;
  private static final int LONGEST_CLAUSE = Constant.GATE_SIZE.intValue();

  private final Arena arena;
  private final Ticks ticks;
  private final boolean[] marked;

  /** For a variable among the inputs, one more than its column. */
  private final byte[] columns;

  private final IntList inputs = new IntList();
  private final IntList shortClauses = new IntList();
  private final long[] tables = new long[MOST_CLAUSES];

  /** The clauses of the definition. */
  private final IntList found = new IntList();

  Definitions(Database database) {
    arena = database.arena;
    ticks = database.ticks;
    marked = new boolean[2 * database.flags.variables];
    columns = new byte[database.flags.variables];
  }

  /** Looks for a definition among the clauses that hold a literal and those with its opposite. */
  boolean find(int literal, IntList holding, IntList opposing) {
    found.clear();
    return findConjunction(literal, holding, opposing)
        || findConjunction(literal ^ 1, opposing, holding)
        || findByTable(literal >> 1, holding, opposing);
  }

  /** Moves the clauses of the definition to the front of a list, and counts them. */
  int moveToFront(IntList clauses) {
    int front = 0;
    for (int i = 0; i < clauses.size(); i++) {
      int clause = clauses.get(i);
      for (int j = 0; j < found.size(); j++) {
        if (found.get(j) == clause) {
          clauses.set(i, clauses.get(front));
          clauses.set(front++, clause);
        }
      }
    }
    ticks.count += (long) clauses.size() * found.size();
    return front;
  }

  /** Finds a clause of the output whose other literals are each excluded by the output. */
  private boolean findConjunction(int output, IntList holding, IntList opposing) {
    markExcluded(output, opposing, true);
    int base = Arena.NONE;
    for (int i = 0; i < holding.size() && base == Arena.NONE; i++) {
      base = isMarkedBut(holding.get(i), output) ? holding.get(i) : Arena.NONE;
    }
    markExcluded(output, opposing, false);
    if (base == Arena.NONE) {
      return false;
    }
    found.add(base);
    arena.mark(base, marked, true);
    for (int i = 0; i < opposing.size(); i++) {
      if (arena.size(opposing.get(i)) == 2 && marked[excluded(opposing.get(i), output)]) {
        found.add(opposing.get(i));
      }
    }
    arena.mark(base, marked, false);
    return true;
  }

  private void markExcluded(int output, IntList opposing, boolean mark) {
    for (int i = 0; i < opposing.size(); i++) {
      if (arena.size(opposing.get(i)) == 2) {
        marked[excluded(opposing.get(i), output)] = mark;
      }
    }
  }

  /** The literal that a binary clause makes false when the output is true. */
  private int excluded(int binary, int output) {
    return arena.literal(binary, 0) ^ arena.literal(binary, 1) ^ output;
  }

  private boolean isMarkedBut(int clause, int exception) {
    for (int at = clause + Arena.HEADER; at < arena.limit(clause); at++) {
      if (arena.words[at] != exception && !marked[arena.words[at]]) {
        return false;
      }
    }
    return true;
  }

  private boolean findByTable(int variable, IntList holding, IntList opposing) {
    shortClauses.clear();
    addShort(holding);
    int seeds = shortClauses.size();
    addShort(opposing);
    long covered = 0;
    for (int seed = 0; seed < seeds && shortClauses.size() > 2; seed++) {
      if ((covered >> seed & 1) == 0) {
        covered |= tabulateAround(seed, variable);
        if (conjunctionOfTables() == 0) {
          keepNeeded();
          return true;
        }
      }
    }
    return false;
  }

  private void addShort(IntList clauses) {
    for (int i = 0, room = MOST_CLAUSES / 2; i < clauses.size() && room > 0; i++) {
      if (arena.size(clauses.get(i)) <= LONGEST_CLAUSE) {
        shortClauses.add(clauses.get(i));
        room--;
      }
    }
  }

  /** Fills the tables of the clauses that connect with the seed within six inputs. */
  private long tabulateAround(int seed, int variable) {
    Arrays.fill(tables, 0, shortClauses.size(), -1L);
    tables[seed] = tabulate(shortClauses.get(seed), variable);
    long taken = 1L << seed;
    for (long before = 0; before != taken; ) {
      before = taken;
      for (int i = 0; i < shortClauses.size(); i++) {
        if ((taken >> i & 1) == 0 && connects(shortClauses.get(i), variable)) {
          tables[i] = tabulate(shortClauses.get(i), variable);
          taken |= 1L << i;
        }
      }
      ticks.count += 10L * shortClauses.size();
    }
    while (!inputs.isEmpty()) {
      columns[inputs.removeLast()] = 0;
    }
    return taken;
  }

  private boolean connects(int clause, int variable) {
    int unknown = 0;
    for (int at = clause + Arena.HEADER; at < arena.limit(clause); at++) {
      int other = arena.words[at] >> 1;
      unknown += other != variable && columns[other] == 0 ? 1 : 0;
    }
    return unknown < arena.size(clause) - 1 && inputs.size() + unknown <= COLUMNS.length;
  }

  private long tabulate(int clause, int variable) {
    long table = 0;
    for (int at = clause + Arena.HEADER; at < arena.limit(clause); at++) {
      int other = arena.words[at] >> 1;
      if (other != variable) {
        if (columns[other] == 0) {
          inputs.add(other);
          columns[other] = (byte) inputs.size();
        }
        table |= COLUMNS[columns[other] - 1] ^ -(arena.words[at] & 1L);
      }
    }
    return table;
  }

  private long conjunctionOfTables() {
    long conjunction = -1L;
    for (int i = 0; i < shortClauses.size(); i++) {
      conjunction &= tables[i];
    }
    return conjunction;
  }

  private void keepNeeded() {
    for (int i = 0; i < shortClauses.size(); i++) {
      long table = tables[i];
      tables[i] = -1L;
      if (table != -1L && conjunctionOfTables() != 0) {
        tables[i] = table;
        found.add(shortClauses.get(i));
      }
    }
  }
}
