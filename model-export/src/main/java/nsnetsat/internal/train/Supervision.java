package nsnetsat.internal.train;

import nsnetsat.internal.data.Label;

/** What a label teaches: the two kinds that the paper compares. */
enum Supervision {
  /** The share of all models in which each variable is true. */
  MARGINAL,
  /** One model. */
  ASSIGNMENT;

  /** The target probability that each variable is true. */
  double[] targets(Label label) {
    if (this == MARGINAL) {
      return label.marginals();
    }
    boolean[] model = label.model();
    double[] targets = new double[model.length];
    for (int v = 0; v < model.length; v++) {
      targets[v] = model[v] ? 1 : 0;
    }
    return targets;
  }
}
