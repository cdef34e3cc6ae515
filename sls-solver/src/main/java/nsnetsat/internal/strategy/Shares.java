package nsnetsat.internal.strategy;

/** How one thread of {@link Strategy#AUTO} divides its work. The shares need not add up to 1. */
record Shares(double reinforcement, double probSat, double sparrow, double cdcl) {
  static Shares choose(Profile profile, int thread, int threads) {
    boolean needsLearning = !profile.looksRandom() || profile.isOverconstrained();
    if (needsLearning || profile.isWithinReachOfLearning()) {
      if (threads > 1 && thread == 0) {
        return new Shares(0, 0, 0, 1);
      }
      return needsLearning ? new Shares(3, 7, 15, 75) : new Shares(5, 25, 20, 50);
    }
    double cdcl = thread == 0 ? 2 : 0;
    return profile.isLarge() ? new Shares(75, 18, 5, cdcl) : new Shares(20, 48, 30, cdcl);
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
