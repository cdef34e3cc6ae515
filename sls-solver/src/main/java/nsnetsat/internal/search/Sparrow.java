package nsnetsat.internal.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.cnf.Occurrences;

/**
 * Sparrow (Balint and Fröhlich, SAT 2010): flip the best promising variable; if there is none,
 * choose a variable of a random unsatisfied clause by score and age, adjust the clause weights, and
 * flip it.
 *
 * <p>A score is the weight that a flip would satisfy minus the weight that it would break. A
 * variable is promising from when its score turns positive, other than by its own flip, until it is
 * no longer positive.
 */
public final class Sparrow extends LocalSearch {
  /**
   * With more promising variables than this, the best is sought among the latest {@link #WINDOW}.
   * Only the first descent on a big formula has so many, and would otherwise take quadratic time.
   */
  private static final int CROWD = 128;

  private static final int WINDOW = 8;

  /** Lower scores weigh the same as this one. */
  private static final int LOWEST_SCORE = -63;

  final int[] scores;
  final int[] weights;
  private final SparrowParameters parameters;
  private final double[] weightOfLoss = new double[1 - LOWEST_SCORE];
  private final double perAge;
  private final long[] lastFlip;
  private final double[] sums;

  /** Every promising variable once, among former ones that are dropped at the next pick. */
  private final int[] promising;

  /** 1 for a variable in {@link #promising}, else 0. */
  private final byte[] isPromising;

  private int promisingCount;

  /** The clauses whose weight is above 1. */
  private final int[] heavy;

  private int heavyCount;

  /** While smoothing: the variables that alone satisfy a clause whose weight fell. */
  private final int[] soleSupports;

  public Sparrow(
      Cnf cnf, Occurrences index, SparrowParameters parameters, SplittableRandom random) {
    super(cnf, index, random);
    this.parameters = parameters;
    perAge = 1 / parameters.c3();
    scores = new int[cnf.variables()];
    lastFlip = new long[cnf.variables()];
    promising = new int[cnf.variables() + 1];
    isPromising = new byte[cnf.variables()];
    weights = new int[cnf.clauses()];
    heavy = new int[cnf.clauses()];
    soleSupports = new int[cnf.clauses()];
    sums = new double[cnf.longestClause()];
    for (int loss = 0; loss < weightOfLoss.length; loss++) {
      weightOfLoss[loss] = StrictMath.pow(parameters.c1(), -loss);
    }
  }

  @Override
  public String name() {
    return "sparrow";
  }

  @Override
  void resetScores() {
    Arrays.fill(scores, 0);
    Arrays.fill(weights, 1);
    Arrays.fill(lastFlip, flips);
    heavyCount = 0;
    for (int c = 0; c < state.length; c++) {
      if (trueLiterals(state[c]) == 0) {
        raiseAll(c, 1);
      } else if (trueLiterals(state[c]) == 1) {
        scores[trueVariables(state[c])]--;
      }
    }
    promisingCount = 0;
    for (int v = 0; v < scores.length; v++) {
      isPromising[v] = (byte) (scores[v] > 0 ? 1 : 0);
      promising[promisingCount] = v;
      promisingCount += isPromising[v];
    }
  }

  @Override
  void step() {
    int variable = bestPromising();
    if (variable < 0) {
      variable = pickByScoreAndAge(pickUnsatisfied());
      adjustWeights();
    }
    flip(variable);
  }

  /** The promising variable with the highest score, the oldest on a tie; or -1. */
  private int bestPromising() {
    int bestVariable = -1;
    int bestScore = 0;
    int seen = 0;
    int window = promisingCount > CROWD ? WINDOW : CROWD;
    for (int i = promisingCount - 1; i >= 0 && seen < window; i--) {
      int v = promising[i];
      int score = scores[v];
      if (score <= 0) {
        isPromising[v] = 0;
        promising[i] = promising[--promisingCount];
        continue;
      }
      seen++;
      if (score > bestScore || (score == bestScore && lastFlip[v] < lastFlip[bestVariable])) {
        bestScore = score;
        bestVariable = v;
      }
    }
    work += 4L * seen;
    return bestVariable;
  }

