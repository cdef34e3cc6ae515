package nsnetsat;

/** Estimates of the share of a formula's models in which each literal holds. Immutable. */
public final class Marginals {
  private final double[] ofTrue;

  Marginals(double[] ofTrue) {
    this.ofTrue = ofTrue;
  }

  /** {@return the literal's estimated share, from 0 to 1} */
  public double probability(int literal) {
    double probability = ofTrue[Model.index(literal, ofTrue.length)];
    return literal > 0 ? probability : 1 - probability;
  }
}
