package nsnetsat.internal.cdcl;

import java.util.Arrays;
import nsnetsat.internal.cdcl.store.Arena;
import nsnetsat.internal.cdcl.store.Assignment;
import nsnetsat.internal.cdcl.store.Database;
import nsnetsat.internal.cdcl.store.RadixSort;
import nsnetsat.internal.cdcl.store.Ticks;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.tuning.Constant;

/**
 * Shortens a learned clause. The literals of one level are replaced by a single one that implies
 * them, if that needs no new level (Fleury and Biere, SAT 2021). Failing that, each is dropped if
 * the others imply it (Sörensson and Biere, SAT 2009).
 */
final class Minimization {
  private static final int STEP_WORK = 12;
  private static final int MOST_DEPTH = Constant.MINIMIZE_DEPTH.intValue();

  /** In the clause, or implied by its literals. */
  private static final byte IMPLIED = 1;

  private static final byte NOT_IMPLIED = 2;

  /** To be resolved while a level is shrunk. */
  private static final byte PENDING = 4;

  private static final int ABSENT = Integer.MAX_VALUE;

  private final Assignment assignment;
  private final Arena arena;
  private final Ticks ticks;
  private final RadixSort byPosition = new RadixSort();
  private final IntList marked = new IntList();
  private byte[] marks = new byte[0];

  /** For each level, the first trail position that the clause has there. */
  private int[] earliest = new int[0];

  private int levels;
  private int pending;

  Minimization(Database database) {
    assignment = database.assignment;
    arena = database.arena;
    ticks = database.ticks;
  }

  void grow(int capacity) {
    marks = Arrays.copyOf(marks, capacity);
  }

  /** Shortens the literals after the first, puts the latest first, and returns the new size. */
  int minimize(int[] clause, int size) {
    prepare(clause, size);
    int kept = 1;
    levels = 0;
    for (int last = byPosition.size() - 1; last >= 0; levels++) {
      int level = assignment.levels[byPosition.item(last) >> 1];
      int first = last;
      while (byPosition.key(first) != earliest[level]) {
        first--;
      }
      kept = keepLevel(first, last, clause, kept);
      earliest[level] = ABSENT;
      last = first - 1;
    }
    ticks.count += (long) STEP_WORK * marked.size();
    while (!marked.isEmpty()) {
      marks[marked.removeLast()] = 0;
    }
    return kept;
  }

  /** The number of levels among the literals after the first. */
  int levels() {
    return levels;
  }

  private void prepare(int[] clause, int size) {
    if (earliest.length <= assignment.level) {
      earliest = new int[2 * assignment.level];
      Arrays.fill(earliest, ABSENT);
    }
    byPosition.clear();
    for (int i = 1; i < size; i++) {
      int variable = clause[i] >> 1;
      int level = assignment.levels[variable];
      int position = assignment.positions[variable];
      earliest[level] = Math.min(earliest[level], position);
      byPosition.add(position, clause[i]);
      mark(variable, IMPLIED);
    }
    byPosition.sort();
  }

  private int keepLevel(int first, int last, int[] clause, int size) {
    int kept = size;
    int single = first == last ? byPosition.item(first) : shrink(first, last);
    if (single >= 0) {
      clause[kept++] = single;
      return kept;
    }
    for (int i = last; i > first; i--) {
      if (!isReasonImplied(byPosition.item(i) >> 1, 0)) {
        clause[kept++] = byPosition.item(i);
      }
    }
    clause[kept++] = byPosition.item(first);
    return kept;
  }

  /** The one literal that can stand for these of one level, or -1. */
  private int shrink(int first, int last) {
    for (int i = first; i <= last; i++) {
      marks[byPosition.item(i) >> 1] |= PENDING;
    }
    pending = last - first + 1;
    for (int position = byPosition.key(last); ; position--) {
      int literal = assignment.trail[position];
      if ((marks[literal >> 1] & PENDING) != 0) {
        if (--pending == 0) {
          return literal ^ 1;
        }
        if (!resolveWithinLevel(literal >> 1)) {
          return -1;
        }
      }
    }
  }

  private boolean resolveWithinLevel(int variable) {
    int reason = assignment.reasons[variable];
    int level = assignment.levels[variable];
    if (reason < 0) {
      return Assignment.isBinary(reason) && admit(Assignment.otherLiteral(reason) >> 1, level);
    }
    for (int at = reason + Arena.HEADER, limit = arena.limit(reason); at != limit; at++) {
      if (!admit(arena.words[at] >> 1, level)) {
        return false;
      }
    }
    return true;
  }

  private boolean admit(int variable, int level) {
    if (assignment.levels[variable] != level) {
      return isImplied(variable, 1);
    }
    if ((marks[variable] & PENDING) == 0) {
      mark(variable, PENDING);
      pending++;
    }
    return true;
  }

  private boolean isImplied(int variable, int depth) {
    int known = marks[variable] & (IMPLIED | NOT_IMPLIED);
    if (known != 0) {
      return known == IMPLIED;
    }
    int level = assignment.levels[variable];
    if (level == 0) {
      return true;
    }
    if (assignment.positions[variable] < earliest[level] || depth > MOST_DEPTH) {
      return false;
    }
    boolean implied = isReasonImplied(variable, depth);
    mark(variable, implied ? IMPLIED : NOT_IMPLIED);
    return implied;
  }

  private boolean isReasonImplied(int variable, int depth) {
    int reason = assignment.reasons[variable];
    if (reason < 0) {
      return Assignment.isBinary(reason)
          && isImplied(Assignment.otherLiteral(reason) >> 1, depth + 1);
    }
    int[] words = arena.words;
    for (int at = reason + Arena.HEADER, limit = arena.limit(reason); at != limit; at++) {
      int other = words[at] >> 1;
      if (other != variable && !isImplied(other, depth + 1)) {
        return false;
      }
    }
    return true;
  }

  private void mark(int variable, byte mark) {
    marks[variable] |= mark;
    marked.add(variable);
  }
}
