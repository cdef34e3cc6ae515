package nsnetsat.internal.count.exact;

import java.util.BitSet;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.cnf.Literals;

/**
 * Learns the first-UIP clause of each conflict, and keeps the variables' activities.
 *
 * <p>A counter cannot jump back over a branch whose models it has counted. It backtracks one level
 * at a time, and a learned clause is asserted anew in each branch in which it is still unit.
 */
final class ClauseLearner {
  private static final int PERMANENT_GLUE = 3;
  private static final int CONFLICTS_PER_REDUCTION = 2000;
  private static final int CONFLICTS_PER_DECAY = 128;

  private final Propagator propagator;
  private final float[] activity;
  private final boolean[] seen;
  private final IntList learned = new IntList();
  private final IntList touched = new IntList();
  // Learned clauses that may be unit, oldest first.
  private final IntList asserting = new IntList();
  private final BitSet usedClauses = new BitSet();
  private final BitSet levelsInClause = new BitSet();
  private long conflicts;

  ClauseLearner(Propagator propagator, int variables) {
    this.propagator = propagator;
    activity = new float[variables];
    seen = new boolean[variables];
  }

  float activity(int variable) {
    return activity[variable];
  }

  /** Propagates the present level, learned units included; learns and says false on a conflict. */
  boolean propagate() {
    int conflict = propagator.propagate();
    if (conflict == Propagator.NONE) {
      conflict = assertLearned();
    }
    if (conflict != Propagator.NONE) {
      learn(conflict);
    }
    return conflict == Propagator.NONE;
  }

  private int assertLearned() {
    int conflict = Propagator.NONE;
    int kept = 0;
    for (int i = 0; i < asserting.size(); i++) {
      int clause = asserting.get(i);
      int open = onlyLiteralNotFalse(clause);
      if (open >= 0) {
        asserting.set(kept++, clause);
        if (conflict == Propagator.NONE && propagator.isFalse(open)) {
          conflict = clause;
        } else if (conflict == Propagator.NONE && !propagator.isTrue(open)) {
          propagator.assign(open, clause);
          conflict = propagator.propagate();
        }
      }
    }
    asserting.truncate(kept);
    return conflict;
  }

  /** The watched literal that the rest of the clause implies, or -1 if the clause is not unit. */
  private int onlyLiteralNotFalse(int clause) {
    int open = propagator.literal(clause, 0);
    for (int k = 1; k < propagator.length(clause); k++) {
      int literal = propagator.literal(clause, k);
      if (!propagator.isFalse(literal)) {
        if (k > 1 || !propagator.isFalse(open)) {
          return -1;
        }
        open = literal;
      }
    }
    return open;
  }

  private void learn(int conflict) {
    if (resolveToFirstUip(conflict)) {
      dropImpliedLiterals();
      int glue = moveDeepestToSecondPlace();
      int clause = propagator.add(learned.toArray(), 0, learned.size(), glue);
      asserting.add(clause);
      usedClauses.set(clause);
    }
    while (!touched.isEmpty()) {
      seen[touched.removeLast()] = false;
    }
    if (++conflicts % CONFLICTS_PER_DECAY == 0) {
      for (int v = 0; v < activity.length; v++) {
        activity[v] *= 0.5f;
      }
    }
    if (conflicts % CONFLICTS_PER_REDUCTION == 0) {
      propagator.forget(
          clause -> propagator.glue(clause) <= PERMANENT_GLUE || usedClauses.get(clause),
          asserting);
      usedClauses.clear();
    }
  }

  /** False if the conflict does not lead back to one literal of the present level. */
  private boolean resolveToFirstUip(int conflict) {
    learned.clear();
    learned.add(0);
    int open = visit(conflict);
    for (int i = propagator.assigned() - 1; open > 0; i--) {
      int literal = propagator.trail(i);
      int variable = Literals.variable(literal);
      if (seen[variable]) {
        if (--open == 0) {
          learned.set(0, Literals.negate(literal));
          return true;
        }
        open += visit(propagator.reasonOf(variable));
      }
    }
    return false;
  }

  /** Marks a clause's variables, and returns how many new ones lie on the present level. */
  private int visit(int clause) {
    usedClauses.set(clause);
    int onThisLevel = 0;
    for (int k = 0; k < propagator.length(clause); k++) {
      int literal = propagator.literal(clause, k);
      int variable = Literals.variable(literal);
      if (!seen[variable] && propagator.levelOf(variable) > 0) {
        seen[variable] = true;
        touched.add(variable);
        activity[variable]++;
        if (propagator.levelOf(variable) == propagator.level()) {
          onThisLevel++;
        } else {
          learned.add(literal);
        }
      }
    }
    return onThisLevel;
  }

  private void dropImpliedLiterals() {
    int kept = 1;
    for (int i = 1; i < learned.size(); i++) {
      if (!followsFromSeen(Literals.variable(learned.get(i)), 0)) {
        learned.set(kept++, learned.get(i));
      }
    }
    learned.truncate(kept);
  }

  private boolean followsFromSeen(int variable, int depth) {
    int reason = propagator.reasonOf(variable);
    if (reason == Propagator.NONE || depth > 3) {
      return false;
    }
    for (int k = 0; k < propagator.length(reason); k++) {
      int other = Literals.variable(propagator.literal(reason, k));
      if (other != variable && !seen[other] && propagator.levelOf(other) > 0) {
        if (!followsFromSeen(other, depth + 1)) {
          return false;
        }
        seen[other] = true;
        touched.add(other);
      }
    }
    return true;
  }

  /** Prepares the second watch, and returns the glue: the number of levels in the clause. */
  private int moveDeepestToSecondPlace() {
    levelsInClause.clear();
    for (int i = 1; i < learned.size(); i++) {
      int literal = learned.get(i);
      int level = propagator.levelOf(Literals.variable(literal));
      if (level >= levelsInClause.length()) {
        learned.set(i, learned.get(1));
        learned.set(1, literal);
      }
      levelsInClause.set(level);
    }
    return 1 + levelsInClause.cardinality();
  }
}
