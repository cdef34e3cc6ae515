package nsnetsat.internal.network;

import java.util.List;
import nsnetsat.internal.tensor.Dense;
import nsnetsat.internal.tensor.Groups;
import nsnetsat.internal.tensor.Mlp;
import nsnetsat.internal.tensor.Tensor;
import nsnetsat.internal.tensor.Weights;

/**
 * NeuroSAT (Selsam et al., ICLR 2019), the paper's neural baseline: an LSTM on each clause and each
 * literal, with MLPs for the messages between them, and the same read-out as NSNet.
 *
 * <p>A clause's state is stored on each of its edges, but computed once.
 */
final class NeuroSat extends MessagePassing {
  private static final int DIMENSION = 16;
  private static final int HIDDEN = 32;

  /** The message, and the LSTM's output and cell. */
  private static final List<Integer> EDGE_STATE = List.of(DIMENSION, 2 * DIMENSION);

  private final Dense clauseCell;
  private final Mlp clauseMessage;
  private final Dense literalCell;
  private final Mlp literalMessage;
  private final Mlp readout;

  NeuroSat(Weights weights) {
    super(weights, EDGE_STATE, List.of(DIMENSION, DIMENSION, DIMENSION));
    // The clause's length is an input: it is what the sum of learned initial messages would tell.
    clauseCell = Dense.of(weights, "clause.cell", 2 * DIMENSION + 1, 4 * DIMENSION, 1);
    clauseMessage = Mlp.random(weights, "clause.message", DIMENSION, HIDDEN, DIMENSION);
    literalCell = Dense.of(weights, "literal.cell", 3 * DIMENSION, 4 * DIMENSION, 1);
    literalMessage = Mlp.random(weights, "literal.message", DIMENSION, HIDDEN, DIMENSION);
    readout = Mlp.random(weights, "readout", DIMENSION, HIDDEN, 1);
  }

  @Override
  public List<Tensor> updateClauses(Side edges) {
    Groups clauses = edges.groups();
    Tensor logLength = clauses.total(edges.incoming().sumRows().affine(0, 1)).log();
    Tensor mean = clauses.total(edges.state().get(1)).times(logLength.affine(-1, 0).exp());
    List<Tensor> old = mean.split(DIMENSION, DIMENSION);
    Tensor input = Tensor.stack(clauses.total(edges.incoming()), old.get(0), logLength);
    List<Tensor> next = lstm(clauseCell.apply(input), old.get(1));
    return List.of(
        clauses.spread(clauseMessage.apply(next.get(0))), clauses.spread(Tensor.stack(next)));
  }

  @Override
  public List<Tensor> updateVariables(Side literals) {
    Tensor output = literals.state().get(1);
    Tensor input = Tensor.stack(literals.incoming(), output, literals.groups().opposite(output));
    List<Tensor> next = lstm(literalCell.apply(input), literals.state().get(2));
    return List.of(literalMessage.apply(next.get(0)), next.get(0), next.get(1));
  }

  @Override
  public Tensor readVariables(Side literals) {
    return literals.groups().excess(readout.apply(literals.state().get(1)));
  }

  /** The next output and cell. */
  private static List<Tensor> lstm(Tensor activations, Tensor cell) {
    List<Tensor> parts = activations.split(DIMENSION, 3 * DIMENSION);
    List<Tensor> gates = parts.get(1).sigmoid().split(DIMENSION, DIMENSION, DIMENSION);
    Tensor next = cell.times(gates.get(0)).plus(parts.get(0).tanh().times(gates.get(1)));
    return List.of(next.tanh().times(gates.get(2)), next);
  }
}
