package nsnetsat.internal.network;

import java.util.List;
import nsnetsat.internal.tensor.Groups;
import nsnetsat.internal.tensor.Mlp;
import nsnetsat.internal.tensor.Tensor;
import nsnetsat.internal.tensor.Weights;

/**
 * NSNet as published (Li and Si, NeurIPS 2022), equations 6 to 8.
 *
 * <p>An edge holds two embeddings: the clause's message for its literal being true, and for it
 * being false. They start at zero, and the biases of A1 stand in for the paper's learned start.
 */
final class NsNet extends MessagePassing {
  /** Bounds the logarithm in equation 7, whose argument is zero for a unit clause. */
  private static final double MARGIN = 1e-4;

  /** Far beyond what trained messages reach; keeps a busy variable's sums from overflowing. */
  private static final double LARGEST_MESSAGE = 100;

  private final int dimension;
  private final boolean residual;
  private final Mlp a1;
  private final Mlp a2;
  private final Mlp a3;
  private final Mlp readout;

  private NsNet(Weights weights, int dimension, boolean residual, int... hidden) {
    super(weights, List.of(2 * dimension), List.of(2 * dimension));
    this.dimension = dimension;
    this.residual = residual;
    a1 = mlp("a1", dimension, hidden, dimension);
    a2 = mlp("a2", 2 * dimension, hidden, dimension);
    a3 = mlp("a3", dimension, hidden, dimension);
    readout = mlp("readout", dimension, hidden, 1);
  }

  /** The paper's size and plain MLPs. */
  static NsNet published(Weights weights) {
    return new NsNet(weights, 64, false, 64, 64, 64);
  }

  /** A small one that starts as BP (Proposition 1) and learns residuals, which suits a CPU. */
  static NsNet startingAtBp(Weights weights) {
    return new NsNet(weights, 8, true, 32);
  }

  @Override
  public List<Tensor> updateClauses(Side edges) {
    // Equation 6.
    List<Tensor> cavity = halves(edges.incoming().minus(edges.state().get(0)));
    Tensor ifTrue = transform(a1, cavity.get(0));
    Tensor ifFalse = transform(a1, cavity.get(1));
    Tensor satisfying = learned(a2, Tensor.stack(ifTrue, ifFalse));
    Tensor failing = learned(a2, Tensor.stack(ifFalse, ifTrue));
    if (residual) {
      Tensor logOdds = ifTrue.plus(satisfying).minus(ifFalse.plus(failing));
      satisfying = logOdds.logSigmoid();
      failing = satisfying.minus(logOdds);
    }
    // Equation 7.
    List<Tensor> sums = satisfyingAssignments(satisfying, failing, edges.groups());
    Tensor messages = Tensor.stack(transform(a3, sums.get(0)), transform(a3, sums.get(1)));
    return List.of(messages.clip(-LARGEST_MESSAGE, LARGEST_MESSAGE));
  }

  /**
   * The LSE of equation 7 for each literal being true and being false, in O(k) and not O(2^k): all
   * assignments of the other literals, and all but the one that makes them all false.
   */
  static List<Tensor> satisfyingAssignments(Tensor satisfying, Tensor failing, Groups clauses) {
    Tensor either = satisfying.logAddExp(failing);
    Tensor all = clauses.others(either);
    Tensor allFalse = clauses.others(failing.minus(either)).exp();
    return List.of(all, all.plus(allFalse.affine(-1, 1).clip(MARGIN, 1).log()));
  }

  /** A literal is true exactly when its negation is false, so it hears the clauses of both. */
  @Override
  public List<Tensor> updateVariables(Side literals) {
    List<Tensor> sums = halves(literals.incoming());
    Tensor ifTrue = sums.get(0).plus(literals.groups().opposite(sums.get(1)));
    return List.of(Tensor.stack(ifTrue, literals.groups().opposite(ifTrue)));
  }

  /** Equation 8. */
  @Override
  public Tensor readVariables(Side literals) {
    Tensor sum = halves(literals.state().get(0)).get(0);
    Tensor score = learned(readout, sum);
    if (residual) {
      score = score.plus(sum.sumRows().affine(1.0 / dimension, 0));
    }
    return literals.groups().excess(score);
  }

  private Tensor transform(Mlp mlp, Tensor input) {
    return residual ? input.plus(learned(mlp, input)) : learned(mlp, input);
  }

  /** A residual sees a bounded input: on raw sums it feeds on itself and diverges within steps. */
  private Tensor learned(Mlp mlp, Tensor input) {
    return mlp.apply(residual ? input.affine(0.25, 0).tanh() : input);
  }

  private List<Tensor> halves(Tensor both) {
    return both.split(dimension, dimension);
  }

  private Mlp mlp(String name, int inputs, int[] hidden, int outputs) {
    int[] widths = new int[hidden.length + 2];
    widths[0] = inputs;
    System.arraycopy(hidden, 0, widths, 1, hidden.length);
    widths[hidden.length + 1] = outputs;
    return residual ? Mlp.residual(weights(), name, widths) : Mlp.random(weights(), name, widths);
  }
}
