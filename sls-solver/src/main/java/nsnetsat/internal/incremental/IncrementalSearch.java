package nsnetsat.internal.incremental;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.LongConsumer;
import nsnetsat.internal.cdcl.Cdcl;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.CnfBuilder;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.control.StoppedException;
import nsnetsat.internal.encoding.ClauseSink;
import nsnetsat.internal.encoding.Constraint;
import nsnetsat.internal.method.Outcome;
import nsnetsat.internal.sat4j.IncompleteSearch;
import nsnetsat.internal.sat4j.IncrementalVerifier;
import nsnetsat.internal.sat4j.Scope;
import org.jspecify.annotations.Nullable;

/**
 * A complete search over a changing formula, whose every model Sat4j verifies against the
 * constraints as given. Literals are coded, and no helper variable shows.
 *
 * <p>In a long call an incomplete search takes turns, at doubling intervals. The interval stays
 * doubled in later calls until a turn succeeds, so a program whose hard calls are all refutations
 * pays little. Once it has succeeded, a call that is not over at once first has it repair the last
 * model.
 */
public final class IncrementalSearch {
  /**
   * A call's work before the incomplete search's first turn: about what loading a network costs.
   */
  private static final long FIRST_STALL_LIMIT = 300_000_000;

  private final IncrementalVerifier verifier = new IncrementalVerifier();
  private final Scope permanent = new Scope();
  private final long seed;
  private final @Nullable IncompleteSearch incomplete;
  private EncodedFormula formula;
  private Preferences preferences = Preferences.NONE;
  private long stallLimit = FIRST_STALL_LIMIT;
  private int[] core = new int[0];

  /** The last model, from the incomplete search's first success on. */
  private boolean @Nullable [] lastModel;

  /**
   * Starts without clauses.
   *
   * @param incomplete null to leave all to the complete search
   */
  public IncrementalSearch(long seed, @Nullable IncompleteSearch incomplete) {
    this.seed = seed;
    this.incomplete = incomplete;
    formula = new EncodedFormula(seed);
  }

  /**
   * A search with the same variables and preferences, which has learned nothing, and in which the
   * present constraints all stay for good.
   */
  public IncrementalSearch copy() {
    IncrementalSearch copy = copyWithoutPreferences();
    copy.prefer(preferences);
    return copy;
  }

  IncrementalSearch copyWithoutPreferences() {
    IncrementalSearch copy = new IncrementalSearch(seed, incomplete);
    copy.ensureVariables(variables());
    verifier.forEach((_, clause) -> copy.addClause(clause), (_, other) -> copy.add(other));
    return copy;
  }

  public int variables() {
    return formula.variables();
  }

  public void ensureVariables(int count) {
    int known = variables();
    formula.ensureVariables(count);
    preferences.applyFrom(known, formula);
  }

  public void addClause(int[] literals) {
    addClause(permanent, literals);
  }

  public void addClause(Scope scope, int[] literals) {
    ensureVariablesOf(literals);
    verifier.addClause(scope, literals);
    formula.addClause(scope, literals);
  }

  public void addClauses(Cnf cnf) {
    ensureVariables(cnf.variables());
    for (int c = 0; c < cnf.clauses(); c++) {
      addClause(cnf.clause(c));
    }
  }

  public void add(Constraint constraint) {
    add(permanent, constraint);
  }

  /** Keeps the constraint, so its arrays must not change afterwards. */
  public void add(Scope scope, Constraint constraint) {
    ensureVariablesOf(constraint.literals());
    verifier.add(scope, constraint);
    formula.add(scope, constraint);
  }

  /** The scope of the constraints that stay for good. */
  public Scope permanent() {
    return permanent;
  }

  /** A scope whose constraints hold in every call until it is removed. */
  public Scope newScope() {
    Scope scope = new Scope();
    formula.open(scope);
    return scope;
  }

  /** Removes a scope, to which nothing may be added afterwards. A second time does nothing. */
  public void remove(Scope scope) {
    if (scope.isRemoved()) {
      return;
    }
    verifier.remove(scope);
    formula.remove(scope);
    if (formula.isMostlyRetired()) {
      EncodedFormula fresh = new EncodedFormula(seed);
      fresh.ensureVariables(variables());
      Arrays.stream(formula.scopes()).forEach(fresh::open);
      verifier.forEach(fresh::addClause, fresh::add);
      preferences.applyTo(fresh);
      formula = fresh;
    }
  }

  /** Replaces the preferred literals. */
  public void prefer(int[] literals) {
    ensureVariablesOf(literals);
    prefer(preferences.naming(literals));
  }

  /** Prefers false for every variable, later ones too, that has no preferred literal. */
  public void preferFalse() {
    prefer(preferences.withOthersFalse());
  }

  private void prefer(Preferences wanted) {
    preferences = wanted;
    preferences.applyTo(formula);
  }

  long seed() {
    return seed;
  }

  Preferences preferences() {
    return preferences;
  }

  /** The present encoding. Removing a scope may replace it. */
  EncodedFormula formula() {
    return formula;
  }

  /**
   * Searches for a model in which the assumptions hold.
   *
   * @param progress hears this call's conflicts every few milliseconds, and at its end
   */
  public Outcome solve(int[] assumptions, long maxConflicts, LongConsumer progress, Stop stop) {
    return solve(assumptions, new CallBudget(maxConflicts, progress, stop));
  }

  /** Searches for a model in which the assumptions hold, and the preferences where they can. */
  public Outcome solve(int[] assumptions, CallBudget budget) {
    Outcome outcome = decide(assumptions, budget);
    if (outcome instanceof Outcome.Satisfiable found
        && !preferences.isEmpty()
        && formula.hasOpenHelpers()) {
      return favour(found, assumptions, budget);
    }
    return outcome;
  }

