package nsnetsat.internal.network;

import java.util.List;
import nsnetsat.internal.tensor.Dense;
import nsnetsat.internal.tensor.Groups;
import nsnetsat.internal.tensor.Mlp;
import nsnetsat.internal.tensor.Tensor;
import nsnetsat.internal.tensor.Weight;
import nsnetsat.internal.tensor.Weights;

/**
 * The shipped network: NSNet with each variable's belief fed back to it as an outside field, on a
 * learned schedule. Early rounds estimate marginals, and later ones harden them into an assignment.
 * Untrained, it is damped belief propagation with a slowly growing field.
 *
 * <p>It is shaped by its cost. A formula has about twelve edges to a variable, so the edges get one
 * narrow layer and the literals get the depth and the memory. Only the difference between a
 * message's two values matters after normalisation, so an edge keeps that alone. The edge layer
 * scales messages and never adds to them: a constant error on each of a thousand edges would drown
 * a busy variable.
 */
final class ReinforcedNsNet extends MessagePassing {
  private static final int CHANNELS = 4;
  private static final int MEMORY = 8;
  private static final int EDGE_HIDDEN = 16;
  private static final int LITERAL_HIDDEN = 32;

  /** Keeps probabilities away from 0 and 1, which bounds a unit clause's message at 9.2. */
  private static final double MARGIN = 1e-4;

  private static final double LARGEST_GAIN = 4;
  private static final double LARGEST_BELIEF = 20;
  private static final double LEAST_CONFIDENCE = 0.05;

  private static final double WEIGHT_SHARPNESS = 8;
  private static final double WEIGHT_RATE = 0.15;
  private static final double WEIGHT_DECAY = 0.01;

  /**
   * The round by which clause weights grow at half their rate: after the ones that estimate
   * marginals.
   */
  private static final double WEIGHT_ONSET = 15;

  /** The message to the literal, and the clause's weight. */
  private static final List<Integer> EDGE_STATE = List.of(CHANNELS, 1);

  /** What the edges hear (a field for each channel, then the belief), memory, and the output. */
  private static final List<Integer> LITERAL_STATE = List.of(CHANNELS + 1, MEMORY, 1);

  private final Dense clock;
  private final Weight cavity;
  private final Weight edgeInput;
  private final Dense edgeClock;
  private final Dense edgeGates;
  private final Weight beliefScales;
  private final Weight literalInput;
  private final Dense literalClock;
  private final Mlp literalOutput;
  private final Dense schedule;
  private final Weight evidence;
  private final Weight fields;

  ReinforcedNsNet(Weights weights) {
    super(weights, EDGE_STATE, LITERAL_STATE);
    // Four hands that pass their midpoints in rounds 3, 12, 50 and 200, and then come to rest.
    clock =
        new Dense(
            weights.column("clock.matrix", 1.5, 1.5, 1.5, 1.5),
            weights.column("clock.bias", -1.6, -3.7, -5.9, -7.9));
    // Two channels start as BP. The others hear the whole belief, so they report broken clauses.
    cavity = weights.column("edge.cavity", 1, 1, 0, 0);
    edgeInput = weights.random("edge.input", EDGE_HIDDEN, 3 * CHANNELS, 1.5);
    edgeClock = Dense.of(weights, "edge.clock", 4, EDGE_HIDDEN, 0.5);
    // Gains start at 1. The last channel starts slow, as a memory like Sparrow's clause weights.
    edgeGates =
        Dense.startingAt(weights, "edge.gates", EDGE_HIDDEN, -1.1, -1.1, -1.1, -1.1, 1, 2, 2, -2);
    beliefScales = weights.column("literal.scales", 0.5, 0.125);
    literalInput =
        weights.random("literal.input", LITERAL_HIDDEN, 3 * CHANNELS + 2 * MEMORY + 2, 1);
    literalClock = Dense.of(weights, "literal.clock", 4, LITERAL_HIDDEN, 0.5);
    literalOutput =
        Mlp.residual(
            weights, "literal.output", LITERAL_HIDDEN, LITERAL_HIDDEN, 3 + CHANNELS + 2 * MEMORY);
    schedule =
        new Dense(
            weights.matrix("schedule.matrix", 1, 4, 0, 0.5, 1, 1),
            weights.column("schedule.bias", -2.5));
    evidence = weights.matrix("literal.evidence", 1, CHANNELS, 1, 0, 0, 0);
    fields =
        weights.matrix(
            "literal.fields",
            CHANNELS,
            CHANNELS + 2,
            // Columns: the balance in each channel, the reinforcement, the belief.
            new double[] {
              1, 0, 0, 0, 1, 0, //
              0, 1, 0, 0, 0.5, 0, //
              0, 0, 0, 0, 0, 2, //
              0, 0, 0, 0, 0, 3
            });
  }

