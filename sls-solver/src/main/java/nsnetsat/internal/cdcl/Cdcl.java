package nsnetsat.internal.cdcl;

import java.util.Arrays;
import nsnetsat.internal.cdcl.store.Arena;
import nsnetsat.internal.cdcl.store.Assignment;
import nsnetsat.internal.cdcl.store.Database;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.CnfBuilder;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.proof.Proof;
import org.jspecify.annotations.Nullable;

/**
 * An incremental, complete SAT solver, for one thread at a time. Literals are coded as in {@link
 * Literals}, and variables keep their numbers.
 *
 * <pre>{@code
 * Cdcl cdcl = new Cdcl(cnf);
 * while (cdcl.solve(4_000_000, stop) == Status.UNKNOWN && !stop.requested()) {
 *   // other methods take their turns
 * }
 * }</pre>
 *
 * <p>Work is counted in units of about a nanosecond, and never measured, so a run can be repeated.
 * Clauses, assumptions and preferences may name any variable at any time: an eliminated one comes
 * back.
 */
public final class Cdcl {
  /** No limit on work or conflicts. */
  public static final long UNLIMITED = Long.MAX_VALUE;

  private static final int[] NO_ASSUMPTIONS = {};
  private static final int NO_MODEL = -1;
  private static final int SPARE_WORDS = 1 << 20;
  private static final int PASSES_PER_DROP = 2;

  /** How a call ended. */
  public enum Status {
    SATISFIABLE,
    UNSATISFIABLE,
    UNKNOWN
  }

  /**
   * What is fixed for a solver's life.
   *
   * @param proof gets every lemma but the empty clause, which is the caller's to conclude with
   * @param seed shuffles the first order of the variables, for every variant but the first
   * @param variant 0 is the best alone; others suit further threads
   * @param inprocessing whether the formula is simplified, so that variables may be eliminated
   * @param sealed promises that no clause, variable, assumption or preference follows the first
   *     call of {@code solve}. The proof can then drop the clauses of eliminated variables, and the
   *     solver may add variables of its own
   * @param stressTest for tests: runs every technique after a few conflicts
   */
  public record Setup(
      Proof proof,
      long seed,
      int variant,
      boolean inprocessing,
      @Nullable ClauseExchange exchange,
      boolean sealed,
      boolean stressTest) {
    public static final Setup DEFAULT = new Setup(Proof.NONE, 0, 0, true, null, false, false);

    /** Without inprocessing, so that no variable is ever eliminated. */
    public static final Setup PLAIN = new Setup(Proof.NONE, 0, 0, false, null, false, false);

    public Setup withProof(Proof value) {
      return new Setup(value, seed, variant, inprocessing, exchange, sealed, stressTest);
    }

    public Setup withSeed(long value) {
      return new Setup(proof, value, variant, inprocessing, exchange, sealed, stressTest);
    }

    public Setup withVariant(int value) {
      return new Setup(proof, seed, value, inprocessing, exchange, sealed, stressTest);
    }

    public Setup withExchange(ClauseExchange value) {
      return new Setup(proof, seed, variant, inprocessing, value, sealed, stressTest);
    }

    public Setup withSealed(boolean value) {
      return new Setup(proof, seed, variant, inprocessing, exchange, value, stressTest);
    }
  }

  /**
   * Totals over all calls, and the present size of the formula.
   *
   * @param units the variables that are fixed
   * @param activeVariables those that are neither fixed nor eliminated
   * @param glue the slow average over learned clauses; the lower, the nearer a refutation
   */
  public record Statistics(
      long work,
      long conflicts,
      long decisions,
      int units,
      int eliminated,
      int activeVariables,
      double glue) {}

  /** Propagation without search. Any other call that changes the solver ends it. */
  public final class Probe {
    private Probe() {}

    /** Opens a level with this literal true, and propagates. After a conflict it is undone. */
    public boolean assume(int literal) {
      if (database.flags.isEliminated(Literals.variable(literal))) {
        throw new IllegalStateException("a probed variable must be frozen");
      }
      if (database.refuted || value(literal) < 0) {
        return false;
      }
      if (value(literal) > 0) {
        assignment.openLevel();
        return true;
      }
      assignment.decide(literal);
      boolean consistent = search.propagate() == Arena.NONE;
      if (!consistent) {
        backtrack(level() - 1);
      }
      return consistent;
    }

    /** 1 if the literal is true, -1 if it is false, else 0. */
    public int value(int literal) {
      return assignment.values[literal];
    }

    public int level() {
      return assignment.level;
    }

    public void backtrack(int level) {
      assignment.backtrack(level);
      search.theory.backtracked();
    }

