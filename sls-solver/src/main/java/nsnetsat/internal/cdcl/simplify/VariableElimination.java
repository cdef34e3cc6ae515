package nsnetsat.internal.cdcl.simplify;

import nsnetsat.internal.cdcl.store.Arena;
import nsnetsat.internal.cdcl.store.Database;
import nsnetsat.internal.cdcl.store.VariableFlags;
import nsnetsat.internal.cdcl.store.VariableHeap;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.tuning.Constant;

/**
 * Replaces a variable's clauses by their resolvents, if those are not many more (Eén and Biere, SAT
 * 2005). The cheapest variable comes first. The formula must be detached.
 */
final class VariableElimination {
  /** A growth that admits only variables without resolvents, such as those of pure literals. */
  static final int NO_RESOLVENTS = Integer.MIN_VALUE;

  private final Database database;
  private final Arena arena;
  private final VariableFlags flags;
  private final OccurrenceLists index;
  private final Definitions definitions;
  private final int growth;
  private final VariableHeap candidates = new VariableHeap();
  private final IntList positive = new IntList();
  private final IntList negative = new IntList();
  private final boolean[] marked;
  private final int[] resolvent = new int[Constant.RESOLVENT_SIZE.intValue()];

  /** The resolvents so far, each as its two clauses. */
  private final IntList pairs = new IntList();

  /**
   * @param growth how many more clauses than before a variable may leave behind
   */
  VariableElimination(Database database, int growth) {
    this.database = database;
    this.growth = growth;
    arena = database.arena;
    flags = database.flags;
    index = new OccurrenceLists(database, flags.variables);
    definitions = new Definitions(database);
    marked = new boolean[2 * flags.variables];
    candidates.grow(flags.variables);
  }

  /** Returns whether every candidate was tried. */
  boolean run(long limit) {
    for (int variable = 0; variable < flags.variables; variable++) {
      reconsider(variable);
    }
    while (!candidates.isEmpty() && database.ticks.isBelow(limit) && !database.refuted) {
      int variable = candidates.pop();
      flags.tried(variable, VariableFlags.ELIMINATING);
      database.ticks.count += 100;
      if (isWorthEliminating(variable)) {
        eliminate(variable);
      }
    }
    return candidates.isEmpty();
  }

  private void reconsider(int variable) {
    if (flags.isNew(variable, VariableFlags.ELIMINATING)
        && !flags.isFrozen(variable)
        && database.isFree(variable)) {
      double positives = index.count(2 * variable);
      double negatives = index.count(2 * variable + 1);
      candidates.setScore(variable, -(positives * negatives + positives + negatives));
      candidates.add(variable);
    }
  }

  /** Reads the variable's clauses, and finds the pairs that have resolvents. */
  private boolean isWorthEliminating(int variable) {
    int literal = 2 * variable;
    int fewer = Math.min(index.count(literal), index.count(literal + 1));
    int both = index.count(literal) + index.count(literal + 1);
    if (fewer > 0
        && (growth == NO_RESOLVENTS || both > Constant.ELIMINATE_OCCURRENCES.intValue())) {
      return false;
    }
    index.read(literal, positive);
    index.read(literal + 1, negative);
    pairs.clear();
    if (!database.isFree(variable)) {
      return false;
    }
    boolean defined = fewer > 0 && definitions.find(literal, positive, negative);
    int positiveGates = defined ? definitions.moveToFront(positive) : positive.size();
    int negativeGates = defined ? definitions.moveToFront(negative) : 0;
    int most = Math.max(0, positive.size() + negative.size() + growth);
    for (int i = 0; i < positive.size(); i++) {
      int partners = i < positiveGates ? negative.size() : negativeGates;
      if (!pairUp(positive.get(i), partners, literal, most)) {
        return false;
      }
    }
    return true;
  }

  /** Pairs a clause with the first negative ones. False if resolvents get too many or too long. */
  private boolean pairUp(int clause, int partners, int pivot, int most) {
    mark(clause, pivot, true);
    boolean bounded = true;
    for (int j = 0; j < partners && bounded; j++) {
      int more = unmarkedLiterals(negative.get(j));
      if (more >= 0) {
        pairs.add(clause);
        pairs.add(negative.get(j));
        bounded = pairs.size() <= 2 * most && arena.size(clause) + more - 2 <= resolvent.length;
      }
      database.ticks.count += 10;
    }
    mark(clause, pivot, false);
    return bounded;
  }

  /** Counts the literals that are not marked; -1 if the opposite of one is. */
  private int unmarkedLiterals(int clause) {
    int[] words = arena.words;
    int count = 0;
    for (int at = clause + Arena.HEADER, limit = arena.limit(clause); at != limit; at++) {
      if (marked[words[at] ^ 1]) {
        return -1;
      }
      count += marked[words[at]] ? 0 : 1;
    }
    return count;
  }

  private void eliminate(int variable) {
    for (int i = 0; i < pairs.size(); i += 2) {
      addResolvent(pairs.get(i), pairs.get(i + 1), 2 * variable);
    }
    flags.eliminate(variable);
    database.reconstruction.begin(variable);
    retire(positive);
    retire(negative);
  }

  private void addResolvent(int first, int second, int pivot) {
    int size = arena.copyWithout(first, pivot, resolvent, 0);
    mark(first, pivot, true);
    for (int at = second + Arena.HEADER; at < arena.limit(second); at++) {
      if (arena.words[at] != (pivot ^ 1) && !marked[arena.words[at]]) {
        resolvent[size++] = arena.words[at];
      }
    }
    mark(first, pivot, false);
    int clause = arena.end;
    database.derive(resolvent, size, Arena.IRREDUNDANT);
    if (clause < arena.end) {
      index.added(clause);
    }
    database.ticks.count += 50 + 25L * size;
  }

  private void retire(IntList clauses) {
    for (int i = 0; i < clauses.size(); i++) {
      int clause = clauses.get(i);
      database.retire(clause);
      index.removed(clause);
      for (int at = clause + Arena.HEADER; at < arena.limit(clause); at++) {
        reconsider(arena.words[at] >> 1);
      }
      database.ticks.count += 30L * arena.size(clause);
    }
  }

  private void mark(int clause, int pivot, boolean mark) {
    arena.mark(clause, marked, mark);
    marked[pivot] = false;
  }
}