  @Override
  public List<Tensor> updateClauses(Side edges) {
    Tensor message = edges.state().get(0);
    List<Tensor> heard = edges.incoming().split(CHANNELS, 1);
    // Equation 6: the literal's field without this clause, as the chance that the literal is false.
    Tensor falsity = probability(message.times(cavity).minus(heard.get(0)));
    // Equation 7: the clause needs this literal when all its others are false.
    Tensor need = edges.groups().others(falsity.log()).exp();
    Tensor warning = need.affine(MARGIN - 1, 1).log();
    Tensor clauseWeight = clauseWeight(edges, heard.get(1));

    Tensor hidden =
        Tensor.stack(need, falsity, message.tanh())
            .linear(edgeInput)
            .plus(edgeClock.apply(time(edges)))
            .relu();
    List<Tensor> gates = edgeGates.apply(hidden).sigmoid().split(CHANNELS, CHANNELS);
    Tensor gain = gates.get(0).times(clauseWeight.affine(-LARGEST_GAIN, -LARGEST_GAIN));
    return List.of(blend(message, warning.times(gain), gates.get(1)), clauseWeight);
  }

  /**
   * A fading sum of how broken the clause has been, which amplifies its messages. Without it the
   * network comes to rest by round 50, often one clause short. Its rates are not learned: a
   * gradient over a few rounds sees the cost of leaving such a state, and never the gain.
   */
  private static Tensor clauseWeight(Side edges, Tensor belief) {
    Tensor logFalse = probability(belief.affine(-WEIGHT_SHARPNESS, 0)).log();
    Tensor rate = edges.round().affine(0.3, -0.3 * WEIGHT_ONSET).sigmoid().affine(WEIGHT_RATE, 0);
    Tensor growth = edges.groups().total(logFalse).exp().times(rate);
    return edges.state().get(1).affine(1 - WEIGHT_DECAY, 0).plus(edges.groups().spread(growth));
  }

  @Override
  public List<Tensor> updateVariables(Side literals) {
    Groups pairs = literals.groups();
    Tensor belief = readDecisions(literals);
    Tensor memory = literals.state().get(1);
    Tensor time = time(literals);
    Tensor balance = pairs.excess(literals.incoming());

    Tensor own = Tensor.stack(literals.incoming().affine(1, 1).log(), memory);
    Tensor leaning = Tensor.stack(balance.affine(0.5, 0), belief.times(beliefScales)).tanh();
    Tensor hidden =
        Tensor.stack(own, pairs.opposite(own), leaning)
            .linear(literalInput)
            .plus(literalClock.apply(time))
            .relu();
    List<Tensor> out = literalOutput.apply(hidden).split(1, 1, 1, CHANNELS, MEMORY, MEMORY);

    Tensor feedback = out.get(0).plus(schedule.apply(time)).sigmoid();
    Tensor reinforcement = pairs.excess(belief.relu().times(feedback).plus(out.get(1)));
    Tensor next =
        balance.linear(evidence).plus(reinforcement).clip(-LARGEST_BELIEF, LARGEST_BELIEF);
    Tensor field = Tensor.stack(balance, reinforcement, next).linear(fields).plus(out.get(3));
    Tensor confidence = out.get(2).sigmoid().affine(1, LEAST_CONFIDENCE / 2);
    return List.of(
        Tensor.stack(field, next),
        blend(memory, out.get(4).tanh(), out.get(5).sigmoid()),
        next.times(confidence.plus(pairs.opposite(confidence))));
  }

  /** Equation 8. The MLP's part in it is a positive factor, which keeps the sign. */
  @Override
  public Tensor readVariables(Side literals) {
    return literals.state().get(2);
  }

  @Override
  public Tensor readDecisions(Side literals) {
    return literals.state().get(0).split(CHANNELS, 1).get(1);
  }

  @Override
  public Tensor readClauseWeights(Side edges) {
    return edges.state().get(1);
  }

  private Tensor time(Side side) {
    return clock.apply(side.round().log()).sigmoid();
  }

  private static Tensor probability(Tensor logOdds) {
    return logOdds.sigmoid().affine(1 - 2 * MARGIN, MARGIN);
  }

  private static Tensor blend(Tensor old, Tensor fresh, Tensor rate) {
    return old.plus(fresh.minus(old).times(rate));
  }
}
