package nsnetsat.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import nsnetsat.internal.bench.experiment.ExperimentFolder;
import nsnetsat.internal.bench.experiment.RunRecord;
import nsnetsat.internal.bench.experiment.RunRecord.Status;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several clusters need Slurm's database, so here two scripts play sbatch and squeue. */
@EnabledOnOs(OS.LINUX)
@Timeout(300)
class OtherClusterTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"--clusters=busy+other, echo '7;other'", "-Mother, kill -9 $PPID"})
  void aJobOnAnotherClusterIsAwaitedAndNotSubmittedAgain(String option, String answer)
      throws Exception {
    Bench.script(
        folder.resolve("sbatch"), "echo 'sbatch: notice' >&2; echo $PWD >>$BASE/jobs; " + answer);
    // The job is seen only on its own cluster, and runs once it has been seen waiting.
    Bench.script(
        folder.resolve("squeue"),
        """
        case "$* " in *' --clusters=other '*) echo 'CLUSTER: other' ;; *) exit ;; esac
        job=$(cat $BASE/jobs)
        mkdir $BASE/seen 2>/dev/null && echo ${job##*/} && exit
        SLURM_ARRAY_TASK_ID=0 SLURM_MEM_PER_NODE=400 sh $job/job.sh
        """);
    Bench bench =
        new Bench(
                folder,
                "run",
                "--timeout",
                "200",
                "--slurm",
                "--slurm-option=" + option.replace('+', ','))
            .formula("f.cnf", Bench.SATISFIABLE)
            .mock("m", Bench.RIGHT_ANSWER);
    ProcessBuilder command = bench.process();
    command.environment().put("BASE", folder.toString());
    command.environment().put("PATH", folder + File.pathSeparator + System.getenv("PATH"));

    if (answer.startsWith("kill")) {
      assertThat(command.start().waitFor()).isEqualTo(137);
    }
    assertThat(command.start().waitFor()).isZero();

    assertThat(Files.readAllLines(folder.resolve("jobs"))).hasSize(1);
    assertThat(bench.results()).extracting(RunRecord::status).containsExactly(Status.SAT);
    assertThat(new ExperimentFolder(bench.out()).machines())
        .singleElement()
        .asString()
        .endsWith("300 MB a run");
  }

  @ParameterizedTest
  @CsvSource({
    "true --seed 9, --jobs=2, 1",
    "true --threads 8, --solver=other=true -nthreads=4, 8",
    "true --threads=8, --slurm-cpus=3, 3"
  })
  void aTaskAsksForACoreForEachThread(String solver, String option, int cores) throws Exception {
    Bench.script(folder.resolve("sbatch"), "echo \"$*\" >" + folder.resolve("asked") + "; exit 1");
    ProcessBuilder command =
        new Bench(folder, "run", "--timeout", "9", "--slurm", "--solver=s=" + solver, option)
            .formula("f.cnf", Bench.SATISFIABLE)
            .process();
    command.environment().put("PATH", folder + File.pathSeparator + System.getenv("PATH"));

    assertThat(command.start().waitFor()).isOne();
    assertThat(folder.resolve("asked")).content().contains(" --cpus-per-task=" + cores + " ");
  }
}
