package nsnetsat.internal.export;

import static nsnetsat.internal.onnx.NetworkFile.MARGINALS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.network.Architecture;
import nsnetsat.internal.network.MessagePassing;
import nsnetsat.internal.network.Networks;
import nsnetsat.internal.onnx.BlockNetwork;
import nsnetsat.internal.onnx.NetworkFile;
import nsnetsat.internal.onnx.Session;
import nsnetsat.internal.torch.Batch;
import nsnetsat.internal.torch.Tape;
import nsnetsat.internal.torch.Torch;
import nsnetsat.internal.torch.Unrolling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OnnxExportTest {
  @ParameterizedTest
  @EnumSource
  void theExportedNetworkComputesWhatWasTrained(Architecture architecture) {
    MessagePassing network = Networks.shaken(architecture);
    assertSameMarginals(network, export(network), 4, 100);
  }

  /** The largest formula spans several blocks of clauses and of variables. */
  @Test
  void soDoesTheShippedOne() {
    NetworkFile shipped = NetworkFile.shipped(MARGINALS);
    MessagePassing network = Architecture.named(shipped.architecture(), "shipped").create(0);
    OnnxExport.readWeights(shipped, network.weights());

    NetworkFile part = shipped.priors().orElseThrow();
    MessagePassing priors = Architecture.HYPOTHESES.create(0);
    OnnxExport.readWeights(part, priors.weights());

    assertThat(
            OnnxExport.attach(
                OnnxExport.write(network, MARGINALS, shipped.architecture(), shipped.recipe()),
                NetworkFile.PRIORS,
                OnnxExport.write(priors, NetworkFile.PRIORS, part.architecture(), part.recipe())))
        .as("the shipped graph is the one that this code writes")
        .isEqualTo(shipped.bytes());
    assertSameMarginals(network, shipped, 10, 2500);
    assertSameMarginals(priors, part, 4, 2500);
  }

  private static NetworkFile export(MessagePassing network) {
    return NetworkFile.parse(OnnxExport.write(network, MARGINALS, "any", ""), "test", MARGINALS);
  }

  private static void assertSameMarginals(
      MessagePassing network, NetworkFile file, int rounds, int largest) {
    List<Cnf> formulas =
        IntStream.of(2, 3, 7, 20, 61, largest).mapToObj(n -> Networks.awkward(n, n)).toList();
    Batch batch = new Batch(formulas);
    float[] trained;
    try (Tape tape = Torch.start("cpu", 1).evaluate(network.weights())) {
      Unrolling run = new Unrolling(tape, network, batch);
      run.advance(rounds);
      trained = tape.read(run.readVariables().sigmoid());
    }
    assertThat(IntStream.range(0, trained.length).mapToObj(i -> trained[i]))
        .anyMatch(p -> Math.abs(p - 0.5) > 0.005);
    try (BlockNetwork exported = new BlockNetwork(Session.open(file, "cpu", 1))) {
      for (int f = 0; f < formulas.size(); f++) {
        double[] expected =
            IntStream.range(batch.firstVariable(f), batch.firstVariable(f + 1))
                .mapToDouble(v -> trained[v])
                .toArray();
        assertThat(exported.marginals(formulas.get(f), rounds, Stop.NEVER))
            .containsExactly(expected, within(2e-3));
      }
    }
  }
}
