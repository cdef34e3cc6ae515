package nsnetsat.internal.onnx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static nsnetsat.internal.onnx.NetworkFile.MARGINALS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import nsnetsat.Formula;
import nsnetsat.Options;
import nsnetsat.Result;
import nsnetsat.Solver;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.marginals.Network;
import nsnetsat.internal.marginals.NetworkRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class NetworkFileTest {
  private static final Cnf CLAUSE = Cnf.of(2, new int[] {1, -2});

  @TempDir Path folder;

  /** The sample is an untrained NSNet, which is belief propagation and so exact on a tree. */
  @Test
  void aFileOfTheFirstFormatStillRuns() throws IOException {
    assertThat(run(sample())).containsExactly(new double[] {2 / 3.0, 1 / 3.0}, within(1e-4));
  }

  @Test
  void anyCutAndAnyFlippedBitIsRefused() throws IOException {
    byte[] sample = sample();
    for (int at = 0; at < sample.length; at += at < sample.length - 200 ? 37 : 1) {
      byte[] cut = Arrays.copyOf(sample, at);
      byte[] flipped = sample.clone();
      flipped[at] ^= (byte) (1 << (at % 8));
      for (byte[] damaged : new byte[][] {cut, flipped}) {
        assertThatThrownBy(() -> NetworkFile.parse(damaged, "x.onnx", MARGINALS))
            .isInstanceOf(BadInputException.class)
            .hasMessageStartingWith("x.onnx: ");
      }
    }
  }

  @Test
  void eachWrongFileIsRefusedByItsCause() throws IOException {
    assertRefused("p cnf 1 1\n1 0\n".getBytes(ISO_8859_1), "not an ONNX model");
    assertRefused(
        edited("nsnet.format", "other.format"), "not a network that 'nsnet-train export'");
    assertRefused(edited("nsnet.format\022\0011", "nsnet.format\022\0013"), "needs a newer");
    assertRefused(edited("\011marginals", "\011something"), "a network for something");
    assertRefused(edited("16 16 16 16", "16 17 16 16"), "layout is not valid");
    assertRefused(edited("16 16 16 16", "17 16 16 16"), "does not run");
    assertRefused(edited("ReduceSum", "ReduceHum"), "ONNX Runtime refuses it");
  }

  @Test
  void aPathThatIsNoFileIsRefused() {
    assertThatThrownBy(() -> NetworkFile.read(folder.resolve("gone.onnx"), MARGINALS))
        .hasMessageEndingWith("gone.onnx: cannot read: no such file or folder");
    assertThatThrownBy(() -> NetworkFile.read(folder, MARGINALS))
        .hasMessageEndingWith("is a folder, not a network");
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aNetworkMayComeThroughAPipe() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    String shipped = "src/main/resources/nsnetsat/internal/onnx/marginals.onnx";
    Process writer = new ProcessBuilder("cp", shipped, pipe.toString()).start();

    try (Solver solver = Solver.create(Options.builder().model(pipe).build())) {
      assertThat(solver.solve(Formula.read(Path.of("../examples/queens-8.cnf"))))
          .isInstanceOf(Result.Satisfiable.class);
    }
    assertThat(writer.waitFor()).isZero();
  }

  @Test
  void theShippedNetworkRecordsItsRecipe() {
    assertThat(NetworkFile.shipped(MARGINALS).recipe()).startsWith("train ").contains("--steps");
  }

  private void assertRefused(byte[] bytes, String cause) {
    assertThatThrownBy(() -> run(bytes))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("model.onnx: ")
        .hasMessageContaining(cause);
  }

  private double[] run(byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("model.onnx"), bytes);
    try (Network network = new OnnxLoader().load(new NetworkRequest(file, "cpu", 1))) {
      return network.marginals(CLAUSE, 3, Stop.NEVER);
    }
  }

  /** The sample with some text changed, and a checksum that agrees. */
  private static byte[] edited(String old, String replacement) throws IOException {
    String text = new String(sample(), ISO_8859_1).replace(old, replacement);
    String body = text.substring(0, text.length() - NetworkFile.CHECKSUM_LENGTH);
    return (body + NetworkFile.checksum(text.getBytes(ISO_8859_1))).getBytes(ISO_8859_1);
  }

  static byte[] sample() throws IOException {
    try (InputStream in = NetworkFileTest.class.getResourceAsStream("format-1.onnx")) {
      return in.readAllBytes();
    }
  }
}
