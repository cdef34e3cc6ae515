package nsnetsat;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.control.StoppedException;
import nsnetsat.internal.dimacs.Limits;
import nsnetsat.internal.encoding.Constraint;
import nsnetsat.internal.incremental.BackboneSearch;
import nsnetsat.internal.incremental.CallBudget;
import nsnetsat.internal.incremental.Enumerator;
import nsnetsat.internal.incremental.Explanations;
import nsnetsat.internal.incremental.IncrementalSearch;
import nsnetsat.internal.incremental.Minimizer;
import nsnetsat.internal.method.Outcome;
import nsnetsat.internal.plugin.IncompletePipeline;
import nsnetsat.internal.progress.Effort;
import nsnetsat.internal.sat4j.Scope;
import nsnetsat.internal.settings.Settings;
import nsnetsat.internal.settings.Strategy;
import org.jspecify.annotations.Nullable;

/**
 * Answers many questions about a formula that grows, and keeps what it learns between them.
 *
 * <pre>{@code
 * IncrementalSolver solver = IncrementalSolver.create().addClause(-1, 2).addClause(-2, 3);
 * solver.solve(1);          // Satisfiable, with 1, 2 and 3
 * solver.solve(1, 4, -3);   // Unsatisfiable
 * solver.core();            // 1 and -3
 * solver.addClause(-3);     // and so on
 * }</pre>
 *
 * <p>Constraints stay for good, those of a {@link Group} until it is removed, and assumptions for
 * one call. A variable exists from the first time that it, or a higher one, is named. The helper
 * variables of an encoding take no number and show nowhere. In a count or a sum, a literal counts
 * as often as it is listed.
 *
 * <p>A solver serves one thread at a time; another may cancel a call through its {@link Monitor} or
 * by an interrupt. It holds nothing but memory, so there is nothing to close. A call that throws
 * {@link InputException} has changed nothing.
 */
public final class IncrementalSolver {
  private final IncrementalSearch search;
  private final int maxVariables = Limits.maxVariables();
  private long maxConflicts;
  private @Nullable Duration timeout;
  private final Map<Scope, Group> groups = new HashMap<>();
  private long groupsMade;

  /** The last call's assumptions, and its core if it found no model. Both are coded. */
  private int[] assumed = new int[0];

  private int @Nullable [] core;
  private boolean solving;

  private IncrementalSolver(
      IncrementalSearch search, long maxConflicts, @Nullable Duration timeout) {
    this.search = search;
    this.maxConflicts = maxConflicts;
    this.timeout = timeout;
  }

  /** {@return a solver without clauses, with the default options} */
  public static IncrementalSolver create() {
    return create(Options.builder().build());
  }

  /**
   * {@return a solver without clauses} It heeds the options seed, timeout and maxConflicts. Under
   * the strategy {@code AUTO}, local search takes turns in long calls, and heeds init, model,
   * rounds and device; under {@code CDCL} the complete search works alone.
   *
   * @throws InputException for another strategy, or a model file or device that cannot be used
   */
  public static IncrementalSolver create(Options options) {
    Settings settings = options.settings();
    Strategy strategy = settings.strategy();
    if (strategy != Strategy.AUTO && strategy != Strategy.CDCL) {
      throw new InputException("an incremental solver needs AUTO or CDCL, not " + strategy);
    }
    IncompletePipeline incomplete =
        strategy == Strategy.CDCL
            ? null
            : new IncompletePipeline(
                InputException.translating(
                    () -> IncompletePipeline.Choices.of(settings).checked()));
    return new IncrementalSolver(
        new IncrementalSearch(settings.seed(), incomplete),
        settings.maxConflicts(),
        options.timeout());
  }

  /** Adds a clause. Without literals it is the empty clause, which nothing satisfies. */
  public IncrementalSolver addClause(int... literals) {
    addClause(search.permanent(), literals);
    return this;
  }

  /** Demands that at most k of the literals hold. If k is negative, nothing satisfies that. */
  public IncrementalSolver addAtMost(int k, int... literals) {
    addCardinality(search.permanent(), 0, k, literals);
    return this;
  }

