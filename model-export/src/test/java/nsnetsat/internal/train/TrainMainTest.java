package nsnetsat.internal.train;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.data.DataSet;
import nsnetsat.internal.estimation.Estimator;
import nsnetsat.internal.marginals.NetworkRequest;
import nsnetsat.internal.method.Outcome;
import nsnetsat.internal.onnx.NetworkFile;
import nsnetsat.internal.progress.Listener;
import nsnetsat.internal.proof.Proof;
import nsnetsat.internal.schedule.Pipeline;
import nsnetsat.internal.settings.Init;
import nsnetsat.internal.settings.Settings;
import nsnetsat.internal.settings.Strategy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainMainTest {
  private record Run(int code, String out, String err) {}

  @TempDir Path folder;

  @Test
  void aUserFineTunesOnPartlyLabelledFilesAndResumes() {
    succeed("generate --out @own --family 3sat --count 6 --variables 12");
    succeed("label @own");
    succeed("generate --out @own --family sr --count 6 --variables 12");
    String train = "train --from shipped --out @own.ckpt --batch 2 --nearby-weight 1 @own --steps ";

    assertThat(succeed(train + 6)).contains("trained on 11 formulas", "before: ", "step 6: loss");
    assertThat(succeed(train + 6)).contains("has 6 steps already");
    assertThat(succeed(train + 8)).contains("steps 7 to 8");
    assertRefused(train + "9 --seed 1", "holds another run");
    assertRefused("export --out @own.ckpt @own.ckpt", "would overwrite");
    succeed("export --out @own.onnx @own.ckpt");

    assertThat(NetworkFile.read(folder.resolve("own.onnx"), NetworkFile.MARGINALS).recipe())
        .startsWith("train --from")
        .endsWith("--steps 6; from step 6; --steps 8");
    // Eight steps from nothing would not solve formulas as the shipped network does.
    List<String> row = cells(succeed("evaluate --model @own.onnx --rounds 100,10 @own"), "3sat");
    assertThat(row.subList(2, 5)).containsExactly("3sat", "6", "10");
    assertThat(Double.parseDouble(row.get(7))).isGreaterThanOrEqualTo(50);
  }

  @Test
  void priorsLearnAFamilyFromNothingAndTravelWithTheNetwork() {
    String family = " --family planted --weights 1,0.2,0.02 --ratio 7 --variables ";
    succeed("generate --out @small --count 8" + family + 150);
    succeed("generate --out @large --count 1" + family + 1500);
    succeed(
        "train --config hypotheses --out @h.ckpt --steps 40 --validate-every 40 --batch 1"
            + " --learning-rate 0.04 @small");
    assertRefused("export --out @h.onnx @h.ckpt", "go with a network for marginals");
    succeed("export --out @h.onnx --hypotheses @h.ckpt shipped");

    Cnf large = DataSet.read(folder.resolve("large"), warning -> {}).get(0).cnf();
    Settings settings =
        Settings.builder()
            .strategy(Strategy.SLS)
            .init(Init.GUESS)
            .network(new NetworkRequest(folder.resolve("h.onnx"), "cpu", 1))
            .maxFlips(5000)
            .build();
    try (Estimator estimator = Estimator.open(settings, Listener.SILENT)) {
      Pipeline pipeline = new Pipeline(settings, estimator, Listener.SILENT);
      assertThat(pipeline.solve(large, Proof.NONE, Stop.NEVER))
          .isInstanceOf(Outcome.Satisfiable.class);
    }
  }

  @Test
  void tuneEndsInANetworkAndAVerdict() {
    succeed("generate --out @own --family 3sat --count 10 --variables 12");

    String output = succeed("tune --out @own.onnx --minutes 0.03 @own");
    boolean isWritten = !output.contains("own.onnx: not written");

    assertThat(output)
        .contains(
            "8 to train on, 2 held out", "| before ", "| after ", "speed-up: ", "inconclusive");
    assertThat(Files.exists(folder.resolve("own.onnx"))).isEqualTo(isWritten);
    assumeTrue(isWritten, "the machine stalled in the tuned network's turn");
    NetworkFile tuned = NetworkFile.read(folder.resolve("own.onnx"), NetworkFile.MARGINALS);
    assertThat(tuned.recipe()).startsWith("tune --from [train ");
    assertThat(tuned.priors()).isPresent();
  }

  @Test
  void evaluateReportsKnownFigures() throws IOException {
    Path trees = Files.createDirectories(folder.resolve("set/trees"));
    Files.writeString(trees.resolve("easy.cnf"), "p cnf 2 1\n1 2 0\n");
    // Both marginals are a half, which rounds to true and breaks the second clause.
    Files.writeString(trees.resolve("tied.cnf"), "p cnf 2 2\n1 2 0\n-1 -2 0\n");
    succeed("label @set");

    assertThat(cells(succeed("evaluate --model bp @set"), "trees").subList(5, 9))
        .containsExactly("0.0000", "0.50", "50.00", "100.00");
  }

  @Test
  void oneCommandMakesThePapersTables() {
    succeed("generate --out @test/small --count 1 --variables 10");
    succeed("generate --out @test/large --count 1 --variables 15");
    String tables =
        succeed("paper --out @paper --test @test --count 1 --steps 1 --batch 1 --runs 2");

    assertThat(tables.lines().filter(line -> line.startsWith("| NSNet, marginal")))
        .hasSize(4)
        .anyMatch(line -> line.contains("(60.99)"))
        .anyMatch(line -> line.contains("(42.97)"))
        .anyMatch(line -> line.contains("(51.01)"))
        .anyMatch(line -> line.contains("(15.53)"));
    assertThat(folder.resolve("paper/neurosat-assignment.onnx")).isNotEmptyFile();
  }

  @Test
  void mistakesGetOneLine() throws IOException {
    succeed("generate --out @set --count 1 --variables 10");
    Files.writeString(folder.resolve("notes.txt"), "precious");

    assertRefused("train --out @a", "name a folder");
    assertRefused("train --out @a @missing", "no such folder");
    assertRefused("train --out @a --config nsnet @set", "has no labels");
    assertRefused("train --out @a --max-literals 5 @set", "every formula has over 5 literals");
    assertRefused("train --out @a --config gpt @set", "reinforced, nsnet, paper, neurosat");
    assertRefused("train --out @a --device cuda:99 @set", "GPUs");
    assertRefused("train --out @a --from @notes.txt @set", "not an ONNX model");
    assertRefused("train --out @notes.txt @set", "not a checkpoint");
    assertRefused("train --out @missing/a @set", "missing");
    assertRefused("export --out @a @notes.txt", "not a checkpoint");
    assertRefused("tune --out @a", "name a folder");
    assertRefused("tune --out @set @set", "is a folder");
    assertRefused("tune --out @a --from @notes.txt @set", "not an ONNX model");
    assertRefused("generate --out @a --family planted", "go together");
    assertRefused("generate --out @a --family planted --weights 0,0", "not all zero");
    assertRefused("generate --out @a --family sr --ratio 4", "no ratio");
    assertRefused("evaluate --rounds 0 @set", "positive numbers");
    assertRefused("evaluate --model @gone.onnx @set", "no such file");
    assertThat(folder.resolve("notes.txt")).hasContent("precious");
    assertThat(folder.resolve("a")).doesNotExist();
  }

  private static List<String> cells(String table, String family) {
    String row = table.lines().filter(l -> l.contains("| " + family)).findFirst().orElseThrow();
    return Arrays.stream(row.split("\\|", -1)).map(String::strip).toList();
  }

  private void assertRefused(String line, String cause) {
    Run run = run(line);
    assertThat(run.code()).as(line).isEqualTo(1);
    assertThat(run.err().lines()).singleElement().asString().contains(cause);
  }

  private String succeed(String line) {
    Run run = run(line);
    assertThat(run.code()).as(run.err()).isZero();
    return run.out();
  }

  /** A word that starts with {@code @} is a path in the test's folder. */
  private Run run(String line) {
    String[] words =
        Arrays.stream(line.split(" ", -1))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
            .toArray(String[]::new);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(InputStream.nullInputStream(), out, new PrintStream(err, true, UTF_8));
    int code = TrainMain.program().run(console, words);
    return new Run(code, out.toString(UTF_8), err.toString(UTF_8));
  }
}
