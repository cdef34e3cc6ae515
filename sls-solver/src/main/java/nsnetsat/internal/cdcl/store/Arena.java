package nsnetsat.internal.cdcl.store;

import java.util.Arrays;

/**
 * Clauses in one array. A clause is named by its offset, where it has its size, its flags, the
 * place where the last search for a watch ended, and then its literals. The first two are watched.
 */
public final class Arena {
  static final int FLAGS = 1;
  static final int SEARCH = 2;
  public static final int HEADER = 3;

  /** No clause. */
  public static final int NONE = -1;

  /** Holds a binary clause while it is the conflict. */
  static final int BINARY_CONFLICT = 0;

  public static final int FIRST = HEADER + 2;

  /** Stands for the glue of a clause that no reduction may remove. */
  public static final int IRREDUNDANT = -1;

  /** The recency of a clause that was just used. Each reduction lowers it by one. */
  public static final int JUST_USED = 31;

  private static final int GARBAGE = 1 << 5;
  private static final int LEARNED = 1 << 6;
  private static final int VIVIFIED = 1 << 7;
  private static final int GLUE_SHIFT = 8;
  private static final int MOST_GLUE = (1 << 20) - 1;

  /** Fills the space that a shortened clause leaves. */
  private static final int PADDING = -1;

  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  /** A longer array than this grows by less than its length, and in the end by a quarter. */
  private static final int DOUBLED = 1 << 22;

  public int[] words = new int[64];
  public int end = FIRST;
  public int compactions;

  Arena() {
    words[BINARY_CONFLICT] = 2;
  }

  /** A longer copy of an array that must hold this many entries. */
  public static int[] enlarged(int[] array, long needed) {
    if (needed > LONGEST_ARRAY) {
      throw new OutOfMemoryError("the clauses do not fit in one array");
    }
    long roomy = array.length + Math.max(Math.min(array.length, DOUBLED), array.length / 4L);
    return Arrays.copyOf(array, (int) Math.min(Math.max(needed, roomy), LONGEST_ARRAY));
  }

  public void reserve(long more) {
    if (end + more > words.length) {
      words = enlarged(words, end + more);
    }
  }

  public int add(int[] literals, int size, int glue) {
    reserve((long) HEADER + size);
    int clause = end;
    words[clause] = size;
    words[clause + FLAGS] =
        glue == IRREDUNDANT ? 0 : LEARNED | JUST_USED | Math.min(glue, MOST_GLUE) << GLUE_SHIFT;
    words[clause + SEARCH] = 2;
    System.arraycopy(literals, 0, words, clause + HEADER, size);
    end += HEADER + size;
    return clause;
  }

  /** The clause after this one, or {@link #end}. */
  public int next(int clause) {
    int next = clause + HEADER + words[clause];
    while (next < end && words[next] == PADDING) {
      next++;
    }
    return next;
  }

  public int size(int clause) {
    return words[clause];
  }

  public int literal(int clause, int index) {
    return words[clause + HEADER + index];
  }

  /** The offset after the clause's last literal. */
  public int limit(int clause) {
    return clause + HEADER + words[clause];
  }

  /** Sets the entries of the clause's literals. */
  public void mark(int clause, boolean[] marks, boolean value) {
    for (int at = clause + HEADER, limit = limit(clause); at < limit; at++) {
      marks[words[at]] = value;
    }
  }

  /** Copies all literals of a clause but one to this index on, and returns the index after them. */
  public int copyWithout(int clause, int literal, int[] copy, int from) {
    int to = from;
    for (int at = clause + HEADER, limit = limit(clause); at < limit; at++) {
      if (words[at] != literal) {
        copy[to++] = words[at];
      }
    }
    return to;
  }

  /** Keeps the first literals of a clause. */
  void shorten(int clause, int size) {
    Arrays.fill(words, clause + HEADER + size, limit(clause), PADDING);
    words[clause] = size;
    words[clause + SEARCH] = 2;
  }

  public boolean isGarbage(int clause) {
    return (words[clause + FLAGS] & GARBAGE) != 0;
  }

  public void markGarbage(int clause) {
    words[clause + FLAGS] |= GARBAGE;
  }

  public boolean isLearned(int clause) {
    return (words[clause + FLAGS] & LEARNED) != 0;
  }

  /** Whether the clause is neither learned nor garbage. */
  public boolean isIrredundant(int clause) {
    return (words[clause + FLAGS] & (LEARNED | GARBAGE)) == 0;
  }

  void makeIrredundant(int clause) {
    words[clause + FLAGS] = 0;
  }

  public boolean isVivified(int clause) {
    return (words[clause + FLAGS] & VIVIFIED) != 0;
  }

  public void setVivified(int clause, boolean vivified) {
    words[clause + FLAGS] = (words[clause + FLAGS] & ~VIVIFIED) | (vivified ? VIVIFIED : 0);
  }

  /** The number of levels in a learned clause less one, at its lowest; or {@link #IRREDUNDANT}. */
  public int glue(int clause) {
    return isLearned(clause) ? words[clause + FLAGS] >> GLUE_SHIFT : IRREDUNDANT;
  }

  public void lowerGlue(int clause, int glue) {
    words[clause + FLAGS] =
        (words[clause + FLAGS] & ((1 << GLUE_SHIFT) - 1)) | (glue << GLUE_SHIFT);
  }

  public int recency(int clause) {
    return words[clause + FLAGS] & JUST_USED;
  }

  public void setRecency(int clause, int recency) {
    words[clause + FLAGS] = (words[clause + FLAGS] & ~JUST_USED) | recency;
  }

  int liveClauses() {
    int live = 0;
    for (int clause = FIRST; clause < end; clause = next(clause)) {
      live += isGarbage(clause) ? 0 : 1;
    }
    return live;
  }

  /** The first clause that is garbage, or {@link #end}. */
  int firstGarbage() {
    int clause = FIRST;
    while (clause < end && !isGarbage(clause)) {
      clause = next(clause);
    }
    return clause;
  }

  /** Closes the gaps from this clause on, which renames the clauses there. */
  void compact(int from) {
    compactions++;
    int to = from;
    for (int clause = from; clause < end; ) {
      int next = next(clause);
      if (!isGarbage(clause)) {
        int length = HEADER + words[clause];
        System.arraycopy(words, clause, words, to, length);
        to += length;
      }
      clause = next;
    }
    end = to;
  }
}
