package nsnetsat.internal.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.data.Example;
import nsnetsat.internal.data.Label;
import nsnetsat.internal.network.Architecture;
import nsnetsat.internal.network.MessagePassing;
import nsnetsat.internal.network.Networks;
import nsnetsat.internal.tensor.Tensor;
import nsnetsat.internal.tensor.Weight;
import nsnetsat.internal.torch.Batch;
import nsnetsat.internal.torch.Tape;
import nsnetsat.internal.torch.Torch;
import nsnetsat.internal.torch.Unrolling;
import nsnetsat.internal.train.Curriculum.Supervision;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LossesTest {
  private final Torch torch = Networks.preciseTorch();
  private final List<Example> examples =
      List.of(
          new Example(
              "labelled",
              "",
              Networks.awkward(5, 1),
              new Label(0, new double[] {0, 1, 0.2, 0.7, 0.5}, new boolean[5])),
          new Example("unlabelled", "", Networks.awkward(8, 2), null));
  private final Batch batch = new Batch(examples.stream().map(Example::cnf).toList());

  /**
   * For each matrix, the entry with the largest gradient and one at random. The tolerance allows
   * for a ReLU that switches within the step.
   */
  @ParameterizedTest
  @EnumSource
  void gradientsAgreeWithFiniteDifferences(Architecture architecture) {
    MessagePassing network = Networks.shaken(architecture);
    float[] gradient;
    try (Tape tape = torch.record(network.weights())) {
      gradient = tape.gradient(loss(tape, network));
    }
    Random random = new Random(0);
    int moving = 0;
    for (Weight weight : network.weights().declared()) {
      int largest = weight.offset();
      for (int i = largest; i < weight.offset() + weight.size(); i++) {
        largest = Math.abs(gradient[i]) > Math.abs(gradient[largest]) ? i : largest;
      }
      moving += gradient[largest] == 0 ? 0 : 1;
      for (int i : new int[] {largest, weight.offset() + random.nextInt(weight.size())}) {
        assertThat(slope(network, i))
            .as(weight.name())
            .isCloseTo(gradient[i], within(1e-8 + 1e-2 * Math.abs(gradient[largest])));
      }
    }
    // The read-out's last bias cancels between a literal and its negation.
    assertThat(moving).isGreaterThanOrEqualTo(network.weights().declared().size() - 1);
  }

  @Test
  void theDivergenceIsKlForMarginalsAndCrossEntropyForAnAssignment() {
    Cnf cnf = Cnf.of(2, new int[] {1, 2});
    Label label = new Label(0, new double[] {0.25, 1}, new boolean[] {false, true});
    List<Example> one = List.of(new Example("", "", cnf, label));
    Batch alone = new Batch(List.of(cnf));
    try (Tape tape = torch.evaluate(Architecture.NSNET.create(0).weights())) {
      // Probabilities of 1/2 and of e^-50.
      Tensor logOdds = tape.constant(1, 0, -50, 0, 50);

      assertThat(
              tape.sum(Losses.divergence(tape, alone, Supervision.MARGINAL.targets(one), logOdds)))
          .isCloseTo((0.25 * Math.log(0.5) + 0.75 * Math.log(1.5) + 50) / 2, within(1e-5));
      assertThat(
              tape.sum(
                  Losses.divergence(tape, alone, Supervision.ASSIGNMENT.targets(one), logOdds)))
          .isCloseTo((Math.log(2) + 50) / 2, within(1e-5));
    }
  }

  @Test
  void theClauseLossIsNearZeroForAModelAndGrowsWithBrokenClauses() {
    Batch alone = new Batch(List.of(Cnf.of(2, new int[] {1}, new int[] {1, 2})));
    try (Tape tape = torch.evaluate(Architecture.NSNET.create(0).weights())) {
      double none = tape.sum(Losses.brokenClauses(alone, tape.constant(1, 9, -9, -9, 9)));
      double one = tape.sum(Losses.brokenClauses(alone, tape.constant(1, -9, 9, 9, -9)));
      double two = tape.sum(Losses.brokenClauses(alone, tape.constant(1, -9, -9, 9, 9)));

      assertThat(none).isCloseTo(0, within(1e-2));
      assertThat(one).isBetween(1.0, two - 0.1);
    }
  }

  private double slope(MessagePassing network, int index) {
    float[] values = network.weights().values();
    float original = values[index];
    float above = original + 1e-6f;
    float below = original - 1e-6f;
    values[index] = above;
    double rise = value(network);
    values[index] = below;
    rise -= value(network);
    values[index] = original;
    return rise / ((double) above - below);
  }

  private double value(MessagePassing network) {
    try (Tape tape = torch.evaluate(network.weights())) {
      return tape.sum(loss(tape, network));
    }
  }

  private Tensor loss(Tape tape, MessagePassing network) {
    Unrolling run = new Unrolling(tape, network, batch);
    run.advance(3);
    return batch
        .sumLiterals(
            Losses.divergence(
                tape, batch, Supervision.MARGINAL.targets(examples), run.readVariables()))
        .plus(Losses.brokenClauses(batch, run.readDecisions()));
  }
}
