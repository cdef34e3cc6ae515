package nsnetsat.internal.network;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import nsnetsat.internal.tensor.Groups;
import nsnetsat.internal.tensor.Tensor;
import nsnetsat.internal.tensor.Weight;
import nsnetsat.internal.tensor.Weights;

/**
 * An NSNet that learns what a clause says about its literals, once for each of several planting
 * priors.
 *
 * <p>Belief propagation takes all models to be equally likely, so a clause only ever warns against
 * breaking it. The process that made a formula may favour some ways of satisfying a clause, and
 * then a clause says much more. A prior is a learned model of that: a column in each table of
 * weights. An untrained one sends no message at all, and knows not even that clauses must be true.
 *
 * <p>It is shaped by its cost, since most priors are wrong on any one formula. An edge has five
 * channels that take no exponential and no hidden layer, and a literal keeps only its belief. There
 * is no clock, because the rounds that a belief needs to take hold grow with the formula.
 */
public final class PriorMixture extends MessagePassing {
  /** Room for the shipped priors, and for those that tuning adds. */
  private static final int SLOTS = 112;

  private static final int CHANNELS = 5;

  /** Bounds a message, however surely a clause needs its literal. */
  private static final double LEAST_WEIGHT = 0.02;

  /** The message to the literal, and its square. */
  private static final List<Integer> EDGE_STATE = List.of(2);

  /** The log-odds that the literal is true. A run may start from any: noise, or earlier beliefs. */
  private static final List<Integer> LITERAL_STATE = List.of(1);

  private final Weight lengths;
  private final Weight common;
  private final Weight contrast;
  private final Weight scalars;

  PriorMixture(Weights weights) {
    super(weights, EDGE_STATE, LITERAL_STATE);
    // No step reads the lengths, so training leaves them alone, and a checkpoint keeps them.
    lengths = table("hypothesis.lengths", 0);
    common = table("edge.common", new double[CHANNELS]);
    contrast = table("edge.contrast", new double[CHANNELS]);
    // The contrast's bias, the gain, the sharpness of what an edge hears, and the damping.
    scalars = table("edge.scalars", 0, 1, 0.5, 1.5);
  }

  @Override
  public int priors() {
    return SLOTS;
  }

  /** For each prior, the length of the clauses that it is for, or 0 if it is unused. */
  public List<Integer> lengths() {
    return IntStream.range(0, SLOTS)
        .mapToObj(slot -> (int) weights().values()[lengths.offset() + slot])
        .toList();
  }

  /** Puts a prior to use for clauses of the given length. */
  public void dedicate(int slot, int length) {
    weights().values()[lengths.offset() + slot] = length;
  }

  /**
   * Makes an unused prior damped belief propagation for known planting weights, each raised by
   * {@link #LEAST_WEIGHT} of their mean. A clause's weight is a polynomial in the signs of its
   * literals: the terms without the receiving literal are common, and the others its contrast.
   *
   * @param correlations under those weights, the mean product of one, two and up to all signs
   */
  public void dedicateToBp(int slot, double[] correlations) {
    dedicate(slot, correlations.length);
    float[] values = weights().values();
    values[scalars.offset() + slot] = (float) correlations[0];
    for (int j = 0; j < correlations.length - 1; j++) {
      values[common.offset() + j * SLOTS + slot] = (float) correlations[j];
      values[contrast.offset() + j * SLOTS + slot] = (float) correlations[j + 1];
    }
  }

  @Override
  public List<Tensor> updateClauses(Side edges) {
    Tensor code = edges.prior();
    List<Tensor> own = code.linear(scalars).split(1, 1, 1, 1);
    Tensor message = edges.state().get(0).split(1, 1).get(0);
    // Equation 6: the literal's leaning without this clause, from -1 (false) to 1 (true).
    Tensor leaning = edges.incoming().minus(message).times(own.get(2)).tanh();
    Tensor channels = sumOverAssignments(leaning, edges.groups());
    // A3: the weights of the literal being true and being false.
    Tensor both = channels.times(code.linear(common)).sumRows().affine(1, 1);
    Tensor gap = channels.times(code.linear(contrast)).sumRows().plus(own.get(0));
    Tensor fresh = logWeight(both.plus(gap)).minus(logWeight(both.minus(gap))).times(own.get(1));
    Tensor next = message.plus(fresh.minus(message).times(own.get(3).sigmoid()));
    return List.of(Tensor.stack(next, next.times(next)));
  }

  /**
   * Equation 7, a weighted sum over all assignments of the other literals, with the weights left to
   * be learned. Channel j is the sum of the products of any j of their leanings. Any weighting that
   * treats the literals alike is a linear combination of these, in a clause of up to six.
   */
  static Tensor sumOverAssignments(Tensor leaning, Groups clauses) {
    List<Tensor> channels = new ArrayList<>(List.of(clauses.others(leaning)));
    for (int j = 2; j <= CHANNELS; j++) {
      // Summed over the others, this has each product j times, and j - 1 times each of its own.
      Tensor withOwn = leaning.times(channels.get(j - 2));
      channels.add(
          clauses.others(withOwn).affine(1.0 / j, 0).minus(withOwn.affine(1 - 1.0 / j, 0)));
    }
    return Tensor.stack(channels);
  }

  private static Tensor logWeight(Tensor weight) {
    return weight.relu().affine(1, LEAST_WEIGHT).log();
  }

  @Override
  public List<Tensor> updateVariables(Side literals) {
    Tensor sums = literals.incoming().split(1, 1).get(0);
    return List.of(literals.groups().excess(sums));
  }

  /** The log-odds, and below them the sum of the squares of the literal's messages. */
  @Override
  public Tensor readVariables(Side literals) {
    return Tensor.stack(readDecisions(literals), literals.incoming().split(1, 1).get(1));
  }

  @Override
  public Tensor readDecisions(Side literals) {
    return literals.state().get(0);
  }

  /** A table with a column for each prior, all alike at first. */
  private Weight table(String name, double... column) {
    double[] entries =
        IntStream.range(0, column.length * SLOTS).mapToDouble(i -> column[i / SLOTS]).toArray();
    return weights().matrix(name, column.length, SLOTS, entries);
  }
}
