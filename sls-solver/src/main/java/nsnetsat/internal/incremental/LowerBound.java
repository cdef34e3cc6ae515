package nsnetsat.internal.incremental;

import static nsnetsat.internal.cnf.Literals.negate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import nsnetsat.internal.cdcl.Cdcl.Status;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.encoding.Totalizer;
import org.jspecify.annotations.Nullable;

/**
 * Raises a lower bound on a cost by cores: OLL (Morgado, Dodaro and Marques-Silva, CP 2014).
 *
 * <p>It assumes that no term of the cost holds. A core shows that one of its terms must, so their
 * least weight moves into the bound, and new terms charge it again for a second, a third and so on.
 * Heavy terms come first (Ansótegui and others, CP 2012), and new terms wait until the old ones
 * give no more cores (Berg and Järvisalo, CP 2017). Literals are inner ones.
 */
final class LowerBound {
  /** Shortening a core may take this many searches as long as the one that found it. */
  private static final int SHORTENING = 16;

  private static final Comparator<Term> HEAVIEST_FIRST = Comparator.comparingLong(t -> -t.weight);

  /** A term that is not written yet: at least so many of a core's terms hold. */
  private record Excess(Totalizer terms, int count, long weight) {}

  private static final class Term {
    private final int literal;
    private long weight;

    /** What must be charged too, once this may hold. */
    private @Nullable Excess next;

    Term(int literal, long weight) {
      this.literal = literal;
      this.weight = weight;
    }
  }

  private final EncodedFormula formula;
  private final CallBudget budget;
  private final List<Term> terms = new ArrayList<>();
  private final Map<Integer, Term> byLiteral = new HashMap<>();
  private final List<Excess> waiting = new ArrayList<>();
  private long value;

  /** The least weight of the terms that are assumed false. */
  private long stratum = Long.MAX_VALUE;

  LowerBound(EncodedFormula formula, CostFunction objective, CallBudget budget) {
    this.formula = formula;
    this.budget = budget;
    value = objective.constant();
    for (int i = 0; i < objective.literals().length; i++) {
      addTerm(objective.literals()[i], objective.weights()[i]);
    }
    for (int[] clique : AtMostOnes.among(objective.literals(), formula.cdcl)) {
      chargeAllButOne(Arrays.stream(clique).mapToObj(literal -> termOf(negate(literal))).toList());
    }
    nextStratum();
  }

  /** No model that is cheaper than the best one costs less than this. */
  long value() {
    return value;
  }

  /** The bound and the present terms. Each model has values of the helpers that cost it no more. */
  CostFunction rewritten() {
    return CostFunction.of(
        value,
        terms.stream().mapToInt(term -> term.literal).toArray(),
        terms.stream().mapToLong(term -> term.weight).toArray());
  }

  /**
   * Searches once. After a model, which the caller reads, {@link #widen} must follow.
   *
   * @param best the cost to beat, which the bound reaches if nothing does
   */
  Status step(long best, long work) {
    int[] assumptions =
        terms.stream().filter(t -> t.weight >= stratum).mapToInt(t -> negate(t.literal)).toArray();
    long startOfSearch = formula.cdcl.work();
    Status status = formula.solve(assumptions, work, budget);
    if (status == Status.UNSATISFIABLE) {
      int[] core = shortened(formula.core(), formula.cdcl.work() - startOfSearch);
      if (core.length == 0) {
        value = best;
      } else {
        relax(Arrays.stream(core).mapToObj(this::termOf).toList(), best);
      }
    }
    return status;
  }

  /** Writes the waiting terms, or else turns to lighter ones. Terms that cannot pay turn false. */
  void widen(long best) {
    for (Excess excess : waiting) {
      Term term = addTerm(excess.terms().atLeast(excess.count(), formula), excess.weight());
      if (excess.count() < excess.terms().size()) {
        term.next = new Excess(excess.terms(), excess.count() + 1, excess.weight());
      }
    }
    for (Term term : terms) {
      if (term.weight > 0 && term.weight >= best - value) {
        formula.addClause(negate(term.literal));
        term.weight = 0;
      }
    }
    terms.removeIf(term -> term.weight == 0);
    terms.sort(HEAVIEST_FIRST);
    if (waiting.isEmpty()) {
      nextStratum();
    }
    waiting.clear();
  }

  /** Takes in the heaviest term that is not assumed yet, and all of half its weight or more. */
  private void nextStratum() {
    long next =
        terms.stream().mapToLong(t -> t.weight).filter(w -> w > 0 && w < stratum).max().orElse(1);
    stratum = next - next / 2;
  }

  private Term addTerm(int literal, long weight) {
    Term term = new Term(literal, weight);
    formula.cdcl.freeze(Literals.variable(literal));
    terms.add(term);
    byLiteral.put(literal, term);
    return term;
  }

  private void relax(List<Term> core, long best) {
    long least = core.stream().mapToLong(term -> term.weight).min().orElseThrow();
    value += Math.min(least, best - value);
    for (Term term : core) {
      term.weight -= least;
      if (term.next != null) {
        waiting.add(term.next);
        term.next = null;
      }
    }
    int[] literals = core.stream().mapToInt(term -> term.literal).toArray();
    formula.addClause(literals);
    if (literals.length > 1) {
      waiting.add(new Excess(new Totalizer(literals), 2, least));
    }
  }

  /**
   * Leaves out each literal that a short search can do without, the lightest first. Unlike {@link
   * Explanations}, it need not end with a minimal core.
   */
  private int[] shortened(int[] start, long work) {
    long until = formula.cdcl.work() + SHORTENING * work;
    int[] core =
        Arrays.stream(start)
            .boxed()
            .sorted(Comparator.comparingLong(literal -> -termOf(literal).weight))
            .mapToInt(literal -> literal)
            .toArray();
    int open = core.length;
    while (open > 0 && core.length > 1 && formula.cdcl.work() < until && !budget.isSpent()) {
      int spared = core[--open];
      int[] others = Arrays.stream(core).filter(literal -> literal != spared).toArray();
      if (formula.solve(others, work, budget) == Status.UNSATISFIABLE) {
        int[] used = formula.core();
        IntPredicate isUsed = literal -> Arrays.binarySearch(used, literal) >= 0;
        open = (int) Arrays.stream(others, 0, open).filter(isUsed).count();
        core = Arrays.stream(others).filter(isUsed).toArray();
      }
    }
    return core;
  }

  private Term termOf(int assumption) {
    return Objects.requireNonNull(byLiteral.get(negate(assumption)));
  }

  /** All but one hold, and a new term says that all do. Then the same without the lightest. */
  private void chargeAllButOne(List<Term> clique) {
    List<Term> sorted = clique.stream().sorted(HEAVIEST_FIRST).toList();
    int all = sorted.getFirst().literal;
    sorted.getFirst().weight -= sorted.get(1).weight;
    for (int i = 1; i < sorted.size(); i++) {
      Term term = sorted.get(i);
      int before = all;
      all = formula.newLiteral();
      formula.addClause(negate(before), negate(term.literal), all);
      addTerm(all, term.weight - (i + 1 < sorted.size() ? sorted.get(i + 1).weight : 0));
      value += term.weight;
      term.weight = 0;
    }
  }
}