  /** Demands that at least k of the literals hold. If they are fewer, nothing satisfies that. */
  public IncrementalSolver addAtLeast(int k, int... literals) {
    addCardinality(search.permanent(), k, literals.length, literals);
    return this;
  }

  /** Demands that exactly k of the literals hold. */
  public IncrementalSolver addExactly(int k, int... literals) {
    addCardinality(search.permanent(), k, k, literals);
    return this;
  }

  /**
   * Demands that the weights of the true literals add up to at most the bound. Weights may be
   * negative, and the sum never overflows.
   */
  public IncrementalSolver addWeightedAtMost(long bound, int[] literals, long[] weights) {
    addWeighted(search.permanent(), true, bound, literals, weights);
    return this;
  }

  /** Like {@link #addWeightedAtMost}, for a sum of at least the bound. */
  public IncrementalSolver addWeightedAtLeast(long bound, int[] literals, long[] weights) {
    addWeighted(search.permanent(), false, bound, literals, weights);
    return this;
  }

  /** Demands that an odd number of the literals hold. */
  public IncrementalSolver addXor(int... literals) {
    addXor(search.permanent(), literals);
    return this;
  }

  /** {@return an empty group, whose constraints will count until it is removed} */
  public Group newGroup() {
    Scope scope = idleSearch().newScope();
    Group group = new Group(this, scope, ++groupsMade);
    groups.put(scope, group);
    return group;
  }

  /** Adds a formula's variables, clauses and XORs, but not its projection or weights. */
  public IncrementalSolver addFormula(Formula formula) {
    idleSearch().addClauses(formula.plainClauses());
    for (int x = 0; x < formula.xors(); x++) {
      addXor(formula.xor(x));
    }
    return this;
  }

  /** {@return the highest variable so far} */
  public int variables() {
    return search.variables();
  }

  /** {@return a variable above all others} */
  public int newVariable() {
    int variable = variables() + 1;
    check(variable);
    idleSearch().ensureVariables(variable);
    return variable;
  }

  /**
   * Replaces the preferred literals. Whenever the search is free to choose the value of such a
   * variable, it makes the literal true. That can slow it down, and never changes an answer.
   */
  public IncrementalSolver preferPhases(int... literals) {
    idleSearch().prefer(coded(literals));
    return this;
  }

  /**
   * Makes every variable, later ones too, false wherever the search is free. Otherwise it starts
   * from true. The literals of {@link #preferPhases} take precedence.
   */
  public IncrementalSolver preferFalse() {
    idleSearch().preferFalse();
    return this;
  }

  /** Limits the conflicts of each later call; {@link Long#MAX_VALUE} lifts the limit. */
  public IncrementalSolver limitConflicts(long limit) {
    if (limit < 0) {
      throw new InputException("the conflict limit must not be negative");
    }
    maxConflicts = limit;
    return this;
  }

  /** Limits the time of each later call; null lifts the limit. */
  public IncrementalSolver limitTime(@Nullable Duration limit) {
    if (limit != null && limit.isNegative()) {
      throw new InputException("the timeout must not be negative");
    }
    timeout = limit;
    return this;
  }

  /**
   * Decides whether the constraints have a model in which these literals hold. After an unknown
   * result, the same call goes on from where that one stopped.
   */
  public Result solve(int... assumptions) {
    return solve(Solver.UNWATCHED, assumptions);
  }

  /** Like {@link #solve(int...)}, with progress and cancellation. */
  public Result solve(Monitor monitor, int... assumptions) {
    int[] coded = coded(assumptions);
    begin(coded);
    Result result = call(monitor, call -> call.result(search.solve(coded, call.budget)));
    if (result instanceof Result.Unsatisfiable) {
      core = search.core();
    }
    return result;
  }

  /**
   * {@return some of the last call's assumptions, in their order, that no model satisfies together}
   * There may be a smaller such set. If it is empty, the constraints alone have no model.
   *
   * @throws IllegalStateException unless that call's result was {@link Result.Unsatisfiable}
   */
  public int[] core() {
    return Literals.toDimacs(lastCore());
  }