  private int pickByScoreAndAge(int c) {
    int from = starts[c];
    int length = starts[c + 1] - from;
    double sum = 0;
    for (int i = 0; i < length; i++) {
      int v = Literals.variable(literals[from + i]);
      int loss = -Math.max(Math.min(scores[v], 0), LOWEST_SCORE);
      sum += weightOfLoss[loss] * (ageBonus(flips - lastFlip[v]) + 1);
      sums[i] = sum;
    }
    return Literals.variable(literals[from + draw(sums, length)]);
  }

  private double ageBonus(long age) {
    double scaled = age * perAge;
    double squared = scaled * scaled;
    return parameters.c2() == 4 ? squared * squared : StrictMath.pow(scaled, parameters.c2());
  }

  private void flip(int variable) {
    int literal = Literals.of(variable, !assignment[variable]);
    int score = scores[variable];
    // Its own flip must not make the variable promising, whatever its score passes through.
    byte wasPromising = isPromising[variable];
    isPromising[variable] = 1;
    for (int i = 0, count = gain(literal); i < count; i++) {
      int c = changed[i];
      long clause = state[c];
      if (trueLiterals(clause) == 1) {
        unsatisfied--;
        lowerAll(c, weights[c]);
      } else {
        raise(trueVariables(clause) - variable, weights[c]);
      }
    }
    for (int i = 0, count = lose(Literals.negate(literal)); i < count; i++) {
      int c = changed[i];
      long clause = state[c];
      if (trueLiterals(clause) == 0) {
        unsatisfied++;
        listIfUnsatisfied(c, clause);
        raiseAll(c, weights[c]);
      } else {
        scores[trueVariables(clause)] -= weights[c];
      }
    }
    isPromising[variable] = wasPromising;
    scores[variable] = -score;
    recordFlip(literal);
    lastFlip[variable] = flips;
  }

  private void adjustWeights() {
    if (random.nextDouble() < parameters.smoothing()) {
      smoothSatisfied();
    } else {
      stressUnsatisfied();
    }
  }

  private void smoothSatisfied() {
    work += 4L * heavyCount;
    int kept = 0;
    int relieved = 0;
    for (int i = 0; i < heavyCount; i++) {
      int c = heavy[i];
      long clause = state[c];
      int weight = weights[c] - (-trueLiterals(clause) >>> 31);
      weights[c] = weight;
      heavy[kept] = c;
      kept += (1 - weight) >>> 31;
      soleSupports[relieved] = trueVariables(clause);
      relieved += ((trueLiterals(clause) ^ 1) - 1) >>> 31;
    }
    heavyCount = kept;
    for (int i = 0; i < relieved; i++) {
      raise(soleSupports[i], 1);
    }
  }

  private void stressUnsatisfied() {
    for (int i = listedCount - 1; i >= 0; i--) {
      int c = listed[i];
      if (trueLiterals(state[c]) > 0) {
        unlist(i);
        continue;
      }
      if (weights[c]++ == 1) {
        heavy[heavyCount++] = c;
      }
      raiseAll(c, 1);
    }
  }

  private void raiseAll(int c, int amount) {
    work += 5L * (starts[c + 1] - starts[c]);
    for (int e = starts[c]; e < starts[c + 1]; e++) {
      raise(Literals.variable(literals[e]), amount);
    }
  }

  private void lowerAll(int c, int amount) {
    for (int e = starts[c]; e < starts[c + 1]; e++) {
      scores[Literals.variable(literals[e])] -= amount;
    }
  }

  /** Adds to a score, and lists the variable, without a branch, if that turns it positive. */
  private void raise(int variable, int amount) {
    int before = scores[variable];
    int after = before + amount;
    scores[variable] = after;
    int isNew = (((before - 1) & -after) >>> 31) & ~isPromising[variable];
    isPromising[variable] |= (byte) isNew;
    promising[promisingCount] = variable;
    promisingCount += isNew;
  }
}
