package nsnetsat.internal.cdcl.simplify;

import nsnetsat.internal.cdcl.store.Arena;
import nsnetsat.internal.cdcl.store.Assignment;
import nsnetsat.internal.cdcl.store.Database;
import nsnetsat.internal.cdcl.store.Propagation;
import nsnetsat.internal.cdcl.store.RadixSort;
import nsnetsat.internal.cdcl.store.Ticks;
import nsnetsat.internal.cnf.IntList;

/**
 * Shortens clauses by assuming their literals false, one by one, and seeing which of them a
 * conflict needs (Luo and others, IJCAI 2017). Frequent literals come first and similar clauses
 * follow each other, so that decisions can be reused.
 */
final class Vivifier {
  /** About the least work that a clause takes. No more clauses are lined up than can be tried. */
  private static final int CLAUSE_WORK = 400;

  private static final int NO_LITERAL = -1;

  private final Database database;
  private final Arena arena;
  private final Assignment assignment;
  private final Ticks ticks;
  private final Propagation propagation;
  private final int[] counts;
  private final boolean[] inCandidate;
  private final boolean[] seen;
  private final int[] shorter;
  private final RadixSort literals = new RadixSort();
  private final IntList traced = new IntList();

  /** What {@link #trace} found: the size of the shorter clause, and the reasons that it used. */
  private int size;

  private int subsuming;
  private boolean usedLearned;

  Vivifier(Database database, Propagation propagation) {
    this.database = database;
    this.propagation = propagation;
    arena = database.arena;
    assignment = database.assignment;
    ticks = database.ticks;
    int variables = database.flags.variables;
    counts = new int[2 * variables];
    inCandidate = new boolean[2 * variables];
    seen = new boolean[variables];
    shorter = new int[variables];
  }

  /** Works on the clauses with a glue in this range, those never tried first. */
  void run(int leastGlue, int mostGlue, long limit) {
    for (int pass = 0; pass < 2 && ticks.isBelow(limit) && !database.refuted; pass++) {
      long room = (limit - ticks.count) / CLAUSE_WORK;
      RadixSort order = order(candidates(leastGlue, mostGlue, pass == 1, room));
      for (int i = 0; i < order.size() && ticks.isBelow(limit) && !database.refuted; i++) {
        vivify(order.item(i));
      }
      propagation.ignored = Arena.NONE;
      assignment.backtrack(0);
    }
  }

  private IntList candidates(int leastGlue, int mostGlue, boolean again, long room) {
    IntList candidates = new IntList();
    for (int clause = Arena.FIRST; clause < arena.end; clause = arena.next(clause)) {
      int glue = arena.glue(clause);
      if (glue >= leastGlue && glue <= mostGlue && !arena.isGarbage(clause)) {
        if (again) {
          arena.setVivified(clause, false);
        }
        if (!arena.isVivified(clause) && candidates.size() < room) {
          candidates.add(clause);
          count(clause);
        }
      }
    }
    ticks.count += arena.end / 2;
    return candidates;
  }

  private void count(int clause) {
    for (int at = clause + Arena.HEADER; at < arena.limit(clause); at++) {
      counts[arena.words[at]]++;
    }
    ticks.count += 8L * arena.size(clause);
  }

  /** Sorts clauses by their first literal, and then by their second. */
  private RadixSort order(IntList candidates) {
    RadixSort bySecond = new RadixSort();
    for (int i = 0; i < candidates.size(); i++) {
      int clause = candidates.get(i);
      bySecond.add(rankAfter(clause, rankAfter(clause, -1)), clause);
    }
    bySecond.sort();
    RadixSort byFirst = new RadixSort();
    for (int i = 0; i < bySecond.size(); i++) {
      byFirst.add(rankAfter(bySecond.item(i), -1), bySecond.item(i));
    }
    byFirst.sort();
    return byFirst;
  }

  private int rankAfter(int clause, int floor) {
    int least = Integer.MAX_VALUE;
    for (int at = clause + Arena.HEADER; at < arena.limit(clause); at++) {
      int rank = rank(arena.words[at]);
      least = rank > floor ? Math.min(least, rank) : least;
    }
    return least;
  }

  /** Low for a frequent literal. The low bits break ties. */
  private int rank(int literal) {
    return (0x3fff - Math.min(counts[literal], 0x3fff)) << 17 | (literal & 0x1ffff);
  }

  private void vivify(int clause) {
    arena.setVivified(clause, true);
    if (!lineUp(clause)) {
      database.removeWatched(clause);
      return;
    }
    propagation.ignored = clause;
    int level = 0;
    for (int i = 0; i < literals.size(); i++) {
      int literal = literals.item(i);
      if (level < assignment.level && assignment.decision(level + 1) == (literal ^ 1)) {
        level++;
      } else if (assignment.values[literal] >= 0 || assignment.levels[literal >> 1] > level) {
        assignment.backtrack(level++);
        if (!falsify(clause, literal)) {
          return;
        }
      }
    }
    assignment.backtrack(level);
    if (level < arena.size(clause) || isLastLiteralUseless()) {
      replaceByDecisions(clause, Math.min(level, arena.size(clause) - 1));
    }
  }

