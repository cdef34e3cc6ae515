package nsnetsat.internal.sat4j;

import java.io.PrintWriter;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.control.StoppedException;
import nsnetsat.internal.sat4j.Backend.Answer;
import org.jspecify.annotations.Nullable;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.core.DataStructureFactory;
import org.sat4j.minisat.core.IPhaseSelectionStrategy;
import org.sat4j.minisat.core.Solver;
import org.sat4j.minisat.core.SolverStats;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.TimeoutException;

/**
 * One of Sat4j's solvers, which hands a call that turns out to be hard to a {@link Backend}.
 *
 * <p>A model comes back as phases, from which Sat4j reaches it without a conflict. So Sat4j checks
 * it, and prime implicants, blocking clauses and decorators need no code here. A refutation ends
 * Sat4j's search as a timeout would, which leaves the solver fit for the next call.
 *
 * <p>The backend runs inside {@link #decayActivities}, which Sat4j calls after each conflict, and
 * so under Sat4j's own timer. Restart strategies and listeners would serve too, but their
 * interfaces differ between its versions.
 */
public final class HybridSolver<D extends DataStructureFactory> extends Solver<D> {
  private static final long serialVersionUID = 3L;

  /** Under a timeout in conflicts the backend gets the second half, but not before this many. */
  private static final int LEAST_CONFLICTS = 2000;

  // The versions have neither getters nor public fields in common.
  private static final Field INSPECTS = Strategies.field(SolverStats.class, "inspects");
  private static final Field PROPAGATIONS = Strategies.field(SolverStats.class, "propagations");

  private final IncompleteSearch incomplete;
  private final Backend backend;
  private final HandOverWork handOverWork;
  private final Class<?> silentListener = getSearchListener().getClass();
  private final ConflictLimit limit = new ConflictLimit();
  private boolean hot;
  private long turns;
  private long models;
  private long repairs;
  private long refutations;

  /** Exists from the first hard call until a constraint is removed. */
  private transient @Nullable IncrementalSource source;

  /** The last model that was handed in, for as long as Sat4j finds none by itself. */
  private boolean @Nullable [] lastModel;

  // These concern the last call.
  private transient IVecInt assumptions = VecInt.EMPTY;
  private int givenUnits;
  private long conflicts;
  private long workBeforeCall;
  private long clauses;
  private long backendConflicts;
  private boolean handedOver;
  private @Nullable ModelPhases following;
  private boolean refuted;
  private int @Nullable [] explanation;

  /** Takes over the strategies of an unused solver. */
  HybridSolver(
      Strategies<D> strategies,
      IncompleteSearch incomplete,
      Backend backend,
      HandOverWork handOverWork) {
    super(
        strategies.learner(),
        strategies.structures(),
        strategies.parameters(),
        strategies.order(),
        strategies.restarts());
    this.incomplete = incomplete;
    this.backend = backend;
    this.handOverWork = handOverWork;
    strategies.bindTo(this);
  }

  @Override
  public boolean isSatisfiable(IVecInt assumptions, boolean global) throws TimeoutException {
    this.assumptions = assumptions;
    givenUnits = nAssigns();
    conflicts = 0;
    clauses = 0;
    workBeforeCall = propagationWork();
    handedOver = false;
    refuted = false;
    explanation = null;
    limit.startCall(global);
    try {
      boolean satisfiable = super.isSatisfiable(assumptions, global);
      if (satisfiable && following == null && conflicts > 0) {
        lastModel = null;
      }
      return satisfiable;
    } catch (TimeoutException e) {
      if (!refuted) {
        throw e;
      }
      undertimeout = true;
      return false;
    } finally {
      stopFollowing();
    }
  }

  @Override
  public IVecInt unsatExplanation() {
    return explanation == null ? super.unsatExplanation() : new VecInt(explanation.clone());
  }

  @Override
  protected void decayActivities() {
    super.decayActivities();
    // A model causes no conflict, unless the user's order ignores the phases.
    stopFollowing();
    limit.spend(1);
    if (++conflicts == 1 && lastModel != null) {
      takeTurn(this::repair);
    }
    if (!handedOver && following == null && isHard()) {
      handedOver = true;
      takeTurn(this::handOver);
    }
  }

  @Override
  public boolean removeConstr(IConstr constraint) {
    forget();
    return super.removeConstr(constraint);
  }

  @Override
  public boolean removeSubsumedConstr(IConstr constraint) {
    forget();
    return super.removeSubsumedConstr(constraint);
  }

  @Override
  public void unset(int literal) {
    forget();
    super.unset(literal);
  }

  @Override
  public boolean simplifyDB() {
    int before = nConstraints();
    boolean consistent = super.simplifyDB();
    if (source != null) {
      source.dropped(before - nConstraints());
    }
    return consistent;
  }

  @Override
  public void reset() {
    super.reset();
    forget();
    lastModel = null;
    turns = 0;
    models = 0;
    repairs = 0;
    refutations = 0;
  }

  @Override
  public void setKeepSolverHot(boolean keepHot) {
    super.setKeepSolverHot(keepHot);
    hot = keepHot;
  }

  @Override
  public void setTimeout(int seconds) {
    super.setTimeout(seconds);
    limit.set(Long.MAX_VALUE);
  }

  @Override
  public void setTimeoutMs(long milliseconds) {
    super.setTimeoutMs(milliseconds);
    limit.set(Long.MAX_VALUE);
  }

  @Override
  public void setTimeoutOnConflicts(int count) {
    super.setTimeoutOnConflicts(count);
    // Sat4j's count never arrives at a bound below 1.
    limit.set(count > 0 ? count : Long.MAX_VALUE);
  }

