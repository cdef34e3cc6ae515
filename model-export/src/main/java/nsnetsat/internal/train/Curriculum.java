package nsnetsat.internal.train;

/**
 * What a network for marginals is trained to do.
 *
 * @param clauseWeight the weight of the loss on broken clauses beside the KL divergence; 0 in the
 *     paper
 * @param nearbyWeight the weight of the loss on {@link NearbyModels}; 0 in the paper
 * @param maxRounds the most rounds that a formula is followed for; 10 in the paper
 * @param batchFormulas the most formulas in a batch
 * @param batchLiterals a batch takes no more formulas once it has this many literals
 */
record Curriculum(
    Supervision supervision,
    double clauseWeight,
    double nearbyWeight,
    int maxRounds,
    int batchFormulas,
    int batchLiterals) {
  /** The round whose output is trained to be the marginals: the solver's default. */
  static final int ROUNDS = 10;

  /** Whether an unlabelled formula has nothing to teach. */
  boolean needsLabels() {
    return clauseWeight == 0 && nearbyWeight == 0 && maxRounds == ROUNDS;
  }
}
