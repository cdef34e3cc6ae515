package nsnetsat.internal.count.exact;

/**
 * Chooses the variable to branch on, by its occurrences, its part in recent conflicts, and its
 * nearness to the root of a tree decomposition (Korhonen and Järvisalo, CP 2021). The narrower the
 * decomposition, the more it weighs. Projected variables always come first.
 */
final class BranchingOrder {
  private static final double ACTIVITY_WEIGHT = 10;
  private static final double DECOMPOSITION_WEIGHT = 100;
  private static final double LARGEST_WEIGHT = 1e7;
  private static final double PROJECTED_BONUS = 1e12;

  private final ClauseLearner learner;
  private final double[] fixedScore;

  BranchingOrder(TreeDecomposition decomposition, boolean[] projected, ClauseLearner learner) {
    this.learner = learner;
    int variables = projected.length;
    double narrowness = variables / (decomposition.width() + 1.0);
    double weight =
        Math.min(LARGEST_WEIGHT, DECOMPOSITION_WEIGHT * Math.exp(narrowness) / variables);
    fixedScore = new double[variables];
    for (int v = 0; v < variables; v++) {
      fixedScore[v] = weight * decomposition.height(v) + (projected[v] ? PROJECTED_BONUS : 0);
    }
  }

  /** The best of the variables that are unassigned, or -1. */
  int choose(int[] variables, int[] occurrences, Propagator assignment) {
    int best = -1;
    double bestScore = -1;
    for (int v : variables) {
      double score = fixedScore[v] + occurrences[v] + ACTIVITY_WEIGHT * learner.activity(v);
      if (score > bestScore && !assignment.isAssigned(v)) {
        bestScore = score;
        best = v;
      }
    }
    return best;
  }
}
