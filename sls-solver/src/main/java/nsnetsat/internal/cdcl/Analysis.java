package nsnetsat.internal.cdcl;

import java.util.Arrays;
import nsnetsat.internal.cdcl.store.Arena;
import nsnetsat.internal.cdcl.store.Assignment;
import nsnetsat.internal.cdcl.store.Database;
import nsnetsat.internal.cdcl.store.Delay;
import nsnetsat.internal.cdcl.store.Ticks;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.tuning.Constant;

/** Learns a clause from a conflict, by resolving back to the first unique implication point. */
final class Analysis {
  private static final int LITERAL_WORK = 4;
  private static final int VARIABLE_WORK = 30;

  /** The learned clause: first the literal that it implies, then the others, latest first. */
  int[] clause = new int[0];

  int size;
  int glue;

  /** The variables that took part, which deserve a bump. */
  final IntList involved = new IntList();

  private final Assignment assignment;
  private final Arena arena;
  private final Ticks ticks;
  private final TheoryLink theory;
  private final ClauseReduction reduction;
  private final Minimization minimization;
  private boolean[] seen = new boolean[0];

  /** The seen literals of the conflict's level that are not resolved yet. */
  private int open;

  private final Delay reasonBumps = new Delay();

  Analysis(Database database, TheoryLink theory, ClauseReduction reduction) {
    assignment = database.assignment;
    arena = database.arena;
    ticks = database.ticks;
    this.theory = theory;
    this.reduction = reduction;
    minimization = new Minimization(database);
  }

  void grow(int capacity) {
    clause = Arrays.copyOf(clause, capacity + 1);
    seen = Arrays.copyOf(seen, capacity);
    minimization.grow(capacity);
  }

  /** Fills {@link #clause} from a conflict that has a literal on the current level. */
  void analyze(int conflict) {
    forgetInvolved(0);
    size = 1;
    open = 0;
    resolve(conflict);
    int position = assignment.size;
    while (true) {
      do {
        position--;
      } while (!seen[assignment.trail[position] >> 1]);
      if (--open == 0) {
        break;
      }
      resolveReason(assignment.trail[position] >> 1);
    }
    clause[0] = assignment.trail[position] ^ 1;
    size = minimization.minimize(clause, size);
    glue = minimization.levels();
    for (int i = 1; i < size; i++) {
      involve(clause[i]);
    }
    ticks.count += (long) VARIABLE_WORK * involved.size() + assignment.size - position;
  }

  /** The level on which the learned clause implies its first literal. */
  int jumpLevel() {
    return size == 1 ? 0 : assignment.levels[clause[1] >> 1];
  }

  /**
   * Counts the reasons of the learned literals as involved too (Liang and others, SAT 2016). If
   * they are too many, it does not, and skips more and more conflicts before it tries again.
   */
  void involveReasons() {
    if (!reasonBumps.isReady()) {
      return;
    }
    int before = involved.size();
    long limit = (long) Constant.REASON_BUMP_LIMIT.intValue() * before;
    for (int i = 1; i < size && involved.size() <= limit; i++) {
      involveReason(assignment.reasons[clause[i] >> 1]);
    }
    boolean few = involved.size() <= limit;
    if (!few) {
      forgetInvolved(before);
    }
    reasonBumps.report(few);
  }

  /** The decisions that make this literal false, while all decisions are assumptions. */
  IntList decisionsAgainst(int literal) {
    forgetInvolved(0);
    involve(literal);
    IntList decisions = new IntList();
    for (int i = 0; i < involved.size(); i++) {
      int variable = involved.get(i);
      int reason = theory.reason(variable);
      if (reason == Assignment.DECISION) {
        decisions.add(assignment.trail[assignment.positions[variable]]);
      }
      involveReason(reason);
    }
    return decisions;
  }

  private void forgetInvolved(int kept) {
    while (involved.size() > kept) {
      seen[involved.removeLast()] = false;
    }
  }

  private void resolveReason(int variable) {
    int reason = theory.reason(variable);
    if (Assignment.isBinary(reason)) {
      see(Assignment.otherLiteral(reason));
    } else {
      resolve(reason);
    }
  }

  private void resolve(int reason) {
    if (arena.isLearned(reason)) {
      reduction.use(reason);
    }
    int[] words = arena.words;
    for (int at = reason + Arena.HEADER, limit = arena.limit(reason); at != limit; at++) {
      see(words[at]);
    }
    ticks.count += (long) LITERAL_WORK * arena.size(reason);
  }

  private void see(int literal) {
    if (involve(literal)) {
      if (assignment.levels[literal >> 1] == assignment.level) {
        open++;
      } else {
        clause[size++] = literal;
      }
    }
  }

  private void involveReason(int reason) {
    if (Assignment.isBinary(reason)) {
      involve(Assignment.otherLiteral(reason));
    } else if (reason >= 0) {
      for (int at = reason + Arena.HEADER, limit = arena.limit(reason); at != limit; at++) {
        involve(arena.words[at]);
      }
      ticks.count += (long) LITERAL_WORK * arena.size(reason);
    }
  }

  /** Marks a literal's variable, and says whether it is new and above the root. */
  private boolean involve(int literal) {
    int variable = literal >> 1;
    if (seen[variable] || assignment.levels[variable] == 0) {
      return false;
    }
    seen[variable] = true;
    involved.add(variable);
    return true;
  }
}