  /** Sorts the open literals, and undoes what the clause implied. False if a unit satisfies it. */
  private boolean lineUp(int clause) {
    literals.clear();
    for (int at = clause + Arena.HEADER; at < arena.limit(clause); at++) {
      int literal = arena.words[at];
      int fixed = assignment.rootValue(literal);
      if (fixed > 0) {
        return false;
      }
      if (fixed == 0) {
        literals.add(rank(literal), literal);
        if (assignment.values[literal] > 0 && assignment.reasons[literal >> 1] == clause) {
          assignment.backtrack(assignment.levels[literal >> 1] - 1);
        }
      }
    }
    literals.sort();
    ticks.count += 100 + 15L * literals.size();
    return true;
  }

  /** Decides the literal false. If that cannot be, draws the conclusions and says so. */
  private boolean falsify(int clause, int literal) {
    if (assignment.values[literal] > 0) {
      conclude(clause, assignment.reasons[literal >> 1], literal);
      return false;
    }
    assignment.decide(literal ^ 1);
    int conflict = propagation.propagate();
    if (conflict != Arena.NONE) {
      conclude(clause, conflict, NO_LITERAL);
    }
    return conflict == Arena.NONE;
  }

  /** Whether the last literal cannot be true while the others are false. */
  private boolean isLastLiteralUseless() {
    int last = assignment.decision(assignment.level) ^ 1;
    assignment.backtrack(assignment.level - 1);
    assignment.decide(last);
    boolean useless = propagation.propagate() != Arena.NONE;
    assignment.backtrack(assignment.level - 1);
    return useless;
  }

  private void conclude(int clause, int reason, int implied) {
    markCandidate(true);
    trace(reason, implied);
    markCandidate(false);
    if (implied == NO_LITERAL) {
      assignment.backtrack(assignment.level - 1);
    }
    if (size < arena.size(clause) && (subsuming == Arena.NONE || size < sizeOf(subsuming))) {
      replace(clause);
    } else if (subsuming != Arena.NONE) {
      inherit(subsuming, clause);
      database.removeWatched(clause);
    } else if (arena.isLearned(clause) ? implied != NO_LITERAL : !usedLearned) {
      database.removeWatched(clause);
    }
  }

  private int sizeOf(int reason) {
    return Assignment.isBinary(reason) ? 2 : arena.size(reason);
  }

  private void markCandidate(boolean mark) {
    for (int i = 0; i < literals.size(); i++) {
      inCandidate[literals.item(i)] = mark;
    }
  }

  /** Follows reasons back to the decisions, which with the implied literal make a clause. */
  private void trace(int start, int implied) {
    size = 0;
    subsuming = Arena.NONE;
    usedLearned = false;
    if (implied == NO_LITERAL) {
      follow(start, NO_LITERAL);
    } else {
      shorter[size++] = implied;
      reach(implied);
    }
    for (int i = 0; i < traced.size(); i++) {
      int variable = traced.get(i);
      int literal = assignment.trail[assignment.positions[variable]];
      if (assignment.reasons[variable] == Assignment.DECISION) {
        shorter[size++] = literal ^ 1;
      } else {
        follow(assignment.reasons[variable], literal);
      }
    }
    ticks.count += 20L * traced.size();
    while (!traced.isEmpty()) {
      seen[traced.removeLast()] = false;
    }
  }

  private void follow(int reason, int implied) {
    boolean subset = true;
    if (Assignment.isBinary(reason)) {
      reach(Assignment.otherLiteral(reason));
      subset = inCandidate[implied] && inCandidate[Assignment.otherLiteral(reason)];
    } else {
      usedLearned |= arena.isLearned(reason);
      for (int at = reason + Arena.HEADER; at < arena.limit(reason); at++) {
        reach(arena.words[at]);
        subset &= inCandidate[arena.words[at]];
      }
    }
    if (subset) {
      subsuming = reason;
    }
  }

  private void reach(int literal) {
    int variable = literal >> 1;
    if (!seen[variable] && assignment.levels[variable] > 0) {
      seen[variable] = true;
      traced.add(variable);
    }
  }

  /** Lets a clause take the standing of one that it subsumes. */
  private void inherit(int heir, int clause) {
    if (!Assignment.isBinary(heir) && arena.glue(heir) > arena.glue(clause)) {
      if (arena.isLearned(clause)) {
        arena.lowerGlue(heir, arena.glue(clause));
      } else {
        database.promote(heir);
      }
    }
  }

  private void replaceByDecisions(int clause, int decisions) {
    for (size = 0; size < decisions; size++) {
      shorter[size] = assignment.decision(size + 1) ^ 1;
    }
    replace(clause);
  }

  private void replace(int clause) {
    assignment.backtrack(0);
    int successor = arena.end;
    database.derive(shorter, size, Math.min(arena.glue(clause), size - 1));
    if (successor < arena.end) {
      arena.setVivified(successor, true);
      arena.setRecency(successor, arena.recency(clause));
    }
    database.removeWatched(clause);
    propagation.propagateUnits();
  }
}
