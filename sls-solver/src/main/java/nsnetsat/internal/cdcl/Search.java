package nsnetsat.internal.cdcl;

import java.util.Arrays;
import java.util.SplittableRandom;
import nsnetsat.internal.cdcl.Cdcl.Setup;
import nsnetsat.internal.cdcl.Cdcl.Status;
import nsnetsat.internal.cdcl.simplify.Inprocessing;
import nsnetsat.internal.cdcl.store.Arena;
import nsnetsat.internal.cdcl.store.Assignment;
import nsnetsat.internal.cdcl.store.Database;
import nsnetsat.internal.cdcl.store.Propagation;
import nsnetsat.internal.cdcl.store.Ticks;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.tuning.Constant;
import nsnetsat.internal.tuning.Pacing;
import org.jspecify.annotations.Nullable;

/**
 * The loop of conflict-driven clause learning: propagate, learn from a conflict, else decide.
 * Assumptions are the first decisions, a level each. It can pause between any two steps, and where
 * it pauses has no effect on what it does next.
 */
final class Search implements Inprocessing.Host {
  private static final int CONFLICT_WORK = 300;
  private static final int DECISION_WORK = 30;
  private static final int VARIABLE_WORK = 30;

  final Propagation propagation;
  final TheoryLink theory;
  final Phases phases;
  final Branching branching;
  final Restarts restarts;
  final Inprocessing inprocessing;
  final ClauseReduction reduction;
  final Analysis analysis;

  long conflicts;
  long decisions;

  /** The assumptions that the last refutation used. */
  int[] core = new int[0];

  private final Database database;
  private final Assignment assignment;
  private final Ticks ticks;
  private final EagerSubsumption subsumption;
  private final SplittableRandom random;
  private final boolean shuffles;
  private final @Nullable Sharing sharing;
  private int[] assumptions = new int[0];
  private long decisionsAtConflict;
  private int capacity;

  /** Whether something may have become due: time is told in conflicts. */
  private boolean upkeepPending = true;

  Search(Database database, Setup setup) {
    this.database = database;
    assignment = database.assignment;
    ticks = database.ticks;
    Pacing pacing = new Pacing(setup.stressTest());
    propagation = new Propagation(database);
    theory = new TheoryLink(database);
    phases = new Phases(database, pacing, setup.variant() % 2 == 0);
    branching = new Branching(database, phases);
    restarts = new Restarts(pacing, setup.variant() % 2 == 1);
    subsumption = new EagerSubsumption(database);
    reduction = new ClauseReduction(database, pacing);
    analysis = new Analysis(database, theory, reduction);
    ClauseExchange exchange = setup.exchange();
    sharing = exchange == null ? null : new Sharing(database, this, exchange);
    random = new SplittableRandom(setup.seed() + setup.variant());
    shuffles = setup.variant() > 0;
    // New variables need numbers that no other search of the formula uses.
    boolean mayAddVariables = setup.sealed() && (sharing == null || sharing.isFirst());
    inprocessing =
        new Inprocessing(
            database, propagation, this, random, pacing, setup.inprocessing(), mayAddVariables);
    branching.reset(restarts.stable);
  }

  /** Makes room for this many variables, and lets the search decide those that are new. */
  void admit(int variables) {
    int known = database.flags.variables;
    if (variables <= known) {
      return;
    }
    if (variables > capacity) {
      capacity = Math.max(variables, capacity + capacity / 2);
      database.grow(capacity);
      phases.grow(capacity);
      branching.grow(capacity);
      analysis.grow(capacity);
      subsumption.grow(capacity);
    }
    database.flags.variables = variables;
    ticks.count += (long) VARIABLE_WORK * (variables - known);
    int[] order = new int[variables - known];
    for (int i = 0; i < order.length; i++) {
      int other = shuffles ? random.nextInt(i + 1) : i;
      order[i] = order[other];
      order[other] = known + i;
    }
    for (int variable : order) {
      branching.activate(variable);
    }
  }

  /** At the root, replaces the guidance. */
  void guide(Guidance guidance) {
    phases.guide(guidance);
    branching.guide(guidance);
    branching.reset(restarts.stable);
    restarts.factors = guidance.factors();
    reduction.factors = guidance.factors();
  }

  /** Takes new assumptions, and keeps the levels of those that begin the old ones too. */
  void assume(int[] literals) {
    int common = Arrays.mismatch(assumptions, literals);
    if (common >= 0) {
      backtrack(common);
      assumptions = literals.clone();
    }
  }

  /** Searches until the work or the conflicts reach their limits, or a stop. */
  Status run(long workLimit, long conflictLimit) {
    core = new int[0];
    while (!database.refuted) {
      int conflict = propagate();
      if (conflict != Arena.NONE) {
        learn(conflict);
      } else if (isComplete()) {
        return Status.SATISFIABLE;
      } else if (!ticks.isBelow(workLimit) || conflicts >= conflictLimit) {
        return Status.UNKNOWN;
      } else if (upkeepPending) {
        upkeepPending = keepUp();
      } else if (assignment.level >= assumptions.length) {
        decide();
      } else if (!assumeNext()) {
        return Status.UNSATISFIABLE;
      }
    }
    return Status.UNSATISFIABLE;
  }

