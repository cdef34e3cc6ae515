package nsnetsat.internal.network;

import java.util.List;
import java.util.Optional;
import nsnetsat.internal.tensor.Groups;
import nsnetsat.internal.tensor.Tensor;
import nsnetsat.internal.tensor.Weights;

/**
 * A graph network over a formula, as the local steps of one round.
 *
 * <p>Every edge (a literal's place in a clause) and every literal has a state in one or more parts,
 * at first zero. The first part is what it sends. A round updates the edges from what their
 * literals sent, and then the literals from the sum of what their edges sent. Whoever runs the
 * network moves the messages, so a step never sees an index, and can be given a whole batch in
 * training or one cache-sized block of a huge formula in the solver.
 */
public abstract class MessagePassing {
  /**
   * What a step works on.
   *
   * @param state the members' own state, in its parts
   * @param incoming for an edge, what its literal sent; for a literal, the sum over its edges
   * @param round one number: the round, counted from 1
   * @param prior one column for the whole run, with a one in the row of its prior, or less to
   *     soften it; for a network that has {@link #priors}
   * @param groups the clauses of the edges, or the variables of the literals
   */
  public record Side(
      List<Tensor> state, Tensor incoming, Tensor round, Tensor prior, Groups groups) {}

  private final Weights weights;
  private final List<Integer> edgeState;
  private final List<Integer> literalState;

  protected MessagePassing(Weights weights, List<Integer> edgeState, List<Integer> literalState) {
    this.weights = weights;
    this.edgeState = edgeState;
    this.literalState = literalState;
  }

  public final Weights weights() {
    return weights;
  }

  /** The rows of {@link Side#prior}; 0 for a network that does not read it. */
  public int priors() {
    return 0;
  }

  /** The width of each part of an edge's state. */
  public final List<Integer> edgeState() {
    return edgeState;
  }

  /** The width of each part of a literal's state. */
  public final List<Integer> literalState() {
    return literalState;
  }

  /** The edges' next state. */
  public abstract List<Tensor> updateClauses(Side edges);

  /** The literals' next state. */
  public abstract List<Tensor> updateVariables(Side literals);

  /** The result for each literal. For marginals that is one row: the log-odds that it is true. */
  public abstract Tensor readVariables(Side literals);

  /**
   * Log-odds with the signs of {@link #readVariables}, for the loss on broken clauses. That loss
   * rewards certainty, so a network may show it a belief that it calibrates afterwards.
   */
  public Tensor readDecisions(Side literals) {
    return readVariables(literals);
  }

  /** For each edge, how long its clause has been broken, if the network keeps count; else zero. */
  public Tensor readClauseWeights(Side edges) {
    return edges.incoming().sumRows().affine(0, 0);
  }

  /** The result for each edge, for a network that has one. */
  public Optional<Tensor> readClauses(Side edges) {
    return Optional.empty();
  }
}
