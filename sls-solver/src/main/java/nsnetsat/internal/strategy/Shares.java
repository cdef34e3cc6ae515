package nsnetsat.internal.strategy;

/** How one thread of {@link Strategy#AUTO} divides its work. The shares need not add up to 1. */
record Shares(double reinforcement, double probSat, double sparrow, double cdcl) {
  /** From this many variables on, reinforcement beats local search on random formulas. */
  private static final int LARGE = 500;

  static Shares choose(Profile profile, int thread, int threads) {
    if (!profile.looksRandom()
        || profile.isOverconstrained()
        || profile.isWithinReachOfLearning()) {
      // With company, the first thread learns clauses undisturbed.
      return threads > 1 && thread == 0 ? new Shares(0, 0, 0, 1) : new Shares(3, 7, 15, 75);
    }
    double cdcl = thread == 0 ? 2 : 0;
    return profile.variables() >= LARGE
        ? new Shares(85, 10, 3, cdcl)
        : new Shares(25, 60, 13, cdcl);
  }

  /** Gives all the local search's share to one kind. */
  Shares only(Walk walk) {
    double both = probSat + sparrow;
    return walk == Walk.SPARROW
        ? new Shares(reinforcement, 0, both, cdcl)
        : new Shares(reinforcement, both, 0, cdcl);
  }

  double incomplete() {
    return reinforcement + probSat + sparrow;
  }
}
