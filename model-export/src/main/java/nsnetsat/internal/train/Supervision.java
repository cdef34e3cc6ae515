package nsnetsat.internal.train;

import java.util.Arrays;
import java.util.List;
import nsnetsat.internal.data.Example;
import nsnetsat.internal.data.Label;
import org.jspecify.annotations.Nullable;

/** What a label teaches: the two kinds that the paper compares. */
enum Supervision {
  /** The share of all models in which each variable is true. */
  MARGINAL,
  /** One model. */
  ASSIGNMENT;

  /** The target probability that each variable is true; an empty array for an unlabelled one. */
  List<double[]> targets(List<Example> examples) {
    return examples.stream().map(example -> target(example.label())).toList();
  }

  static double[] certainties(boolean[] model) {
    double[] targets = new double[model.length];
    Arrays.setAll(targets, v -> model[v] ? 1 : 0);
    return targets;
  }

  private double[] target(@Nullable Label label) {
    if (label == null) {
      return new double[0];
    }
    return this == MARGINAL ? label.marginals() : certainties(label.model());
  }
}
