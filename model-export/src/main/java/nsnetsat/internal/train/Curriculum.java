package nsnetsat.internal.train;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import nsnetsat.internal.data.Example;
import nsnetsat.internal.data.Label;
import org.jspecify.annotations.Nullable;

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

    private double[] target(@Nullable Label label) {
      if (label == null) {
        return new double[0];
      }
      return this == MARGINAL ? label.marginals() : Label.of(label.model()).marginals();
    }
  }

  /** The round whose output is trained to be the marginals: the solver's default. */
  static final int ROUNDS = 10;

  /** The formulas of a batch. */
  List<Example> draw(List<Example> set, RandomGenerator random) {
    List<Example> examples = new ArrayList<>();
    long literals = 0;
    while (examples.size() < batchFormulas && literals < batchLiterals) {
      Example example = set.get(random.nextInt(set.size()));
      examples.add(example);
      literals += example.cnf().size();
    }
    return examples;
  }

  /** Whether an unlabelled formula has nothing to teach. */
  boolean needsLabels() {
    return clauseWeight == 0 && nearbyWeight == 0 && maxRounds == ROUNDS;
  }
}
