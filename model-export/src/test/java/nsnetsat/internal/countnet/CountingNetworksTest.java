package nsnetsat.internal.countnet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.count.estimate.Bethe;
import nsnetsat.internal.count.estimate.CountingNetwork;
import nsnetsat.internal.count.estimate.NetworkInput;
import nsnetsat.internal.count.exact.ComponentCounter;
import nsnetsat.internal.count.exact.Counts;
import nsnetsat.internal.count.simplify.Reduction;
import nsnetsat.internal.data.Family;
import nsnetsat.internal.export.OnnxExport;
import nsnetsat.internal.marginals.NetworkRequest;
import nsnetsat.internal.network.MessagePassing;
import nsnetsat.internal.network.Networks;
import nsnetsat.internal.onnx.NetworkFile;
import nsnetsat.internal.onnx.OnnxCountingLoader;
import nsnetsat.internal.tensor.Groups;
import nsnetsat.internal.tensor.Weight;
import nsnetsat.internal.torch.Batch;
import nsnetsat.internal.torch.Tape;
import nsnetsat.internal.torch.Torch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CountingNetworksTest {
  private final Torch torch = Torch.start("cpu", 1);
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void theLinearFormOfAClausesEntropyAgreesWithEnumeration() {
    for (int length = 2; length <= 7; length++) {
      float[] logOdds = new float[length];
      for (int k = 0; k < length; k++) {
        logOdds[k] = (float) random.nextDouble(-3, 3);
      }
      double[] weights =
          IntStream.range(1, 1 << length)
              .mapToDouble(row ->
                  Math.exp(
                      IntStream.range(0, logOdds.length)
                          .mapToDouble(k -> (row >> k & 1) * logOdds[k])
                          .sum()))
              .toArray();
      double total = Arrays.stream(weights).sum();
      double entropy = Arrays.stream(weights).map(w -> -w / total * Math.log(w / total)).sum();
      Groups clause =
          new Batch(List.of(Cnf.of(length, IntStream.rangeClosed(1, length).toArray()))).clauses();
      try (Tape tape = torch.evaluate(CountingArchitecture.BPNN.create(0).weights())) {
        assertThat(tape.sum(BetheTerms.clauseEntropy(tape.constant(1, logOdds), clause)))
            .isCloseTo(entropy, within(1e-4));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void anUntrainedNetworkIsBeliefPropagation(CountingArchitecture architecture) {
    int[][] ring =
        IntStream.range(0, 30)
            .mapToObj(i -> new int[] {1 + 2 * i, 2 + 2 * i, 1 + (2 * i + 2) % 60})
            .toArray(int[][]::new);
    Cnf cnf = Cnf.of(60, ring);
    CountExample example = example(cnf);
    MessagePassing network = architecture.create(0);
    try (Tape tape = torch.evaluate(network.weights())) {
      assertThat(tape.sum(CountBatch.estimates(tape, network, List.of(example))))
          .isCloseTo(Bethe.fit(cnf, Stop.NEVER).lnCount(), within(0.02));
    }
  }

  @ParameterizedTest
  @EnumSource
  void gradientsAgreeWithFiniteDifferences(CountingArchitecture architecture) {
    MessagePassing network = disturbed(architecture);
    List<CountExample> examples = List.of(example(Family.THREE_SAT.draw(12, random)));
    float[] gradient;
    try (Tape tape = Networks.preciseTorch().record(network.weights())) {
      gradient = tape.gradient(CountBatch.loss(tape, network, examples));
    }
    float[] values = network.weights().values();
    for (Weight weight : network.weights().declared()) {
      int i = weight.offset() + random.nextInt(weight.size());
      float middle = values[i];
      float above = middle + 1e-5f;
      float below = middle - 1e-5f;
      values[i] = above;
      double rise = loss(network, examples);
      values[i] = below;
      rise -= loss(network, examples);
      values[i] = middle;
      assertThat(rise / (above - below))
          .as(weight.name())
          .isCloseTo(gradient[i], within(1e-5 + 5e-3 * Math.abs(gradient[i])));
    }
  }

  @ParameterizedTest
  @EnumSource
  void theExportedNetworkAgreesWithTheTrainedOne(
      CountingArchitecture architecture, @TempDir Path folder) throws IOException {
    MessagePassing network = disturbed(architecture);
    Path file = folder.resolve("counts.onnx");
    Files.write(file, OnnxExport.write(network, NetworkFile.COUNTS, architecture.label(), ""));
    List<CountExample> examples =
        Stream.of(
                Family.SR.draw(30, random),
                Family.CA.draw(40, random),
                Family.SEVEN_SAT.draw(14, random),
                Family.CIRCUIT.draw(600, random))
            .map(CountingNetworksTest::example)
            .toList();
    try (CountingNetwork exported =
            new OnnxCountingLoader().load(new NetworkRequest(file, "cpu", 1));
        Tape tape = torch.evaluate(network.weights())) {
      float[] expected = tape.read(CountBatch.estimates(tape, network, examples));
      for (int i = 0; i < expected.length; i++) {
        assertThat(examples.get(i).input().parts()).isNotEmpty();
        double sum =
            examples.get(i).input().parts().stream()
                .mapToDouble(part -> exported.lnCount(part, Stop.NEVER))
                .sum();
        assertThat(sum).isCloseTo(expected[i], within(1e-2 + 5e-4 * Math.abs(sum)));
      }
    }
  }

  @Test
  void aThinnedFormulaHasTheCountThatItClaims() {
    for (int i = 0; i < 3; i++) {
      Cnf cnf = Family.THREE_SAT.generate(55, OptionalDouble.empty(), random);
      CountedFormula thinned =
          Thinning.thin(new CountedFormula("", "", "", cnf, 0), new Random(random.nextLong()))
              .orElseThrow();
      assertThat(thinned.lnCount())
          .isEqualTo(Counts.ln(ComponentCounter.exactMarginals(thinned.cnf(), Stop.NEVER).count()));
    }
  }

  private double loss(MessagePassing network, List<CountExample> examples) {
    try (Tape tape = Networks.preciseTorch().evaluate(network.weights())) {
      return tape.sum(CountBatch.loss(tape, network, examples));
    }
  }

  /** Layers that start at zero would hide everything before them. */
  private MessagePassing disturbed(CountingArchitecture architecture) {
    MessagePassing network = architecture.create(0);
    float[] values = network.weights().values();
    for (int i = 0; i < values.length; i++) {
      values[i] += (float) random.nextDouble(-0.1, 0.1);
    }
    return network;
  }

  private static CountExample example(Cnf cnf) {
    return new CountExample("any", NetworkInput.of(Reduction.of(cnf, null), Stop.NEVER), 3);
  }
}
