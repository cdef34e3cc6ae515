package nsnetsat.internal.incremental;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import nsnetsat.internal.cdcl.Cdcl;
import nsnetsat.internal.cdcl.Guidance;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.encoding.ClauseSink;
import nsnetsat.internal.encoding.Constraint;
import nsnetsat.internal.incremental.SumPropagator.Limit;
import nsnetsat.internal.sat4j.Scope;

/**
 * The user's constraints as clauses in a complete search, whose variables are the user's and the
 * helpers in the order that they came. A literal in its numbering is called <i>inner</i>; as a
 * {@link ClauseSink} it takes those.
 *
 * <p>The clauses of a removable scope hold only if a helper, its guard, is true. Each search
 * assumes the guards, and removal makes one false for good (Eén and Sörensson, BMC 2003).
 */
final class EncodedFormula implements ClauseSink {
  /** The work between two reports of progress: a few milliseconds. */
  static final long SLICE = 4_000_000;

  /** The variables of removed scopes that are always tolerated: some megabytes. */
  private static final int TOLERATED = 100_000;

  final Cdcl cdcl;

  /** The user's variables when a branching head was last asked for. */
  int guided;

  private final Map<Scope, Guarded> guarded = new LinkedHashMap<>();

  /** Where each run of the user's variables between two helpers starts, in both numberings. */
  private final IntList outerStarts = new IntList();

  private final IntList innerStarts = new IntList();
  private final List<Limit> permanentLimits = new ArrayList<>();
  private List<Limit> imposed = List.of();
  private boolean limitsChanged;
  private int variables;
  private int retired;

  EncodedFormula(long seed) {
    cdcl = new Cdcl(Cnf.of(0), Cdcl.Setup.DEFAULT.withSeed(seed));
    outerStarts.add(0);
    innerStarts.add(0);
  }

  /** The number of the user's variables. */
  int variables() {
    return variables;
  }

  void ensureVariables(int count) {
    if (count > variables) {
      if (cdcl.variables() - innerStarts.last() > variables - outerStarts.last()) {
        outerStarts.add(variables);
        innerStarts.add(cdcl.variables());
      }
      cdcl.ensureVariables(cdcl.variables() + count - variables);
      variables = count;
    }
  }

  /** Whether the search has variables to decide that are not the user's. */
  boolean hasOpenHelpers() {
    return cdcl.variables() > variables + retired + guarded.size();
  }

