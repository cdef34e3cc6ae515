package nsnetsat.internal.bench;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import nsnetsat.internal.bench.experiment.ExperimentFolder;
import nsnetsat.internal.bench.slurm.SlurmTask;
import nsnetsat.internal.cli.Arguments;
import nsnetsat.internal.cli.Command;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cli.Flag;

/** What a batch script runs on a compute node. */
final class SlurmTaskCommand implements Command {
  private static final Flag BATCH = Flag.value("batch", "NAME", "the submission");
  private static final Flag TASK = Flag.value("task", "N", "the index in its array");

  @Override
  public String name() {
    return SlurmTask.ARGUMENT;
  }

  @Override
  public String summary() {
    return "Make the runs of one task of a job array that `run --slurm` has submitted.";
  }

  @Override
  public String usage() {
    return "--out DIR --batch NAME --task N";
  }

  @Override
  public List<Flag> flags() {
    return List.of(ExperimentFlags.OUT, BATCH, TASK);
  }

  @Override
  public List<String> examples() {
    return List.of("nsnet-bench slurm-task --out race --batch nsnet-bench-0a1b2c3d --task 0");
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    try {
      SlurmTask.run(
          new ExperimentFolder(arguments.path(ExperimentFlags.OUT)),
          arguments.text(BATCH),
          arguments.integer(TASK, 0, Integer.MAX_VALUE));
      return 0;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }
}
