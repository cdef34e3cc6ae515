package nsnetsat.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import nsnetsat.internal.bench.experiment.ResultsCsv;
import nsnetsat.internal.bench.experiment.RunRecord;
import nsnetsat.internal.bench.process.JavaCommand;
import nsnetsat.internal.bench.race.CommandWords;
import nsnetsat.internal.cli.Console;

/** A command line of nsnet-bench under construction, with its files in one folder. */
final class Bench {
  /** Its only model is 1 -2 3. */
  static final String SATISFIABLE = "p cnf 3 3\n1 0\n-1 -2 0\n2 3 0\n";

  static final String UNSATISFIABLE = "p cnf 1 2\n1 0\n-1 0\n";
  static final String RIGHT_ANSWER = "echo 's SATISFIABLE'; echo 'v 1 -2 3 0'; exit 10";

  record Outcome(int code, String out, String err) {
    void assertRefused(String cause) {
      assertThat(code).isEqualTo(1);
      assertThat(err.lines().filter(line -> line.startsWith("error: ")))
          .singleElement()
          .asString()
          .contains(cause);
      assertThat(err).doesNotContain("\tat ");
    }
  }

  private final Path folder;
  private final List<String> words = new ArrayList<>();

  Bench(Path folder, String command, String... options) {
    this.folder = folder;
    words.addAll(List.of(command, "--out", out().toString()));
    words.addAll(List.of(options));
  }

  Path out() {
    return folder.resolve("out");
  }

  Bench with(String... more) {
    words.addAll(List.of(more));
    return this;
  }

  Bench formula(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return with(Files.writeString(file, text).toString());
  }

  /** A solver that is a shell script: $1 is the formula, $2 the seed and $0 the test's folder. */
  Bench mock(String name, String script) {
    List<String> command = List.of("sh", "-c", script, folder.toString(), "{instance}", "{seed}");
    return with("--solver=" + name + "=" + CommandWords.join(command));
  }

  /** A mock that gets the place for its proof as $3. */
  Bench prover(String name, String script) {
    List<String> command =
        List.of("sh", "-c", script, folder.toString(), "{instance}", "{seed}", "{proof}");
    return with("--solver=" + name + "=" + CommandWords.join(command));
  }

  Outcome call() {
    return call(words.toArray(String[]::new));
  }

  static Outcome call(String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(
            InputStream.nullInputStream(), out, new PrintStream(err, true, StandardCharsets.UTF_8));
    int code = BenchMain.run(console, arguments);
    return new Outcome(
        code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** Calls, expects success, and returns all rows. */
  List<RunRecord> finish() {
    Outcome outcome = call();
    assertThat(outcome.code()).as(outcome.err()).isZero();
    return results();
  }

  List<RunRecord> results() {
    return ResultsCsv.read(out().resolve("results.csv"));
  }

  /** In a process of its own, which a test can kill. */
  Process start() throws IOException {
    return process().start();
  }

  /** Works in the test's folder. */
  ProcessBuilder process() {
    List<String> command = JavaCommand.of(BenchMain.class.getName(), "-XX:TieredStopAtLevel=1");
    command.addAll(words);
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(Redirect.DISCARD)
        .directory(folder.toFile());
  }

  /** Writes an executable shell script. */
  static Path script(Path file, String body) throws IOException {
    Files.writeString(file, "#!/bin/sh\n" + body + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return file;
  }

  /** Waits for as long as the test's time-out allows. */
  static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(20);
    }
  }

  /** The processes, of those whose numbers are the file's lines, that still exist. */
  static List<ProcessHandle> survivors(Path pids) throws IOException {
    return Files.readAllLines(pids).stream()
        .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
        .toList();
  }

  /** Skips the test without the tool, except under .ci/run. */
  static void require(boolean present, String tool) {
    if (System.getenv("NSNET_REQUIRE_TOOLS") != null) {
      assertThat(present).as("this test needs " + tool).isTrue();
    } else if (!present) {
      System.err.println("Skipped a test that needs " + tool + "; .ci/run runs it.");
    }
    assumeTrue(present, "needs " + tool);
  }
}