  /** Translates a literal of the user's, over a variable that exists. */
  int inner(int literal) {
    int low = 0;
    for (int high = outerStarts.size(); high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (outerStarts.get(middle) <= Literals.variable(literal)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return literal + 2 * (innerStarts.get(low) - outerStarts.get(low));
  }

  int[] inner(int[] literals) {
    int[] inner = new int[literals.length];
    Arrays.setAll(inner, i -> inner(literals[i]));
    return inner;
  }

  @Override
  public int newLiteral() {
    return Literals.of(cdcl.addVariable(), true);
  }

  @Override
  public void addClause(int... literals) {
    cdcl.addClause(literals);
  }

  @Override
  public boolean addSum(int[] literals, long[] weights, long capacity) {
    return keep(new Limit(literals, weights, capacity), permanentLimits);
  }

  /** Follows advice on the user's variables. */
  void guide(Guidance advice) {
    int advised = Math.min(variables, advice.weights().length);
    float[] weights = new float[advised == 0 ? 0 : cdcl.variables()];
    boolean[] flipped = new boolean[weights.length];
    Arrays.fill(weights, 1);
    for (int variable = 0; variable < advised; variable++) {
      int inner = Literals.variable(inner(Literals.of(variable, true)));
      weights[inner] = advice.weights()[variable];
      flipped[inner] = advice.flipped()[variable];
    }
    cdcl.guide(new Guidance(weights, flipped, advice.factors()));
  }

  /** Replaces some limits that are none of the user's. What the search learns from them stays. */
  void impose(List<Limit> limits) {
    imposed = limits;
    limitsChanged = true;
  }

  /** Whether a sum of the user's is propagated as it is, for want of a small encoding. */
  boolean hasSums() {
    return !permanentLimits.isEmpty()
        || guarded.values().stream().anyMatch(g -> !g.limits.isEmpty());
  }

  /** Makes a scope removable. The constraints of any other stay for good. */
  void open(Scope scope) {
    guarded.put(scope, new Guarded());
  }

  void addClause(Scope scope, int[] literals) {
    sink(scope).addClause(inner(literals));
  }

  void add(Scope scope, Constraint constraint) {
    constraint.over(inner(constraint.literals())).encode(sink(scope));
  }

  /** Fixes a scope's guard and helpers, so that the search never decides them again. */
  void remove(Scope scope) {
    Guarded gone = guarded.remove(scope);
    if (gone != null) {
      gone.own.stream().map(Literals::negate).forEach(cdcl::addClause);
      retired += gone.own.size();
      limitsChanged |= !gone.limits.isEmpty();
    }
  }

  /** Whether removed scopes take so much of the memory that it pays to start afresh. */
  boolean isMostlyRetired() {
    return retired > TOLERATED && retired > 4L * (cdcl.variables() - retired);
  }

  /** The removable scopes, oldest first. */
  Scope[] scopes() {
    return guarded.keySet().toArray(new Scope[0]);
  }

  /** The inner literal that switches a removable scope on. */
  int guard(Scope scope) {
    return ((Guarded) sink(scope)).guard;
  }

  /** What a search under these literals of the user's must assume. */
  int[] withGuards(int[] assumptions) {
    int[] all = new int[guarded.size() + assumptions.length];
    int size = 0;
    for (Map.Entry<Scope, Guarded> entry : guarded.entrySet()) {
      int guard = entry.getValue().guard;
      all[size++] = entry.getKey().counts() ? guard : Literals.negate(guard);
    }
    for (int literal : assumptions) {
      all[size++] = inner(literal);
    }
    return all;
  }

  /** Searches under inner literals, until there is an answer or the work or the budget is spent. */
  Cdcl.Status solve(int[] assumptions, long work, CallBudget budget) {
    attachLimits();
    long start = cdcl.work();
    Cdcl.Status status;
    do {
      long conflicts = cdcl.statistics().conflicts();
      long slice = Math.min(SLICE, work - (cdcl.work() - start));
      status = cdcl.solve(assumptions, slice, budget.conflictsLeft(), budget.stop());
      budget.spend(cdcl.statistics().conflicts() - conflicts);
    } while (status == Cdcl.Status.UNKNOWN && cdcl.work() - start < work && !budget.isSpent());
    return status;
  }

  Cdcl.Probe probe() {
    attachLimits();
    return cdcl.probe();
  }

  /** The user's part of the last model. */
  boolean[] model() {
    boolean[] model = new boolean[variables];
    for (int run = outerStarts.size() - 1, end = variables; run >= 0; run--) {
      int start = outerStarts.get(run);
      cdcl.copyModel(innerStarts.get(run), model, start, end - start);
      end = start;
    }
    return model;
  }

  /** The inner literals that the last refutation used, sorted. */
  int[] core() {
    int[] core = cdcl.core();
    Arrays.sort(core);
    return core;
  }

  private boolean keep(Limit limit, List<Limit> limits) {
    Arrays.stream(limit.literals()).map(Literals::variable).forEach(cdcl::freeze);
    limitsChanged = true;
    return limits.add(limit);
  }

  private void attachLimits() {
    if (limitsChanged) {
      limitsChanged = false;
      List<Limit> all = new ArrayList<>(permanentLimits);
      guarded.values().forEach(scope -> all.addAll(scope.limits));
      all.addAll(imposed);
      if (all.isEmpty()) {
        cdcl.detach();
      } else {
        cdcl.attach(new SumPropagator(all));
      }
    }
  }

  private ClauseSink sink(Scope scope) {
    Guarded sink = guarded.get(scope);
    return sink == null ? this : sink;
  }

  private final class Guarded implements ClauseSink {
    /** The guard, and then the helpers. */
    private final IntList own = new IntList();

    private final int guard = newLiteral();
    private final List<Limit> limits = new ArrayList<>();

    Guarded() {
      cdcl.freeze(Literals.variable(guard));
    }

    @Override
    public int newLiteral() {
      own.add(EncodedFormula.this.newLiteral());
      return own.last();
    }

    @Override
    public void addClause(int... literals) {
      int[] clause = Arrays.copyOf(literals, literals.length + 1);
      clause[literals.length] = Literals.negate(guard);
      cdcl.addClause(clause);
    }

    /** There is room for all the weights, unless the guard takes up the excess. */
    @Override
    public boolean addSum(int[] literals, long[] weights, long capacity) {
      long total = Arrays.stream(weights).sum();
      return keep(
          new Limit(
              IntStream.concat(IntStream.of(guard), IntStream.of(literals)).toArray(),
              LongStream.concat(LongStream.of(total - capacity), LongStream.of(weights)).toArray(),
              total),
          limits);
    }
  }
}
