package nsnetsat.internal.bench;

import static nsnetsat.internal.bench.Bench.RIGHT_ANSWER;
import static nsnetsat.internal.bench.Bench.SATISFIABLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import nsnetsat.internal.bench.experiment.ExperimentFolder;
import nsnetsat.internal.bench.experiment.RunRecord;
import nsnetsat.internal.bench.experiment.RunRecord.Status;
import nsnetsat.internal.cli.Console;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
@Timeout(300)
class ResumeTest {
  /** Notes each seed that it is started with, and hangs the first time that it gets 3. */
  static final String HANGS_ONCE =
      "echo $2 >>\"$0/starts\"; if [ $2 = 3 ] && [ ! -e \"$0/pid\" ]; then "
          + "echo $$ >\"$0/tmp\"; mv \"$0/tmp\" \"$0/pid\"; exec sleep 200; fi; "
          + RIGHT_ANSWER;

  @TempDir private Path folder;

  private Bench race() throws IOException {
    return new Bench(folder, "run", "--timeout", "200").formula("f.cnf", SATISFIABLE);
  }

  @Test
  void afterAKillTheSameCommandFinishesTheRestAndRepeatsNothing() throws Exception {
    Bench bench = race().with("--runs", "4").mock("m", HANGS_ONCE);
    Process first = bench.start();
    try {
      Bench.await(() -> Files.exists(folder.resolve("pid")));
      bench.call().assertRefused("in use by another nsnet-bench");
    } finally {
      first.destroyForcibly().waitFor();
    }
    Bench.await(() -> Bench.survivors(folder.resolve("pid")).isEmpty());
    Files.writeString(bench.out().resolve("results.csv"), "m,f.cn", StandardOpenOption.APPEND);
    assertThat(bench.results()).hasSize(2);
    assertThat(Bench.call("report", bench.out().toString()).out()).startsWith("UNFINISHED, of 4");

    assertThat(bench.finish()).extracting(RunRecord::status).hasSize(4).containsOnly(Status.SAT);
    bench.finish();
    assertThat(Files.readAllLines(folder.resolve("starts")))
        .containsExactly("1", "2", "3", "3", "4");
  }

  @Test
  void anotherExperimentIsRefusedAndNothingChanges() throws IOException {
    Bench bench = race().mock("m", RIGHT_ANSWER);
    bench.finish();
    String before = Files.readString(bench.out().resolve("results.csv"));

    race().mock("m", "exit 0").call().assertRefused("command or program of m differs");
    race().mock("m", RIGHT_ANSWER).with("--timeout", "9").call().assertRefused("limits differ");
    race().mock("m", RIGHT_ANSWER).with("--seed", "3").call().assertRefused("leave no gap");
    race().mock("m", RIGHT_ANSWER).with("--check-proof", "sh").call().assertRefused("not checked");
    Files.writeString(folder.resolve("f.cnf"), Bench.UNSATISFIABLE);
    bench.call().assertRefused("f.cnf differs");

    assertThat(bench.out().resolve("results.csv")).hasContent(before);
  }

  @Test
  void aFinishedRaceTakesMoreAndRunsOnlyWhatIsNew() throws IOException {
    String notes = "echo $(basename $1) $2 %s | tee -a $0/starts; " + RIGHT_ANSWER;
    List<RunRecord> first = race().mock("a", notes.formatted("a")).finish();
    Bench again = new Bench(folder, "run", "--timeout", "200");

    race().with("--runs", "2").finish();
    new Bench(folder, "run", "--timeout", "200").mock("b", notes.formatted("b")).finish();
    Bench.Outcome part =
        new Bench(folder, "run", "--timeout", "200", "--seed", "2")
            .formula("e.cnf", SATISFIABLE)
            .with(folder + "/./f.cnf")
            .mock("a", notes.formatted("a"))
            .call();
    List<RunRecord> all = again.finish();

    assertThat(part.out()).startsWith("UNFINISHED, of 8 runs. Runs: 5.");
    assertThat(Files.readAllLines(folder.resolve("starts")))
        .containsExactly(
            "f.cnf 1 a",
            "f.cnf 2 a",
            "f.cnf 1 b",
            "f.cnf 2 b",
            "e.cnf 2 a",
            "e.cnf 1 a",
            "e.cnf 1 b",
            "e.cnf 2 b");
    assertThat(all).hasSize(8).containsAll(first);
    for (RunRecord run : all) {
      String name = Path.of(run.key().instance()).getFileName().toString();
      assertThat(again.out().resolve(run.output()))
          .content()
          .startsWith(name + " " + run.key().seed() + " " + run.key().solver());
    }
  }

  @Test
  void aMovedFormulaIsNotCountedTwice() throws IOException {
    race().mock("m", RIGHT_ANSWER).finish();
    Path moved = Files.move(folder.resolve("f.cnf"), folder.resolve("g.cnf"));

    new Bench(folder, "run", "--timeout", "200", moved.toString())
        .call()
        .assertRefused("not found from here");
  }

