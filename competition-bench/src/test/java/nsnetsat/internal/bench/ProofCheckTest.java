package nsnetsat.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import nsnetsat.internal.bench.experiment.RunRecord;
import nsnetsat.internal.bench.experiment.RunRecord.Status;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
@Timeout(300)
class ProofCheckTest {
  private static final String DENIAL = "; echo 's UNSATISFIABLE'; exit 20";

  /** Behaves as the proof tells it to, with the lines and exit codes of drat-trim. */
  private static final String CHECKER =
      """
      [ $(wc -l <"$1") -le 4 ] && grep -q '^p cnf' "$1" || exit 3
      case $(cat "$2") in
        good) printf '\\rc trivial UNSAT\\n\\rs VERIFIED\\n'; exit 1 ;;
        long) exec sleep 100 ;;
        huge) echo 'c MEMOUT: reallocation failed' ;;
        *) printf 'c VERIFIED derivation\\ns NOT VERIFIED\\n'; exit 1 ;;
      esac
      """;

  @TempDir private Path folder;

  private Bench race(String formula) throws IOException {
    Path checker = Bench.script(folder.resolve("checker"), CHECKER);
    return new Bench(folder, "run", "--timeout", "100", "--check-proof", checker.toString())
        .formula("f.cnf", formula);
  }

  @Test
  void unsatCountsOnlyWithAnAcceptedProof() throws IOException {
    Bench bench =
        race(Bench.UNSATISFIABLE)
            .prover("honest", "echo good >$3" + DENIAL)
            .prover("idle", "true" + DENIAL)
            .prover("forger", "echo bad >$3" + DENIAL)
            .prover("vandal", "seq 9 >>$1; echo good >$3" + DENIAL)
            .prover("verbose", "echo huge >$3" + DENIAL)
            .mock("unasked", "true" + DENIAL);

    Bench.Outcome outcome = bench.call();

    assertThat(bench.results())
        .extracting(RunRecord::status, run -> run.note().replace(RunRecord.UNPROVED, ""))
        .containsExactly(
            tuple(Status.UNSAT, ""),
            tuple(Status.UNKNOWN, "it wrote no proof"),
            tuple(Status.WRONG, "answered UNSAT, but the checker rejects the proof"),
            tuple(Status.UNSAT, ""),
            tuple(Status.UNKNOWN, "the checker gave no verdict, and ended with exit code 0"),
            tuple(Status.UNKNOWN, "its command has no {proof}"));
    assertThat(outcome.err()).contains("unasked has no {proof}");
    assertThat(outcome.out()).contains("forger (disqualified)", "only with a checked proof");
    assertThat(FileUtils.listFiles(bench.out().toFile(), new String[] {"proof"}, true))
        .singleElement()
        .satisfies(kept -> assertThat(kept).hasContent("bad"));
    new Bench(folder, "run", "--timeout", "100").call().assertRefused("same --check-proof");
  }

  /** The words are those of dsr-trim, which rejects on standard error. */
  @Test
  void aCheckerOfSrProofsIsUnderstood() throws IOException {
    Path checker =
        Bench.script(
            folder.resolve("checker"),
            """
            case $(cat "$2") in
              good) echo 's VERIFIED UNSAT'; echo 'c Total runtime took 0.000 secs'; exit ;;
              open) echo 's VALID'; exit ;;
              step) printf 'Error: [line 3] No UP contradiction for RAT clause 7.\\nmore\\n' >&2 ;;
              short) echo 'Error: Could not derive the empty clause during backwards checking.' >&2 ;;
              *) echo 'Fatal error: Number of HT buckets must be positive.' >&2 ;;
            esac
            exit 1
            """);
    Bench bench =
        new Bench(folder, "run", "--timeout", "100", "--check-proof", checker.toString())
            .formula("f.cnf", Bench.UNSATISFIABLE);
    for (String proof : List.of("good", "open", "step", "short", "other")) {
      bench.prover(proof, "echo " + proof + " >$3" + DENIAL);
    }

    assertThat(bench.finish())
        .extracting(RunRecord::status)
        .containsExactly(Status.UNSAT, Status.WRONG, Status.WRONG, Status.WRONG, Status.UNKNOWN);
  }

  @Test
  void aSlowCheckerBlamesNobody() throws IOException {
    Bench bench =
        race(Bench.UNSATISFIABLE)
            .with("--check-timeout", "0.2")
            .prover("m", "echo long >$3" + DENIAL);

    assertThat(bench.finish())
        .extracting(RunRecord::status, RunRecord::note)
        .containsExactly(tuple(Status.UNKNOWN, RunRecord.UNPROVED + "the checker ran out of time"));
  }

  @Test
  void aModelRefutesAnUnprovedAnswerToo() throws IOException {
    Bench bench =
        race(Bench.SATISFIABLE).mock("denier", "true" + DENIAL).mock("honest", Bench.RIGHT_ANSWER);

    assertThat(bench.finish())
        .extracting(RunRecord::status)
        .containsExactly(Status.WRONG, Status.SAT);
  }

  @Test
  void anAcceptedProofOutweighsALabel() throws IOException {
    Path labels = Files.writeString(folder.resolve("labels"), "file,label\nf.cnf,SAT\n");
    Bench bench =
        race(Bench.UNSATISFIABLE)
            .with("--labels", labels.toString())
            .prover("honest", "echo good >$3" + DENIAL);

    assertThat(bench.finish())
        .extracting(RunRecord::status, RunRecord::note)
        .containsExactly(tuple(Status.UNSAT, "the label says SAT, but the proof was accepted"));
  }
}
