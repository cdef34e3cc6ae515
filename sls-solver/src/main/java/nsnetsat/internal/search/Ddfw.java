package nsnetsat.internal.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.cnf.Occurrences;
import nsnetsat.internal.tuning.Constant;
import nsnetsat.internal.tuning.Tuning;

/**
 * DDFW (Ishtaiwi, Thornton, Sattar and Pham, CP 2005), with the linear rule of TaSSAT (Chowdhury,
 * Codel and Heule, TACAS 2024): flip the best promising variable; while there is none, each
 * unsatisfied clause takes weight from its heaviest satisfied neighbour, a clause with which it
 * shares a literal. The total weight never changes.
 *
 * <p>Searching all neighbours for each transfer would cost more than the flips do. So each literal
 * keeps an upper bound on what its clauses offer, and only the literal with the highest bound is
 * searched, if that bound is out of date.
 */
public final class Ddfw extends WeightedSearch {
  /** Weights are whole numbers, so that scores never drift. This many units make ties rare. */
  private static final int FINEST_INITIAL_WEIGHT = 1 << 12;

  /** No score can overflow while the total weight is below this. */
  private static final int MOST_TOTAL_WEIGHT = 1 << 30;

  /** Limits for a formula on which no clause has weight to spare. */
  private static final int MOST_DRAWS = 64;

  private static final int MOST_ROUNDS = 1024;

  /** A bound above every bid. */
  private static final long UNKNOWN = bid(Integer.MAX_VALUE, 0);

  private final int initialWeight;
  private final int firstGift;
  private final int fixedGift;
  private final float giftShare;
  private final double randomDonor;

  /** A clause's weight if it was satisfied at the last local minimum, and else 0. */
  private final int[] offers;

  /** For each literal, a {@link #bid} that none of its clauses exceeds. */
  private final long[] bounds;

  public Ddfw(Cnf cnf, Occurrences index, Tuning tuning, SplittableRandom random) {
    super(cnf, index, random);
    initialWeight = Math.clamp(MOST_TOTAL_WEIGHT / (cnf.clauses() + 1), 1, FINEST_INITIAL_WEIGHT);
    firstGift = (int) Math.ceil(initialWeight * tuning.get(Constant.DDFW_FIRST_GIFT));
    fixedGift = (int) Math.ceil(initialWeight * tuning.get(Constant.DDFW_FIXED_GIFT));
    giftShare = (float) tuning.get(Constant.DDFW_GIFT_SHARE);
    randomDonor = tuning.get(Constant.DDFW_RANDOM_DONOR);
    offers = new int[cnf.clauses()];
    bounds = new long[2 * cnf.variables()];
  }

  @Override
  public String name() {
    return "ddfw";
  }

  @Override
  void resetScores() {
    resetWeights(initialWeight);
    Arrays.fill(offers, initialWeight);
    Arrays.fill(bounds, UNKNOWN);
  }

  @Override
  void step() {
    int variable = bestPromising();
    if (variable < 0) {
      updateOffers();
      for (int round = 0; variable < 0 && round < MOST_ROUNDS; round++) {
        for (int i = 0; i < listedCount; i++) {
          feed(listed[i]);
        }
        variable = bestPromising();
      }
    }
    flip(variable < 0 ? anyVariableOf(pickUnsatisfied()) : variable);
  }

  /** Leaves only unsatisfied clauses listed. The others there offer their weight again. */
  void updateOffers() {
    for (int i = listedCount - 1; i >= 0; i--) {
      int c = listed[i];
      if (trueLiterals(state[c]) == 0) {
        offers[c] = 0;
        continue;
      }
      unlist(i);
      offers[c] = weights[c];
      long bid = bid(weights[c], c);
      for (int e = starts[c]; e < starts[c + 1]; e++) {
        bounds[literals[e]] = higher(bounds[literals[e]], bid);
      }
    }
  }

  /** Moves weight to an unsatisfied clause. */
  private void feed(int c) {
    int donor = random.nextDouble() < randomDonor ? -1 : heaviestNeighbour(c);
    if (donor < 0) {
      donor = anyHeavyClause();
    }
    int offer = offers[donor];
    int gift = offer == initialWeight ? firstGift : fixedGift + (int) (giftShare * offer);
    gift = Math.min(gift, offer);
    offers[donor] -= gift;
    weights[donor] -= gift;
    weights[c] += gift;
    // If one variable alone satisfies the donor, it is relieved; else this adds 0 to variable 0.
    int isAlone = ((trueLiterals(state[donor]) ^ 1) - 1) >> 31;
    raise(trueVariables(state[donor]) & isAlone, gift & isAlone);
    raiseAll(c, gift);
    work += 30;
  }

  /** The neighbour with the highest offer, or -1 if none offers anything. */
  int heaviestNeighbour(int c) {
    int from = starts[c];
    int to = starts[c + 1];
    while (true) {
      long highest = 0;
      for (int e = from; e < to; e++) {
        highest = higher(highest, (bounds[literals[e]] & -1L << 32) | literals[e]);
      }
      work += 10 + to - from;
      if (highest >>> 32 == 0) {
        return -1;
      }
      int literal = (int) highest;
      int donor = (int) bounds[literal];
      if (offers[donor] == highest >>> 32) {
        return donor;
      }
      bounds[literal] = highestBid(literal);
    }
  }

  private long highestBid(int literal) {
    int from = occurrenceStarts[literal];
    int to = occurrenceStarts[literal + 1];
    work += 10 + to - from;
    long highest = 0;
    for (int i = from; i < to; i++) {
      int c = occurrences[i];
      highest = higher(highest, bid(offers[c], c));
    }
    return highest;
  }

  /** A random satisfied clause of at least the initial weight, or failing that any clause. */
  private int anyHeavyClause() {
    int c = below(offers.length);
    for (int draw = 1; draw < MOST_DRAWS && offers[c] < initialWeight; draw++) {
      c = below(offers.length);
      work += 4;
    }
    return c;
  }

  private int anyVariableOf(int c) {
    return Literals.variable(literals[starts[c] + below(starts[c + 1] - starts[c])]);
  }

  /** An offer and its clause, in one number that sorts by the offer. */
  private static long bid(int offer, int c) {
    return (long) offer << 32 | c;
  }

  /** The maximum without a branch, which {@code Math.max} has for longs. */
  private static long higher(long a, long b) {
    long excess = b - a;
    return b - (excess & (excess >> 63));
  }
}