  /** Propagates the clauses and the theory. Returns a false clause, or {@link Arena#NONE}. */
  int propagate() {
    int conflict;
    do {
      conflict = propagation.propagate();
      if (conflict == Arena.NONE && theory.isPresent()) {
        conflict = theory.propagate();
      }
    } while (conflict == Arena.NONE && assignment.propagated < assignment.size);
    return conflict;
  }

  void backtrack(int level) {
    if (level < assignment.level) {
      branching.backtrack(level);
      theory.backtracked();
    }
  }

  @Override
  public int tier1() {
    return reduction.tier1;
  }

  @Override
  public int tier2() {
    return reduction.tier2;
  }

  @Override
  public void learnUnit(int conflict) {
    analysis.analyze(conflict);
    assignment.backtrack(0);
    database.deriveUnit(analysis.clause[0]);
  }

  @Override
  public int newVariable() {
    admit(database.flags.variables + 1);
    return database.flags.variables - 1;
  }

  @Override
  public void demoteFrom(int variable) {
    branching.demoteFrom(variable);
  }

  private int highestLevel(int clause) {
    int highest = 0;
    for (int i = 0; i < database.arena.size(clause); i++) {
      highest = Math.max(highest, assignment.levels[database.arena.literal(clause, i) >> 1]);
    }
    return highest;
  }

  private boolean isComplete() {
    return assignment.size + database.flags.eliminated == database.flags.variables
        && assignment.level >= assumptions.length;
  }

  private void learn(int conflict) {
    if (theory.isPresent()) {
      // A theory may report a conflict that lies below the current level.
      backtrack(highestLevel(conflict));
    }
    if (assignment.level == 0) {
      database.refuted = true;
      return;
    }
    conflicts++;
    ticks.count += CONFLICT_WORK;
    upkeepPending = true;
    assert highestLevel(conflict) == assignment.level;
    analysis.analyze(conflict);
    restarts.learned(analysis.glue, decisions - decisionsAtConflict);
    decisionsAtConflict = decisions;
    if (restarts.decisionsPerConflict() < Constant.REASON_BUMP_RATE.intValue()) {
      analysis.involveReasons();
    }
    branching.bump(analysis.involved);
    phases.reached(assignment.sizeAt(assignment.level - 1), restarts.stable);
    backtrack(analysis.jumpLevel());
    assertLearned(analysis.clause, analysis.size, analysis.glue);
  }

  private void assertLearned(int[] clause, int size, int glue) {
    if (size == 1) {
      database.deriveUnit(clause[0]);
      return;
    }
    database.proof.add(clause, size);
    assert assignment.values[clause[0]] == 0
        && assignment.levels[clause[1] >> 1] == assignment.level;
    int reason = database.store(clause, size, glue);
    assignment.assign(clause[0], reason);
    subsumption.learned(clause, size, reason);
    if (sharing != null) {
      sharing.offer(clause, size, glue);
    }
  }

  private void decide() {
    decisions++;
    ticks.count += DECISION_WORK;
    assignment.decide(phases.choose(branching.next(), restarts.stable));
  }

  /** Decides the next assumption. If it is false, finds the core and says so. */
  private boolean assumeNext() {
    int literal = assumptions[assignment.level];
    if (assignment.values[literal] < 0) {
      IntList failed = analysis.decisionsAgainst(literal);
      failed.add(literal);
      core = failed.toArray();
      return false;
    }
    ticks.count += DECISION_WORK;
    if (assignment.values[literal] > 0) {
      assignment.openLevel();
    } else {
      assignment.decide(literal);
    }
    return true;
  }

  /** Does one thing that is due between conflicts, and says whether more may be. */
  private boolean keepUp() {
    if (isDueAtRoot()) {
      backtrack(0);
      assert database.isWatchedProperly();
      keepUpAtRoot();
      return true;
    }
    if (sharing != null && sharing.trade()) {
      return true;
    }
    if (assignment.level > assumptions.length && restarts.isDue(conflicts)) {
      backtrack(branching.reusableLevel(assumptions.length));
      restarts.restarted(conflicts);
    }
    return false;
  }

  private boolean isDueAtRoot() {
    return reduction.isDue(conflicts)
        || restarts.isSwitchDue(conflicts, inprocessing.searchWork())
        || (restarts.stable && phases.isDue(conflicts))
        || inprocessing.isDue(conflicts);
  }

  private void keepUpAtRoot() {
    if (reduction.isDue(conflicts)) {
      reduction.reduce(conflicts);
    } else if (restarts.isSwitchDue(conflicts, inprocessing.searchWork())) {
      restarts.switchMode(conflicts, inprocessing.searchWork());
      branching.reset(restarts.stable);
    } else if (restarts.stable && phases.isDue(conflicts)) {
      phases.rephase(conflicts);
    } else {
      boolean unguided = assumptions.length == 0 && !theory.isPresent() && !phases.hasPreferences();
      inprocessing.step(conflicts, unguided);
      if (assignment.level == 0) {
        branching.reset(restarts.stable);
      }
    }
  }
}