  /**
   * {@return some of the last call's assumptions, in their order, that rule out every model, and of
   * which none can be left out} That takes about one search for each.
   *
   * @throws IllegalStateException unless that call's result was {@link Result.Unsatisfiable}, and
   *     would still be
   * @throws CancellationException at a limit or an interrupt
   */
  public int[] minimalCore() {
    int[] known = lastCore();
    return Literals.toDimacs(
        complete(
                budget -> {
                  Explanations explanations = new Explanations(search, budget);
                  // The core may have relied on a group that has been removed since.
                  return explanations
                      .minimalCore(known)
                      .or(() -> explanations.minimalCore(assumed));
                })
            .orElseThrow(IncrementalSolver::conflictIsGone));
  }

  /**
   * {@return some groups, oldest first, that rule out every model under the last call's
   * assumptions, and of which none can be left out} If it is empty, no group is to blame.
   *
   * @throws IllegalStateException unless that call's result was {@link Result.Unsatisfiable}, and
   *     would still be
   * @throws CancellationException at a limit or an interrupt
   */
  public List<Group> conflictingGroups() {
    lastCore();
    return complete(budget -> new Explanations(search, budget).conflictingScopes(assumed))
        .orElseThrow(IncrementalSolver::conflictIsGone)
        .stream()
        .map(groups::get)
        .toList();
  }

  /**
   * {@return the literals that hold in every model in which the assumptions do, by variable}
   *
   * @throws IllegalStateException if there is no such model; {@link #core} then tells why
   * @throws CancellationException at a limit or an interrupt
   */
  public int[] backbone(int... assumptions) {
    int[] coded = coded(assumptions);
    begin(coded);
    Optional<int[]> backbone = complete(budget -> BackboneSearch.of(search, coded, budget));
    if (backbone.isEmpty()) {
      core = search.core();
      throw new IllegalStateException("there is no model, and so no backbone");
    }
    return Literals.toDimacs(backbone.get());
  }

  /**
   * Looks for a model in which the assumptions hold and the true literals weigh the least. Weights
   * may be negative. At a limit it returns the best model so far. It works on a copy, so the
   * constraints and variables are unchanged afterwards, and another call starts anew.
   *
   * @throws InputException if the magnitudes of the weights add up to more than a long holds
   */
  public Optimum minimize(int[] literals, long[] weights, int... assumptions) {
    return minimize(Solver.UNWATCHED, literals, weights, assumptions);
  }

  /** Like {@link #minimize(int[], long[], int...)}, and tells a monitor of each better model. */
  public Optimum minimize(Monitor monitor, int[] literals, long[] weights, int... assumptions) {
    int[] terms = coded(literals);
    long[] own = weightsOf(literals, weights);
    requireCostsToFit(own);
    int[] coded = coded(assumptions);
    begin(coded);
    Optimum optimum =
        call(
            monitor,
            call -> {
              Minimizer.Bounds bounds =
                  Minimizer.minimize(
                      search,
                      terms,
                      own,
                      coded,
                      call.budget,
                      (model, cost) -> monitor.improved(new Model(model), cost));
              return new Optimum(call.result(bounds.best()), bounds.cost(), bounds.lowerBound());
            });
    if (optimum.result() instanceof Result.Unsatisfiable) {
      core = Arrays.stream(coded).distinct().toArray();
    }
    return optimum;
  }

  /** {@return the models in which these literals hold} */
  public Models models(int... assumptions) {
    int highest = Arrays.stream(assumptions).map(this::check).max().orElse(0);
    int[] all = IntStream.rangeClosed(1, Math.max(variables(), highest)).toArray();
    return projectedModels(all, assumptions);
  }

  /** Like {@link #models}, with only one of all the models that agree on these variables. */
  public Models projectedModels(int[] variables, int... assumptions) {
    Arrays.stream(assumptions).forEach(this::check);
    for (int variable : variables) {
      if (variable < 1) {
        throw new InputException(variable + " is no variable; they count from 1");
      }
    }
    int highest = Arrays.stream(variables).map(this::check).max().orElse(0);
    int[] shown = Arrays.stream(variables).map(v -> v - 1).toArray();
    IncrementalSearch copy = idleSearch().copy();
    copy.ensureVariables(highest);
    IncrementalSolver own = new IncrementalSolver(copy, maxConflicts, timeout);
    Arrays.stream(assumptions).forEach(own::addClause);
    Enumerator enumerator = new Enumerator(copy, shown);
    return new Models(
        monitor -> own.call(monitor, call -> call.result(enumerator.next(call.budget))));
  }

