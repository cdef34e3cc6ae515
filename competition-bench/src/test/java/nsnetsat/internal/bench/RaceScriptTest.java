package nsnetsat.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import nsnetsat.internal.bench.process.JavaCommand;
import nsnetsat.internal.bench.race.CommandWords;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
@Timeout(300)
class RaceScriptTest {
  @TempDir private Path folder;

  @Test
  void aScriptRacesItsPeersOnASampleAndPrintsTheTable() throws Exception {
    List<String> java = JavaCommand.of(BenchMain.class.getName(), "-XX:TieredStopAtLevel=1");
    Bench.script(folder.resolve("nsnet-bench"), "exec " + CommandWords.join(java) + " \"$@\"");
    Bench.script(folder.resolve("peer"), "test $2 = 2 || exit 0; " + Bench.RIGHT_ANSWER);
    Path set = Files.createDirectory(folder.resolve("my set"));
    for (String name : List.of("a.cnf", "b.cnf", "c.cnf")) {
      Files.writeString(set.resolve(name), Bench.SATISFIABLE);
    }
    String script = Path.of("races/walk.sh").toAbsolutePath().toString();
    ProcessBuilder race =
        new ProcessBuilder(
            "bash",
            script,
            "out",
            "--ours=none",
            "--timeout=150",
            "peer=./peer {instance} {seed}",
            "my set:2");
    race.environment().put("NSNET_BIN", folder.toString());

    Process process = race.directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(process.waitFor()).as(output).isZero();
    assertThat(output)
        .contains("Runs: 6. Formulas: 2.")
        .containsPattern("\\| peer +\\| +2\\d\\d\\.\\d\\d \\(2\\) \\|");
  }

  @Test
  void theCountingScriptHoldsEveryDigitToItsLabel() throws Exception {
    Files.createDirectories(folder.resolve("counting/set"));
    Files.writeString(
        folder.resolve("labels.tsv"),
        "counting/set/a.cnf\t100000000000000000001\ncounting/set/b.cnf\t150\n");
    Files.writeString(folder.resolve("weighted-labels.tsv"), "counting/set/c.cnf\t1.25e-334\n");
    Files.writeString(
        folder.resolve("answers"),
        """
        c o file counting/set/a.cnf
        c s exact arb int 100000000000000000002
        c o file counting/set/b.cnf
        c o log10-interval 1.9 2.1 confidence-95
        c s log10-estimate 2
        c o file counting/set/c.cnf
        c s exact arb float 1.2500000000001e-334
        """);
    Bench.script(folder.resolve("nsnet-sat"), "cat answers");
    String script = Path.of("races/counting.sh").toAbsolutePath().toString();
    ProcessBuilder race = new ProcessBuilder("bash", script, "out", ".");
    race.environment().put("NSNET_BIN", folder.toString());

    Process process = race.directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(process.waitFor()).as(output).isEqualTo(1);
    assertThat(output)
        .contains("set/a.cnf: the exact count differs", "| `set` | 3 | 2 | 3 | 1 | 0 of 1 |")
        .doesNotContain("c.cnf");
  }
}