  @Override
  public Map<String, Number> getStat() {
    Map<String, Number> statistics = super.getStat();
    statistics.put("localSearchTurns", turns);
    statistics.put("localSearchModels", models);
    statistics.put("localSearchRepairs", repairs);
    statistics.put("refutations", refutations);
    return statistics;
  }

  @Override
  public void printStat(PrintWriter out, String prefix) {
    super.printStat(out, prefix);
    out.println(prefix + "local search turns\t: " + turns);
    out.println(prefix + "local search models\t: " + models);
    out.println(prefix + "local search repairs\t: " + repairs);
    out.println(prefix + "refutations\t\t: " + refutations);
  }

  @Override
  public String toString(String prefix) {
    return prefix + "nsnet-sat: " + incomplete + "\n" + super.toString(prefix);
  }

  private boolean isHard() {
    // Sat4j clears an array of all variables at each conflict.
    long analysis = (5000L + realNumberOfVariables() / 32) * conflicts;
    long work = propagationWork() - workBeforeCall + analysis;
    if (clauses == 0 && work >= handOverWork.work(source != null, nConstraints())) {
      // A backend that starts afresh must encode the cardinality constraints too.
      clauses = source == null ? ConstraintReader.estimatedClauses(this) : nConstraints();
    }
    return (clauses > 0 && work >= handOverWork.work(source != null, clauses))
        || (conflicts >= LEAST_CONFLICTS && limit.isHalfSpent());
  }

  private void takeTurn(Consumer<Stop> turn) {
    boolean listenedTo = getSearchListener().getClass() != silentListener;
    if (!undertimeout || listenedTo || phases() == null || !ConstraintReader.canRead(this)) {
      return;
    }
    // At the root, cancelUntil would make older versions skip what is still to be propagated.
    if (decisionLevel() > rootLevel) {
      cancelUntil(rootLevel);
    }
    try {
      turn.accept(() -> !undertimeout);
    } catch (StoppedException _) {
      // Sat4j sees the same flag next, and throws its TimeoutException.
    } catch (OutOfMemoryError _) {
      // Our copy of the formula did not fit. Once it is garbage, Sat4j may well manage.
      forget();
      handedOver = true;
      lastModel = null;
    }
  }

  private void repair(Stop stop) {
    Constraints open = ConstraintReader.open(this, stop);
    if (lastModel != null && open.cardinalities().isEmpty() && !open.clauses().hasEmptyClause()) {
      turns++;
      Cnf cnf = open.clauses().normalized();
      incomplete
          .repair(cnf, Arrays.copyOf(lastModel, cnf.variables()), stop)
          .ifPresent(model -> follow(open, model, stop));
      repairs += following == null ? 0 : 1;
    }
  }

  private void handOver(Stop stop) {
    turns++;
    source = source == null ? new IncrementalSource(this) : source;
    source.collectUnits(givenUnits);
    int[] assumed = IntStream.range(0, assumptions.size()).map(assumptions::get).toArray();
    int[] coded = Arrays.stream(assumed).map(Literals::fromDimacs).toArray();
    backendConflicts = 0;
    Answer answer = backend.solve(source, coded, limit.left(), n -> backendConflicts = n, stop);
    limit.spend(backendConflicts);
    stop.check();
    switch (answer) {
      case Answer.Model(boolean[] values) ->
          follow(
              ConstraintReader.open(this, stop),
              Arrays.copyOf(values, realNumberOfVariables()),
              stop);
      case Answer.Core(int[] core) -> {
        refutations++;
        refuted = true;
        int[] blamed = Arrays.stream(core).map(Literals::toDimacs).distinct().toArray();
        explanation = assumed.length == 0 ? null : blamed;
        undertimeout = false;
      }
      case Answer.None _ when limit.left() == 0 -> expireTimeout();
      case Answer.None _ -> {}
    }
  }

  private void follow(Constraints open, boolean[] model, Stop stop) {
    if (open.clauses().unsatisfied(model) == 0) {
      boolean[] favoured =
          open.cardinalities().isEmpty()
              ? incomplete.favour(open.clauses().normalized(), model, preferred(), stop)
              : CardinalityPreference.favour(open, model, preferred(), stop);
      models++;
      lastModel = favoured;
      following = new ModelPhases(favoured, phases());
      getOrder().setPhaseSelectionStrategy(following);
    }
  }

  /** The value that each variable would be given first, if the call began now. */
  private boolean[] preferred() {
    if (!hot) {
      getOrder().init();
    }
    IPhaseSelectionStrategy phases = phases();
    boolean[] preferred = new boolean[realNumberOfVariables()];
    for (int v = 1; v <= preferred.length; v++) {
      int positive = LiteralsUtils.posLit(v);
      if (voc.belongsToPool(v)) {
        preferred[v - 1] =
            voc.isUnassigned(positive) ? phases.select(v) == positive : voc.isSatisfied(positive);
      }
    }
    return preferred;
  }

  private IPhaseSelectionStrategy phases() {
    return getOrder().getPhaseSelectionStrategy();
  }

  private void stopFollowing() {
    if (following != null) {
      getOrder().setPhaseSelectionStrategy(following.usual());
      following = null;
    }
  }

  private void forget() {
    source = null;
    backend.forget();
  }

  /** A reproducible stand-in for the time spent, in roughly nanoseconds. */
  private long propagationWork() {
    return 15 * (long) Strategies.read(INSPECTS, getStats())
        + 80 * (long) Strategies.read(PROPAGATIONS, getStats());
  }
}