  void addClause(Scope scope, int[] literals) {
    idleSearch().addClause(scope, coded(literals));
  }

  void addCardinality(Scope scope, int least, int most, int[] literals) {
    idleSearch().add(scope, new Constraint.Cardinality(least, most, coded(literals)));
  }

  void addWeighted(Scope scope, boolean atMost, long bound, int[] literals, long[] weights) {
    long[] own = weightsOf(literals, weights);
    idleSearch().add(scope, new Constraint.WeightedSum(atMost, bound, coded(literals), own));
  }

  void addXor(Scope scope, int[] literals) {
    idleSearch().add(scope, new Constraint.Xor(coded(literals)));
  }

  void remove(Scope scope) {
    idleSearch().remove(scope);
    groups.remove(scope);
  }

  /** One call's limits and monitor, from its start on. */
  private final class Call {
    private final Stop cancelled;
    private final Stop stop;
    private final MonitorAdapter adapter;
    private final CallBudget budget;
    private final Settings limits = Settings.builder().maxConflicts(maxConflicts).build();

    Call(Monitor monitor) {
      Thread caller = Thread.currentThread();
      cancelled = () -> caller.isInterrupted() || monitor.isCancelled();
      stop = timeout == null ? cancelled : cancelled.or(Stop.after(timeout));
      adapter = new MonitorAdapter(monitor);
      budget = new CallBudget(maxConflicts, n -> adapter.progress(new Effort(0, 0, n, 0)), stop);
    }

    Result result(Outcome outcome) {
      return adapter.result(outcome, limits, cancelled, stop);
    }
  }

  private <T> T call(Monitor monitor, Function<Call, T> question) {
    requireIdle();
    solving = true;
    try {
      return question.apply(new Call(monitor));
    } finally {
      solving = false;
    }
  }

  /** Asks a question whose answer has no way to say that it is only a part. */
  private <T> T complete(Function<CallBudget, T> question) {
    return call(
        Solver.UNWATCHED,
        call -> {
          try {
            return question.apply(call.budget);
          } catch (StoppedException _) {
            Result.Reason reason = call.result(new Outcome.Unknown()).statistics().reason();
            throw new CancellationException("the call ended without an answer: " + reason);
          }
        });
  }

  private void begin(int[] assumptions) {
    requireIdle();
    assumed = assumptions;
    core = null;
  }

  private int[] lastCore() {
    if (core == null) {
      throw new IllegalStateException("there is a core only after an unsatisfiable result");
    }
    return core;
  }

  private static IllegalStateException conflictIsGone() {
    return new IllegalStateException("there is a model now that a group has been removed");
  }

  private IncrementalSearch idleSearch() {
    requireIdle();
    return search;
  }

  private void requireIdle() {
    if (solving) {
      throw new IllegalStateException("the solver is in the middle of a call");
    }
  }

  private int[] coded(int[] literals) {
    int[] coded = new int[literals.length];
    for (int i = 0; i < coded.length; i++) {
      check(literals[i]);
      coded[i] = Literals.fromDimacs(literals[i]);
    }
    return coded;
  }

  /** Returns a literal's variable. */
  private int check(int literal) {
    if (literal == 0) {
      throw new InputException("0 is no literal; a list of them needs no terminator here");
    }
    long variable = Math.abs((long) literal);
    if (variable > maxVariables) {
      throw new InputException("variable " + variable + " is " + Limits.tooManyVariables());
    }
    return (int) variable;
  }

  private static long[] weightsOf(int[] literals, long[] weights) {
    if (literals.length != weights.length) {
      throw new InputException(
          "there are " + literals.length + " literals but " + weights.length + " weights");
    }
    return weights.clone();
  }

  private static void requireCostsToFit(long[] weights) {
    long room = Long.MAX_VALUE;
    for (long weight : weights) {
      if (weight > room || weight < -room) {
        throw new InputException("the magnitudes of the weights add up to more than a long holds");
      }
      room -= Math.abs(weight);
    }
  }
}
