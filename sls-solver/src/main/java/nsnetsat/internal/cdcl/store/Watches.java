package nsnetsat.internal.cdcl.store;

import java.util.Arrays;

/**
 * For each literal, the clauses to visit when it becomes false, all in one array. A list has first
 * the other literals of its binary clauses, which are kept nowhere else, and then pairs of a
 * blocking literal and a longer clause. A full list moves to the end of the array.
 */
public final class Watches {
  /** A literal's entries in {@link #lists}: where its binaries, pairs and free space start. */
  static final int STRIDE = 4;

  static final int PAIRS = 1;
  static final int END = 2;
  private static final int LIMIT = 3;

  int[] lists = new int[0];
  public int[] pool = new int[64];
  private int top;

  void grow(int capacity) {
    lists = Arrays.copyOf(lists, Math.multiplyExact(2 * STRIDE, capacity));
  }

  public int binariesStart(int literal) {
    return lists[STRIDE * literal];
  }

  public int binariesEnd(int literal) {
    return lists[STRIDE * literal + PAIRS];
  }

  public int binaries(int literal) {
    return binariesEnd(literal) - binariesStart(literal);
  }

  /** The entries of a literal's list. */
  public int length(int literal) {
    return lists[STRIDE * literal + END] - binariesStart(literal);
  }

  /** The watches of longer clauses, in all lists. */
  int pairs() {
    int entries = 0;
    for (int list = 0; list < lists.length; list += STRIDE) {
      entries += lists[list + END] - lists[list + PAIRS];
    }
    return entries / 2;
  }

  public void addBinary(int literal, int other) {
    int list = STRIDE * literal;
    if (lists[list + END] == lists[list + LIMIT]) {
      move(list);
    }
    int pairs = lists[list + PAIRS]++;
    int end = lists[list + END]++;
    if (end > pairs) {
      System.arraycopy(pool, pairs, pool, pairs + 1, end - pairs);
    }
    pool[pairs] = other;
  }

  void add(int literal, int blocker, int clause) {
    int list = STRIDE * literal;
    if (lists[list + END] + 2 > lists[list + LIMIT]) {
      move(list);
    }
    int end = lists[list + END];
    pool[end] = blocker;
    pool[end + 1] = clause;
    lists[list + END] = end + 2;
  }

  void remove(int literal, int clause) {
    int list = STRIDE * literal;
    int at = lists[list + PAIRS];
    while (pool[at + 1] != clause) {
      at += 2;
    }
    lists[list + END] -= 2;
    System.arraycopy(pool, at + 2, pool, at, lists[list + END] - at);
  }

  public void removeBinary(int literal, int other) {
    int last = binariesEnd(literal) - 1;
    int at = last;
    while (pool[at] != other) {
      at--;
    }
    pool[at] = pool[last];
    truncateBinaries(literal, last);
  }

  /** Drops a literal's binary clauses from this offset on. */
  public void truncateBinaries(int literal, int from) {
    int list = STRIDE * literal;
    int pairs = lists[list + PAIRS];
    System.arraycopy(pool, pairs, pool, from, lists[list + END] - pairs);
    lists[list + PAIRS] = from;
    lists[list + END] -= pairs - from;
  }

  /** Stops watching every clause from this one on. */
  void dropFrom(int clause) {
    for (int list = 0; list < lists.length; list += STRIDE) {
      dropFrom(list, clause);
    }
  }

  /** Empties all lists, and lays them out with room for this many entries each, and some more. */
  public void reset(int[] entries) {
    long total = 0;
    for (int count : entries) {
      total += withSlack(count);
    }
    if (total + total / 4 > pool.length) {
      pool = Arena.enlarged(new int[0], total + total / 4);
    }
    Arrays.fill(lists, 0);
    top = 0;
    for (int literal = 0; literal < entries.length; literal++) {
      int list = STRIDE * literal;
      lists[list] = top;
      lists[list + PAIRS] = top;
      lists[list + END] = top;
      top += withSlack(entries[literal]);
      lists[list + LIMIT] = top;
    }
  }

  private static int withSlack(int entries) {
    return entries == 0 ? 0 : entries + entries / 4 + 2;
  }

  private void dropFrom(int list, int clause) {
    int kept = lists[list + PAIRS];
    for (int at = kept, end = lists[list + END]; at < end; at += 2) {
      if (pool[at + 1] < clause) {
        pool[kept++] = pool[at];
        pool[kept++] = pool[at + 1];
      }
    }
    lists[list + END] = kept;
  }

  private void move(int list) {
    int start = lists[list];
    int length = lists[list + END] - start;
    long limit = top + 2L * length + 4;
    if (limit > pool.length) {
      pool = Arena.enlarged(pool, limit);
    }
    System.arraycopy(pool, start, pool, top, length);
    lists[list] = top;
    lists[list + PAIRS] += top - start;
    lists[list + END] = top + length;
    top = (int) limit;
    lists[list + LIMIT] = top;
  }
}