    /** The number of true literals. */
    public int assigned() {
      return assignment.size;
    }

    /** The true literal that was assigned at this index. */
    public int trail(int index) {
      return assignment.trail[index];
    }
  }

  private final Setup setup;
  private final Database database;
  private final Assignment assignment;
  private final Search search;
  private final ClauseLoader loader;
  private int variables;

  private boolean probing;
  private boolean closed;

  /** The last model, which is kept so that the next need not read the same units again. */
  private boolean[] model = new boolean[0];

  private int modelSize = NO_MODEL;
  private int unitsInModel;

  /** The units at the last {@link #dropFixedVariables}, and how often newer ones were met since. */
  private int droppedUnits;

  private long unitsPassed;
  private long wordsAtNextDrop = SPARE_WORDS;

  public Cdcl(Cnf cnf) {
    this(cnf, Setup.DEFAULT);
  }

  /** Takes any formula. It is loaded as part of the first work. */
  public Cdcl(Cnf cnf, Setup setup) {
    this.setup = setup;
    database = new Database(setup.proof(), setup.exchange() != null, setup.sealed());
    assignment = database.assignment;
    search = new Search(database, setup);
    loader = new ClauseLoader(database, search.branching, cnf);
    variables = cnf.variables();
  }

  public int variables() {
    return variables;
  }

  /** Returns a new variable. */
  public int addVariable() {
    ensureVariables(variables + 1);
    return variables - 1;
  }

  public void ensureVariables(int count) {
    if (count > variables) {
      requireOpen();
      variables = count;
    }
  }

  public void addClause(int... literals) {
    for (int literal : literals) {
      ensureVariables(Literals.variable(literal) + 1);
    }
    requireOpen();
    returnToRoot();
    loader.add(literals, 0, literals.length);
  }

  /** Keeps a variable from being eliminated. That saves bringing it back when it is named again. */
  public void freeze(int variable) {
    requireOpen();
    ensureVariables(variable + 1);
    admitVariables();
    if (database.flags.isEliminated(variable)) {
      returnToRoot();
      loader.restore(variable);
    }
    database.flags.freeze(variable);
  }

  public Status solve(long work, Stop stop) {
    return solve(NO_ASSUMPTIONS, work, UNLIMITED, stop);
  }

  public Status solve(int[] assumptions, Stop stop) {
    return solve(assumptions, UNLIMITED, UNLIMITED, stop);
  }

  /**
   * Searches for a model in which the assumptions hold. After {@link Status#UNKNOWN}, a call with
   * the same assumptions goes on where this one ended.
   *
   * @param work how much more work to do; a pass of simplification may overshoot it
   * @param conflicts how many more conflicts to allow
   */
  public Status solve(int[] assumptions, long work, long conflicts, Stop stop) {
    modelSize = NO_MODEL;
    endProbe();
    long workLimit = database.ticks.after(work);
    for (int literal : assumptions) {
      freeze(Literals.variable(literal));
    }
    admitVariables();
    closed = setup.sealed();
    database.ticks.listenTo(stop);
    loader.load(workLimit);
    if (!loader.isLoaded()) {
      return Status.UNKNOWN;
    }
    search.assume(assumptions);
    long conflictLimit = search.conflicts + Math.min(conflicts, UNLIMITED - search.conflicts);
    Status status = search.run(workLimit, conflictLimit);
    if (status == Status.SATISFIABLE) {
      readModel();
    }
    return status;
  }

  /** The model that the last call of {@code solve} found. */
  public boolean[] model() {
    return Arrays.copyOf(lastModel(), modelSize);
  }

  /** Copies a part of that model. */
  public void copyModel(int firstVariable, boolean[] target, int at, int length) {
    System.arraycopy(lastModel(), firstVariable, target, at, length);
  }

  /**
   * To be called before each of many easy searches. The search drops fixed variables and satisfied
   * clauses only after so many conflicts, and until then each call passes over them. This drops
   * them once those passes have cost about as much as doing so.
   */
  public void dropFixedVariables() {
    unitsPassed += assignment.sizeAt(0) - droppedUnits;
    long size = (long) database.flags.variables + database.irredundant + database.learned;
    // A theory's reasons for a refutation pile up too.
    if (unitsPassed > PASSES_PER_DROP * size || database.arena.end > wordsAtNextDrop) {
      returnToRoot();
      if (search.propagation.propagateUnits()) {
        database.collect();
        search.branching.reset(search.restarts.stable);
      }
      droppedUnits = assignment.sizeAt(0);
      unitsPassed = 0;
      wordsAtNextDrop = SPARE_WORDS + 2L * database.arena.end;
    }
  }

