package nsnetsat.internal.countnet;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import nsnetsat.internal.count.estimate.LiteralFeatures;
import nsnetsat.internal.network.MessagePassing;
import nsnetsat.internal.tensor.Dense;
import nsnetsat.internal.tensor.Mlp;
import nsnetsat.internal.tensor.Tensor;
import nsnetsat.internal.tensor.Weight;
import nsnetsat.internal.tensor.Weights;

/**
 * NSNet for counting: a learned Bethe estimate, which starts as belief propagation's own.
 *
 * <p>Each dimension of a message is a belief propagation with its own damping. The MLPs sit on the
 * literals and not, as in the paper, on the edges, of which there are several times as many; they
 * mix the dimensions, and steer each with an outside field. The estimate is the first of the {@link
 * LiteralFeatures}, plus a learned mix of equation 10 in each dimension, plus an MLP's correction.
 */
final class CountingNsNet extends MessagePassing {
  private static final int DIMENSION = 4;
  private static final int MEMORY = 16;
  private static final int HIDDEN = 32;
  private static final int TERMS = LiteralFeatures.TERMS;
  private static final int INPUTS = LiteralFeatures.ROWS - LiteralFeatures.FIRST_INPUT;

  // Hundreds of terms are summed, so a step of the optimiser must move each only a little.
  private static final double PER_LITERAL = 0.02;
  private static final double PER_FORMULA = 2;
  private static final double PER_TERM = 0.1;

  private final Weight stepSizes;
  private final Mlp update;
  private final Dense field;
  private final Weight betheMix;
  private final Mlp readout;

  CountingNsNet(Weights weights) {
    super(weights, List.of(DIMENSION), List.of(DIMENSION, MEMORY, LiteralFeatures.ROWS));
    stepSizes =
        weights.column(
            "step-sizes",
            IntStream.range(0, DIMENSION).mapToDouble(i -> 0.9 - 0.6 * i / DIMENSION).toArray());
    update = Mlp.random(weights, "update", 2 * DIMENSION + 2 * MEMORY + INPUTS, HIDDEN, MEMORY);
    field = Dense.of(weights, "field", MEMORY, DIMENSION, 0.5);
    betheMix = weights.zeros("bethe-mix", 1, DIMENSION);
    readout = Mlp.residual(weights, "readout", 2 * MEMORY + INPUTS, HIDDEN, HIDDEN, 2 + TERMS);
  }

  @Override
  public List<Tensor> updateClauses(Side edges) {
    Tensor old = edges.state().get(0);
    Tensor fresh = BetheTerms.clauseMessages(BetheTerms.cavity(edges), edges.groups());
    return List.of(old.plus(fresh.minus(old).times(stepSizes)));
  }

  /** Equation 6. */
  @Override
  public List<Tensor> updateVariables(Side literals) {
    Tensor support = literals.incoming();
    Tensor memory = literals.state().get(1);
    Tensor features = literals.state().get(2);
    Tensor heard = support.affine(0.25, 0).tanh().affine(3, -1);
    Tensor seen = bothPolarities(Tensor.stack(heard, memory), literals);
    memory = memory.plus(update.apply(Tensor.stack(seen, inputs(features))).tanh()).affine(0.6, 0);
    Tensor push = support.plus(field.apply(memory));
    return List.of(literals.groups().excess(push), memory, features);
  }

  @Override
  public Tensor readVariables(Side literals) {
    Tensor features = literals.state().get(2);
    List<Tensor> rows = features.split(1, TERMS - 1, 1, INPUTS);
    Tensor terms = Tensor.stack(rows.get(0), rows.get(1));
    Tensor memory = bothPolarities(literals.state().get(1), literals);
    List<Tensor> correction = readout.apply(Tensor.stack(memory, rows.get(3))).split(1, 1, TERMS);
    Tensor entropy = BetheTerms.variableEntropy(BetheTerms.bounded(literals.state().get(0)));
    Tensor otherTerms = terms.minus(rows.get(0)).times(correction.get(2)).sumRows();
    return rows.get(0)
        .plus(otherTerms.plus(mix(entropy).affine(0.5, 0)).affine(PER_TERM, 0))
        .plus(correction.get(0).affine(PER_LITERAL, 0))
        .plus(correction.get(1).times(rows.get(2)).affine(PER_FORMULA, 0));
  }

  /** A variable's entropy is taken off once on each edge, and given back once at its literals. */
  @Override
  public Optional<Tensor> readClauses(Side edges) {
    Tensor clause = BetheTerms.clauseEntropy(BetheTerms.cavity(edges), edges.groups());
    Tensor variable = BetheTerms.variableEntropy(BetheTerms.bounded(edges.incoming()));
    return Optional.of(mix(clause.minus(variable)).affine(PER_TERM, 0));
  }

  private Tensor mix(Tensor dimensions) {
    return dimensions.linear(betheMix);
  }

  private static Tensor inputs(Tensor features) {
    return features.split(LiteralFeatures.FIRST_INPUT, INPUTS).get(1);
  }

  private static Tensor bothPolarities(Tensor own, Side literals) {
    return Tensor.stack(own, literals.groups().opposite(own));
  }
}
