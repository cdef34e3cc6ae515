package nsnetsat.internal.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.random.RandomGenerator;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.data.Example;
import nsnetsat.internal.data.Label;
import nsnetsat.internal.network.Architecture;
import nsnetsat.internal.network.MessagePassing;
import nsnetsat.internal.network.Networks;
import nsnetsat.internal.tensor.Tensor;
import nsnetsat.internal.tensor.Weight;
import nsnetsat.internal.tensor.Weights;
import nsnetsat.internal.torch.Tape;
import nsnetsat.internal.torch.Torch;
import nsnetsat.internal.train.Curriculum.Supervision;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TrainerTest {
  /** Its models are 101, 011 and 111. */
  private static final Example LABELLED =
      new Example(
          "",
          "",
          Cnf.of(3, new int[] {1, 2}, new int[] {-1, 3}, new int[] {-2, 3}),
          new Label(
              Math.log(3), new double[] {2 / 3.0, 2 / 3.0, 1}, new boolean[] {true, false, true}));

  private static final Console SILENT =
      new Console(
          InputStream.nullInputStream(),
          OutputStream.nullOutputStream(),
          new PrintStream(OutputStream.nullOutputStream()));

  private final Torch torch = Torch.start("cpu", 1);

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "HYPOTHESES")
  void everyConfigurationLearnsWithItsOwnOptimiser(Architecture architecture) throws IOException {
    Configuration usual = Configuration.of(architecture);
    MessagePassing network = architecture.create(0);
    Objective objective = objective(network, Supervision.ASSIGNMENT, List.of(LABELLED));
    Schedule schedule =
        new Schedule(
            25, usual.learningRate(), usual.weightDecay(), usual.clipNorm(), usual.anneal(), 25, 0);
    double before = loss(network, objective);
    train(network.weights(), objective, schedule, folder.resolve("run"));

    assertThat(loss(network, objective)).isLessThan(before * 0.99);
  }

  @Test
  void anInterruptedRunEndsAsAnUnbrokenOneDoes() throws IOException {
    List<Example> set = List.of(LABELLED, new Example("", "", Networks.awkward(9, 1), null));
    Schedule schedule = new Schedule(9, 1e-2, 0, 1, true, 3, 5);
    MessagePassing unbroken = Architecture.NSNET.create(0);
    train(
        unbroken.weights(),
        objective(unbroken, Supervision.MARGINAL, set),
        schedule,
        folder.resolve("a"));

    Path file = folder.resolve("b");
    MessagePassing broken = Architecture.NSNET.create(0);
    Objective objective = objective(broken, Supervision.MARGINAL, set);
    Objective interrupted =
        new Objective() {
          private int steps;

          @Override
          public Tensor loss(Tape tape, RandomGenerator random) {
            if (steps++ == 5) {
              throw new CancellationException();
            }
            return objective.loss(tape, random);
          }

          @Override
          public Validation validate(Torch on) {
            return objective.validate(on);
          }
        };
    assertThatThrownBy(() -> train(broken.weights(), interrupted, schedule, file))
        .isInstanceOf(CancellationException.class);
    assertThat(Checkpoint.read(file).step()).isEqualTo(3);
    new Trainer(torch, broken.weights(), objective, schedule)
        .run(Checkpoint.read(file), file, SILENT);

    assertThat(file).hasSameBinaryContentAs(folder.resolve("a"));
  }

  @Test
  void theWeightsThatValidatedBestAreKept() throws IOException {
    Weights weights = new Weights(0);
    Path file = folder.resolve("run");
    // The loss pulls the weight down by one a step, and validation likes it best at -3.
    train(weights, slope(weights, 1), new Schedule(8, 1, 0, 9, false, 1, 0), file);
    assertThat(weights.values()[0]).isBetween(-8.01f, -7.99f);

    Checkpoint.read(file).loadBest(weights);
    assertThat(weights.values()[0]).isBetween(-3.01f, -2.99f);
  }

  @Test
  void aGradientThatIsNoNumberNeverReachesTheWeights() {
    Weights weights = new Weights(0);
    Objective objective = slope(weights, Float.NaN);
    Schedule schedule = new Schedule(100, 1, 0, 1, false, 100, 0);

    assertThatThrownBy(() -> train(weights, objective, schedule, folder.resolve("run")))
        .hasMessageContaining("diverged");
    assertThat(weights.values()).containsExactly(0);
  }

  private static Objective slope(Weights weights, float slope) {
    Weight weight = weights.column("w", 0);
    return new Objective() {
      @Override
      public Tensor loss(Tape tape, RandomGenerator random) {
        return tape.constant(1, slope).times(weight);
      }

      @Override
      public Validation validate(Torch torch) {
        return new Validation(Math.abs(weights.values()[0] + 3), "");
      }
    };
  }

  private void train(Weights weights, Objective objective, Schedule schedule, Path file)
      throws IOException {
    new Trainer(torch, weights, objective, schedule)
        .run(Checkpoint.start("test", "test", weights), file, SILENT);
  }

  private double loss(MessagePassing network, Objective objective) {
    try (Tape tape = torch.evaluate(network.weights())) {
      return tape.sum(objective.loss(tape, new SplittableRandom(0)));
    }
  }

  private static Objective objective(MessagePassing network, Supervision kind, List<Example> set) {
    return new MarginalObjective(
        network, new Curriculum(kind, 0, 0, 10, 1, 1000), List.of(set), List.of(set));
  }
}