  /** After a refutation, assumptions that suffice for it. */
  public int[] core() {
    return search.core.clone();
  }

  /** Whether the clauses are known to have no model, whatever is assumed. */
  public boolean isRefuted() {
    return database.refuted;
  }

  /** Has this literal chosen whenever its variable is decided. */
  public void preferPhase(int literal) {
    freeze(Literals.variable(literal));
    backtrackToRoot();
    search.phases.prefer(literal);
  }

  public void clearPreferredPhases() {
    search.phases.clearPreferences();
  }

  /** Follows this advice from now on, in place of any earlier. */
  public void guide(Guidance guidance) {
    backtrackToRoot();
    search.guide(guidance);
  }

  /** Offers an assignment to go on from, at one of the next resets of the phases. */
  public void suggestPhases(boolean[] values) {
    search.phases.suggest(values);
  }

  /** Whether no suggestion is waiting to be used. */
  public boolean wantsPhases() {
    return !search.phases.hasSuggestion();
  }

  /** The longest recent assignment without a conflict, completed for {@link #simplified}. */
  public boolean[] longestTrail() {
    admitVariables();
    boolean[] values = search.phases.longestTrail(database.flags.variables);
    database.reconstruction.extend(values);
    return values;
  }

  /** The literals that are known to hold in every model, without the solver's own variables. */
  public int[] units() {
    return Arrays.stream(assignment.trail, 0, assignment.sizeAt(0))
        .filter(unit -> Literals.variable(unit) < variables)
        .toArray();
  }

  /** See {@link Simplified#cheaply}. */
  void simplifyCheaply(Stop stop) {
    admitVariables();
    closed = setup.sealed();
    backtrackToRoot();
    database.ticks.listenTo(stop);
    loader.load(UNLIMITED);
    if (loader.isLoaded()) {
      search.inprocessing.simplifyCheaply();
      search.branching.reset(search.restarts.stable);
    }
  }

  /** The irredundant clauses at this moment, normalized. They stay valid as the solver goes on. */
  public Simplified simplified() {
    finishLoading();
    CnfBuilder clauses = new CnfBuilder();
    database.copyIrredundant(clauses);
    Cnf cnf = clauses.build(database.flags.variables);
    int[] units = Arrays.copyOf(assignment.trail, assignment.sizeAt(0));
    return new Simplified(cnf, variables, units, database.reconstruction.snapshot());
  }

  /** Starts a probe at the root, with the units propagated. */
  public Probe probe() {
    returnToRoot();
    database.refuted = database.refuted || search.propagate() != Arena.NONE;
    probing = true;
    return new Probe();
  }

  /** Has a theory propagate beside the clauses, in place of any earlier one. */
  public void attach(Theory theory) {
    if (setup.proof().isRecording() || setup.exchange() != null) {
      throw new IllegalStateException("a theory's lemmas can be neither proved nor shared");
    }
    backtrackToRoot();
    search.theory.set(theory);
  }

  public void detach() {
    backtrackToRoot();
    search.theory.set(null);
  }

  public long work() {
    return database.ticks.count;
  }

  public Statistics statistics() {
    return new Statistics(
        work(),
        search.conflicts,
        search.decisions,
        assignment.sizeAt(0),
        database.flags.eliminated,
        database.activeVariables() + Math.max(0, variables - database.flags.variables),
        search.restarts.glue());
  }

  private boolean[] lastModel() {
    if (modelSize == NO_MODEL) {
      throw new IllegalStateException("the last call found no model");
    }
    return model;
  }

  private void readModel() {
    if (model.length < database.flags.variables) {
      model = Arrays.copyOf(model, database.flags.variables + model.length / 2);
    }
    for (int i = unitsInModel; i < assignment.size; i++) {
      model[Literals.variable(assignment.trail[i])] = Literals.isPositive(assignment.trail[i]);
    }
    unitsInModel = assignment.sizeAt(0);
    database.reconstruction.extend(model);
    modelSize = variables;
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the solver is sealed");
    }
  }

  private void returnToRoot() {
    finishLoading();
    backtrackToRoot();
  }

  private void backtrackToRoot() {
    endProbe();
    search.backtrack(0);
  }

  private void endProbe() {
    if (probing) {
      probing = false;
      assignment.backtrack(0);
      search.theory.backtracked();
    }
  }

  private void finishLoading() {
    admitVariables();
    database.ticks.listenTo(Stop.NEVER);
    loader.load(UNLIMITED);
  }

  private void admitVariables() {
    search.admit(variables);
  }
}
