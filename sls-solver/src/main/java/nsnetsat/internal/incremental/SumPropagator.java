package nsnetsat.internal.incremental;

import java.util.Arrays;
import java.util.List;
import nsnetsat.internal.cdcl.Theory;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.cnf.Literals;
import org.jspecify.annotations.Nullable;

/**
 * Keeps weighted sums within their capacities by counting, beside the clauses (Chai and Kuehlmann,
 * DAC 2003). Unlike an encoding it takes linear space, but the search learns no clause about a
 * partial sum.
 */
final class SumPropagator implements Theory {
  private static final int LITERAL_WORK = 4;

  /**
   * The weights of the true literals add up to at most the capacity, which is not negative. They
   * are positive, the heaviest first, and on distinct variables that are frozen.
   */
  record Limit(int[] literals, long[] weights, long capacity) {}

  private final Sum[] sums;

  /** For each literal, where its terms start in the next two arrays: their sums and indices. */
  private final int[] starts;

  private final int[] sumOf;
  private final int[] termOf;

  /** For each term that has been counted, in order: its sum and its position on the trail. */
  private final IntList counted = new IntList();

  /** The sums whose slack has shrunk since they last implied anything. */
  private final IntList shrunk = new IntList();

  /** For each variable that was implied here: by which sum, as which term, after how many held. */
  private final int[] reasons;

  private int seen;

  SumPropagator(List<Limit> limits) {
    sums = limits.stream().map(Sum::new).toArray(Sum[]::new);
    int[] all = limits.stream().flatMapToInt(limit -> Arrays.stream(limit.literals())).toArray();
    int variables = Literals.variable(Arrays.stream(all).max().orElse(0)) + 1;
    starts = new int[2 * variables + 1];
    Arrays.stream(all).forEach(literal -> starts[literal]++);
    for (int literal = 1; literal < starts.length; literal++) {
      starts[literal] += starts[literal - 1];
    }
    sumOf = new int[all.length];
    termOf = new int[all.length];
    for (int sum = 0; sum < sums.length; sum++) {
      for (int term = 0; term < sums[sum].literals.length; term++) {
        int at = --starts[sums[sum].literals[term]];
        sumOf[at] = sum;
        termOf[at] = term;
      }
      shrunk.add(sum);
    }
    reasons = new int[3 * variables];
  }

  @Override
  public int @Nullable [] propagate(Trail trail) {
    trail.charge((long) LITERAL_WORK * (trail.assigned() - seen));
    while (seen < trail.assigned()) {
      Sum exceeded = count(trail.literal(seen), seen++);
      if (exceeded != null) {
        return exceeded.blame(new IntList(), exceeded.held, 0);
      }
    }
    while (!shrunk.isEmpty()) {
      forbidWhatDoesNotFit(shrunk.removeLast(), trail);
    }
    return null;
  }

  @Override
  public int[] explain(int literal) {
    int at = 3 * Literals.variable(literal);
    Sum sum = sums[reasons[at]];
    IntList clause = new IntList();
    clause.add(literal);
    return sum.blame(clause, reasons[at + 2], sum.weights[reasons[at + 1]]);
  }

  @Override
  public void backtrack(int assigned) {
    seen = Math.min(seen, assigned);
    while (!counted.isEmpty() && counted.last() >= assigned) {
      counted.removeLast();
      Sum sum = sums[counted.removeLast()];
      sum.held--;
      sum.settled = 0;
    }
  }

  /** Adds a true literal to its sums, and returns one that it takes over the capacity. */
  private @Nullable Sum count(int literal, int position) {
    if (literal + 1 >= starts.length) {
      return null;
    }
    Sum exceeded = null;
    for (int at = starts[literal]; at < starts[literal + 1]; at++) {
      Sum sum = sums[sumOf[at]];
      sum.heldTerms[sum.held] = termOf[at];
      sum.slacks[sum.held + 1] = sum.slacks[sum.held] - sum.weights[termOf[at]];
      exceeded = sum.slacks[++sum.held] < 0 ? sum : exceeded;
      counted.add(sumOf[at]);
      counted.add(position);
      shrunk.add(sumOf[at]);
    }
    return exceeded;
  }

  private void forbidWhatDoesNotFit(int index, Trail trail) {
    Sum sum = sums[index];
    long slack = sum.slacks[sum.held];
    int term = sum.settled;
    for (; term < sum.weights.length && sum.weights[term] > slack; term++) {
      if (trail.value(sum.literals[term]) == 0) {
        int at = 3 * Literals.variable(sum.literals[term]);
        reasons[at] = index;
        reasons[at + 1] = term;
        reasons[at + 2] = sum.held;
        trail.imply(Literals.negate(sum.literals[term]));
      }
    }
    trail.charge((long) LITERAL_WORK * (1 + term - sum.settled));
    sum.settled = term;
  }

  private static final class Sum {
    private final int[] literals;
    private final long[] weights;

    /** The true terms in the order of the trail, and the room that the first so many leave. */
    private final int[] heldTerms;

    private final long[] slacks;
    private int held;

    /** The heaviest so many terms are known to be assigned. */
    private int settled;

    Sum(Limit limit) {
      literals = limit.literals();
      weights = limit.weights();
      heldTerms = new int[literals.length];
      slacks = new long[literals.length + 1];
      slacks[0] = limit.capacity();
    }

    /** Ends a clause with enough of the first true terms to leave no room for this weight. */
    int[] blame(IntList clause, int count, long weight) {
      long spare = weight - 1 - slacks[count];
      for (int i = count - 1; i >= 0; i--) {
        if (weights[heldTerms[i]] <= spare) {
          spare -= weights[heldTerms[i]];
        } else {
          clause.add(Literals.negate(literals[heldTerms[i]]));
        }
      }
      return clause.toArray();
    }
  }
}
