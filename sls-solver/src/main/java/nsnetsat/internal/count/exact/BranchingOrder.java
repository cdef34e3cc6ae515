package nsnetsat.internal.count.exact;

import nsnetsat.internal.cnf.IntList;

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
  private static final int CONFLICTS_PER_DECAY = 128;

  private final double[] fixedScore;
  private final float[] activity;
  private long conflicts;

  BranchingOrder(TreeDecomposition decomposition, boolean[] projected) {
    int variables = projected.length;
    double narrowness = variables / (decomposition.width() + 1.0);
    double weight =
        Math.min(LARGEST_WEIGHT, DECOMPOSITION_WEIGHT * Math.exp(narrowness) / variables);
    fixedScore = new double[variables];
    activity = new float[variables];
    for (int v = 0; v < variables; v++) {
      fixedScore[v] = weight * decomposition.height(v) + (projected[v] ? PROJECTED_BONUS : 0);
    }
  }

  /** Notes the variables of a conflict. */
  void bump(IntList variables) {
    for (int i = 0; i < variables.size(); i++) {
      activity[variables.get(i)]++;
    }
    if (++conflicts % CONFLICTS_PER_DECAY == 0) {
      for (int v = 0; v < activity.length; v++) {
        activity[v] *= 0.5f;
      }
    }
  }

  /** The best of the variables that are unassigned, or -1. */
  int choose(int[] variables, int[] occurrences, Propagator assignment) {
    int best = -1;
    double bestScore = -1;
    for (int v : variables) {
      double score = fixedScore[v] + occurrences[v] + ACTIVITY_WEIGHT * activity[v];
      if (score > bestScore && !assignment.isAssigned(v)) {
        bestScore = score;
        best = v;
      }
    }
    return best;
  }
}
