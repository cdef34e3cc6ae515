package nsnetsat.internal.bench.slurm;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import nsnetsat.internal.bench.experiment.Experiment;
import nsnetsat.internal.bench.experiment.Experiment.PlannedRun;
import nsnetsat.internal.bench.experiment.ExperimentFolder;
import nsnetsat.internal.bench.experiment.ResultsCsv;
import nsnetsat.internal.bench.experiment.ResultsCsv.Journal;
import nsnetsat.internal.bench.experiment.RunRecord;
import nsnetsat.internal.bench.experiment.RunRecord.Status;
import nsnetsat.internal.bench.race.RunWorker;
import nsnetsat.internal.cli.Arguments;
import nsnetsat.internal.cli.Command;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cli.Flag;
import nsnetsat.internal.control.BadInputException;

/**
 * One task of a job array, on a compute node. It writes a results file of its own, because
 * appending to one file from several nodes is not safe on NFS.
 */
public final class SlurmTask implements Command {
  /** The first argument by which the batch script asks {@code nsnet-bench} for this. */
  public static final String ARGUMENT = "slurm-task";

  private static final long CANCELLATION_MILLIS = 1000;

  private static final Flag OUT = Flag.value("out", "DIR", "the experiment");
  private static final Flag BATCH = Flag.value("batch", "NAME", "the submission");
  private static final Flag TASK = Flag.value("task", "N", "the index in its array");

  @Override
  public Help help() {
    return new Help(
        ARGUMENT,
        "Make the runs of one task of a job array that `run --slurm` has submitted.",
        "--out DIR --batch NAME --task N",
        "nsnet-bench slurm-task --out race --batch nsnet-bench-0a1b2c3d --task 0");
  }

  @Override
  public List<Flag> flags() {
    return List.of(OUT, BATCH, TASK);
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    try {
      makeRuns(
          new ExperimentFolder(arguments.path(OUT)),
          arguments.text(BATCH),
          arguments.integer(TASK, 0, Integer.MAX_VALUE));
      return 0;
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  private static void makeRuns(ExperimentFolder folder, String batchName, int arrayTask)
      throws IOException, InterruptedException {
    Experiment experiment =
        folder
            .experiment()
            .orElseThrow(() -> new BadInputException(folder.path() + " holds no experiment"));
    Submission batch = new Submission(folder, batchName);
    Path file = batch.results(arrayTask);
    // Slurm starts a task again after it has pre-empted it.
    List<RunRecord> earlier = Files.exists(file) ? ResultsCsv.read(file) : List.of();
    Set<String> ids = batch.runs(arrayTask);
    folder.noteMachine("under Slurm, " + RunWorker.megabytes(experiment.limits(), 1) + " MB a run");
    try (Journal journal = new Journal(file, earlier);
        RunWorker worker = new RunWorker(folder, experiment, 1)) {
      for (PlannedRun task : experiment.tasks()) {
        if (ids.contains(task.id())
            && earlier.stream().noneMatch(result -> result.key().equals(task.key()))) {
          journal.add(List.of(unlessCancelled(worker.run(task))));
        }
      }
    }
  }

  /**
   * Slurm ends a job by signalling each of its processes. If the solver got its signal first, ours
   * arrives during this pause, and the run is lost and repeated, not blamed on the solver.
   */
  private static RunRecord unlessCancelled(RunRecord result) throws InterruptedException {
    if (result.status() == Status.CRASH || result.status() == Status.UNKNOWN) {
      Thread.sleep(CANCELLATION_MILLIS);
    }
    return result;
  }
}
