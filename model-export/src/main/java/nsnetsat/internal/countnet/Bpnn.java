package nsnetsat.internal.countnet;

import java.util.List;
import java.util.Optional;
import nsnetsat.internal.count.estimate.CountingNetwork;
import nsnetsat.internal.count.estimate.LiteralFeatures;
import nsnetsat.internal.network.MessagePassing;
import nsnetsat.internal.tensor.Mlp;
import nsnetsat.internal.tensor.Tensor;
import nsnetsat.internal.tensor.Weights;

/**
 * The paper's neural baseline for counting, after Kuck et al. (NeurIPS 2020): scalar belief
 * propagation with a learned damping that keeps its fixed points, and a learned function of the
 * Bethe terms of all rounds. That function is applied to each term and then summed, so that it
 * needs no fixed size. It starts as BP damped by one half, and does not look at the literals'
 * features.
 */
final class Bpnn extends MessagePassing {
  private static final int ROUNDS = CountingNetwork.ROUNDS;
  private static final int HIDDEN = 16;
  private static final double PER_TERM = 0.02;

  /** The message, and the two entropies of each round, newest first. */
  private static final List<Integer> EDGE_STATE = List.of(1, 2 * ROUNDS);

  private final Mlp damping;
  private final Mlp clauseTerms;
  private final Mlp variableTerms;

  Bpnn(Weights weights) {
    super(weights, EDGE_STATE, List.of(1, ROUNDS, LiteralFeatures.ROWS));
    damping = Mlp.residual(weights, "damping", 1, HIDDEN, 1);
    clauseTerms = Mlp.residual(weights, "clause-terms", 2 * ROUNDS, HIDDEN, 1);
    variableTerms = Mlp.residual(weights, "variable-terms", ROUNDS, HIDDEN, 1);
  }

  @Override
  public List<Tensor> updateClauses(Side edges) {
    Tensor old = edges.state().get(0);
    Tensor change = BetheTerms.clauseMessages(BetheTerms.cavity(edges), edges.groups()).minus(old);
    Tensor message = old.plus(change.times(damping.apply(change).sigmoid()));
    return List.of(message, remember(entropies(edges), edges.state().get(1)));
  }

  @Override
  public List<Tensor> updateVariables(Side literals) {
    Tensor logOdds = literals.groups().excess(literals.incoming());
    Tensor entropy = BetheTerms.variableEntropy(BetheTerms.bounded(logOdds));
    return List.of(logOdds, remember(entropy, literals.state().get(1)), literals.state().get(2));
  }

  @Override
  public Tensor readVariables(Side literals) {
    Tensor history = literals.state().get(1);
    Tensor last = history.split(1, ROUNDS - 1).get(0);
    return last.affine(0.5, 0).plus(variableTerms.apply(history).affine(PER_TERM, 0));
  }

  @Override
  public Optional<Tensor> readClauses(Side edges) {
    Tensor last = entropies(edges);
    Tensor learned = clauseTerms.apply(remember(last, edges.state().get(1)));
    List<Tensor> terms = last.split(1, 1);
    return Optional.of(terms.get(0).minus(terms.get(1)).plus(learned.affine(PER_TERM, 0)));
  }

  private static Tensor entropies(Side edges) {
    return Tensor.stack(
        BetheTerms.clauseEntropy(BetheTerms.cavity(edges), edges.groups()),
        BetheTerms.variableEntropy(BetheTerms.bounded(edges.incoming())));
  }

  private static Tensor remember(Tensor newest, Tensor history) {
    return Tensor.stack(
        newest, history.split(history.width() - newest.width(), newest.width()).get(0));
  }
}