  /** Moves a model towards the preferences, as far as the assumptions allow. */
  Outcome.Satisfiable favour(Outcome.Satisfiable found, int[] assumptions, CallBudget budget) {
    int[] inner = formula.withGuards(assumptions);
    boolean[] model = preferences.improve(formula, inner, found.model(), budget);
    return verified(model, assumptions, found.solvedBy());
  }

  /** A model, if there is one. Throws {@link StoppedException} if the budget does not suffice. */
  Optional<boolean[]> anyModel(int[] assumptions, CallBudget budget) {
    return switch (decide(assumptions, budget)) {
      case Outcome.Satisfiable found -> Optional.of(found.model());
      case Outcome.Unsatisfiable _ -> Optional.empty();
      case Outcome.Unknown _ -> throw new StoppedException();
    };
  }

  /** Like {@link #solve}, where any model will do. */
  Outcome decide(int[] assumptions, CallBudget budget) {
    ensureVariablesOf(assumptions);
    int[] inner = formula.withGuards(assumptions);
    formula.cdcl.dropFixedVariables();
    Stop stop = budget.stop();
    long conflictsBefore = budget.conflicts();
    long workAtLastTurn = formula.cdcl.work();
    boolean[] start = lastModel;
    while (true) {
      Cdcl.Status status = formula.solve(inner, EncodedFormula.SLICE, budget);
      if (status == Cdcl.Status.SATISFIABLE) {
        boolean[] model = formula.model();
        lastModel = lastModel == null ? null : model;
        return verified(model, assumptions, "cdcl");
      } else if (status == Cdcl.Status.UNSATISFIABLE) {
        core = failed(assumptions);
        return new Outcome.Unsatisfiable("cdcl");
      } else if (budget.isSpent()) {
        return new Outcome.Unknown();
      }
      guide(stop);
      Optional<boolean[]> model = Optional.empty();
      if (start != null && budget.conflicts() > conflictsBefore) {
        boolean[] from = start;
        model =
            ask(
                (search, cnf) -> search.repair(cnf, Arrays.copyOf(from, cnf.variables()), stop),
                assumptions,
                stop);
        start = null;
      } else if (formula.cdcl.work() - workAtLastTurn >= stallLimit) {
        model = ask((search, cnf) -> search.findModel(cnf, stallLimit, stop), assumptions, stop);
        stallLimit = model.isPresent() ? FIRST_STALL_LIMIT : 2 * stallLimit;
        workAtLastTurn = formula.cdcl.work();
      }
      if (model.isPresent()) {
        lastModel = model.get();
        return verified(Arrays.copyOf(model.get(), variables()), assumptions, "local-search");
      }
    }
  }

  /** The assumptions that the last call's refutation used, each once and in their order. */
  public int[] core() {
    return core.clone();
  }

  Outcome.Satisfiable verified(boolean[] model, int[] assumptions, String solvedBy) {
    if (model.length != variables() || !verifier.isModel(model, assumptions)) {
      throw new IllegalStateException("Sat4j rejected the model from " + solvedBy);
    }
    return new Outcome.Satisfiable(model, solvedBy);
  }

  void ensureVariablesOf(int[] literals) {
    int highest = -1;
    for (int literal : literals) {
      highest = Math.max(highest, literal);
    }
    ensureVariables(Literals.variable(highest) + 1);
  }

  private int[] failed(int[] assumptions) {
    int[] used = formula.core();
    return Arrays.stream(assumptions)
        .filter(literal -> Arrays.binarySearch(used, formula.inner(literal)) >= 0)
        .distinct()
        .toArray();
  }

  /** Consults a branching head, and again whenever the variables have grown by a quarter. */
  private void guide(Stop stop) {
    if (incomplete == null || formula.hasSums() || 4L * variables() <= 5L * formula.guided) {
      return;
    }
    formula.guided = variables();
    try {
      incomplete
          .branchingHead()
          .ifPresent(head -> formula.guide(head.guidance(clauses().normalized(), stop)));
    } catch (StoppedException | OutOfMemoryError _) {
      // The search goes on as it was.
    }
  }

  /** The constraints as clauses, with the user's variables first. */
  private Cnf clauses() {
    CnfBuilder clauses = new CnfBuilder();
    ClauseSink sink = ClauseSink.into(clauses, variables());
    verifier.forEach((_, clause) -> sink.addClause(clause), (_, other) -> other.encode(sink));
    return clauses.build(variables());
  }

  private Optional<boolean[]> ask(
      BiFunction<IncompleteSearch, Cnf, Optional<boolean[]>> question,
      int[] assumptions,
      Stop stop) {
    if (incomplete == null || formula.hasSums()) {
      return Optional.empty();
    }
    try {
      Cnf cnf = clauses().withUnits(assumptions).normalized();
      return cnf.hasEmptyClause()
          ? Optional.empty()
          : question.apply(incomplete, cnf).map(model -> favour(incomplete, cnf, model, stop));
    } catch (StoppedException | OutOfMemoryError _) {
      // The complete search is untouched, and may manage where a copy of the formula did not fit.
      return Optional.empty();
    }
  }

  private boolean[] favour(IncompleteSearch search, Cnf cnf, boolean[] model, Stop stop) {
    boolean[] wanted = model.clone();
    for (int literal : preferences.literals(variables())) {
      wanted[Literals.variable(literal)] = Literals.isPositive(literal);
    }
    return preferences.isEmpty() ? model : search.favour(cnf, model, wanted, stop);
  }
}