  /** The sample is a race as the first release wrote it, with its formulas and its solver. */
  @Test
  void aFolderOfFormat1IsExtendedAndLosesNothing() throws Exception {
    Path sample = Path.of(ResumeTest.class.getResource("folder-1").toURI());
    FileUtils.copyDirectory(sample.toFile(), folder.toFile());
    assertThat(folder.resolve("old.sh").toFile().setExecutable(true)).isTrue();
    Bench bench =
        new Bench(folder, "run", "--timeout", "100", "--runs", "2")
            .with("--solver", "old=./old.sh {instance} {seed}")
            .mock("denier", "echo 's UNSATISFIABLE'; exit 20");
    List<RunRecord> stored = bench.results();

    assertThat(bench.start().waitFor()).isZero();

    assertThat(bench.results()).hasSize(8).containsAll(stored);
    assertThat(bench.results()).filteredOn(run -> run.status() == Status.WRONG).hasSize(2);
    assertThat(stored)
        .hasSize(2)
        .allSatisfy(run ->
            assertThat(bench.out().resolve(run.output()))
                .hasSameBinaryContentAs(sample.resolve("out").resolve(run.output())));
    ExperimentFolder extended = new ExperimentFolder(bench.out());
    assertThat(extended.experiment().orElseThrow().instances())
        .isEqualTo(
            new ExperimentFolder(sample.resolve("out")).experiment().orElseThrow().instances());
    assertThat(extended.machines()).hasSize(2);
  }

  /** The same race as the second release wrote it, with a checker. */
  @Test
  void aFolderOfFormat2IsScoredAndExtendedAsItWasRun() throws Exception {
    for (String sample : List.of("folder-1", "folder-2")) {
      FileUtils.copyDirectory(
          Path.of(ResumeTest.class.getResource(sample).toURI()).toFile(),
          folder.toFile(),
          file -> sample.equals("folder-2") || !file.getName().equals("out"));
    }
    for (String script : List.of("old.sh", "check.sh")) {
      assertThat(folder.resolve(script).toFile().setExecutable(true)).isTrue();
    }
    Bench bench =
        new Bench(folder, "run", "--timeout", "100", "--runs", "2", "--check-proof", "./check.sh");
    List<RunRecord> stored = bench.results();

    assertThat(Bench.call("report", "--summary", bench.out().toString()).out())
        .contains("Limits: 100 s of wall-clock time. UNSAT counts only with a checked proof.\n");
    assertThat(bench.start().waitFor()).isZero();

    assertThat(bench.results()).hasSize(4).containsAll(stored);
    assertThat(bench.out().resolve("experiment.json")).content().contains("\"format\": 3");
  }

  @Test
  void aClosedPipeEndsAReportWithoutAWord() throws IOException {
    race().mock("m", RIGHT_ANSWER).finish();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    OutputStream closesAtThePlots =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            if (Files.exists(folder.resolve("out/cactus.png"))) {
              throw new IOException("Broken pipe");
            }
          }
        };
    Console console =
        new Console(
            InputStream.nullInputStream(),
            closesAtThePlots,
            new PrintStream(err, true, StandardCharsets.UTF_8));

    assertThat(BenchMain.run(console, "report", folder.resolve("out").toString())).isEqualTo(141);
    assertThat(err.toByteArray()).isEmpty();
  }

  @Test
  void aFolderWithOtherFilesIsRefused() throws IOException {
    Bench bench = race().mock("m", RIGHT_ANSWER);
    Path theirs = Files.writeString(Files.createDirectory(bench.out()).resolve("results.csv"), "x");

    bench.call().assertRefused("holds other files");

    assertThat(theirs).hasContent("x");
  }

  @Test
  void badInputIsRefusedBeforeAnythingIsWritten() throws IOException {
    race().with("--solver", "nameless").call().assertRefused("NAME=COMMAND");
    race().with("--solver", "a=no-such-solver").call().assertRefused("cannot run no-such-solver");
    race().with("--solver", "a=sh 'open").call().assertRefused("quotation mark");
    race().mock("a", "").mock("a", "").call().assertRefused("two solvers are named a");
    race().with("--timeout", "0").call().assertRefused("--timeout");
    race().with("--slurm-time", "5").call().assertRefused("needs --slurm");
    race().with("--check-timeout", "5").call().assertRefused("needs --check-proof");
    race().with("--check-proof", "no-such").call().assertRefused("cannot run no-such");
    race().with("--check-proof", " ").call().assertRefused("takes a command");
    race().with("missing.cnf").call().assertRefused("missing.cnf: no such file");
    race().formula("bad.cnf", "p cnf 1 1\nword 0\n").call().assertRefused("bad.cnf");
    Bench.call("report", folder.toString()).assertRefused("results.csv");

    assertThat(race().out()).doesNotExist();
  }
}
