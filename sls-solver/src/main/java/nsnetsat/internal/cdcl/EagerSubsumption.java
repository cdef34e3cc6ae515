package nsnetsat.internal.cdcl;

import java.util.Arrays;
import nsnetsat.internal.cdcl.store.Arena;
import nsnetsat.internal.cdcl.store.Assignment;
import nsnetsat.internal.cdcl.store.Database;

/**
 * Removes those of the last few learned clauses that a new one subsumes, as CaDiCaL does. Conflicts
 * that follow each other are much alike, so that happens often.
 */
final class EagerSubsumption {
  private static final int RECENT = 4;

  private final Database database;
  private final Arena arena;
  private final int[] recent = new int[RECENT];
  private boolean[] marked = new boolean[0];
  private int next;

  /** The clauses' names hold for as long as the arena's count is this. */
  private int compactions = -1;

  EagerSubsumption(Database database) {
    this.database = database;
    arena = database.arena;
  }

  void grow(int capacity) {
    marked = new boolean[2 * capacity];
  }

  /** Takes a clause that was just learned and asserted, and the reason that it became. */
  void learned(int[] literals, int size, int reason) {
    if (compactions != arena.compactions) {
      compactions = arena.compactions;
      Arrays.fill(recent, Arena.NONE);
    }
    mark(literals, size, true);
    for (int clause : recent) {
      if (clause != Arena.NONE && isSubsumed(clause, size)) {
        // It is no reason, as it has the literal that was just made true.
        database.removeWatched(clause);
      }
    }
    mark(literals, size, false);
    if (!Assignment.isBinary(reason)) {
      recent[next] = reason;
      next = (next + 1) % RECENT;
    }
  }

  private boolean isSubsumed(int clause, int size) {
    if (arena.isGarbage(clause) || !arena.isLearned(clause) || arena.size(clause) <= size) {
      return false;
    }
    int[] words = arena.words;
    int shared = 0;
    for (int at = clause + Arena.HEADER, limit = arena.limit(clause); at != limit; at++) {
      shared += marked[words[at]] ? 1 : 0;
    }
    database.ticks.count += arena.size(clause);
    return shared == size;
  }

  private void mark(int[] literals, int size, boolean mark) {
    for (int i = 0; i < size; i++) {
      marked[literals[i]] = mark;
    }
  }
}
