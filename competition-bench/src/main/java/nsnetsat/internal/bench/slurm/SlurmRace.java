package nsnetsat.internal.bench.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import nsnetsat.internal.bench.experiment.Experiment.PlannedRun;
import nsnetsat.internal.bench.experiment.ExperimentFolder;
import nsnetsat.internal.bench.experiment.ResultStore;
import nsnetsat.internal.bench.experiment.ResultsCsv;
import nsnetsat.internal.control.BadInputException;
import org.jspecify.annotations.Nullable;

/** Makes an experiment's missing runs as job arrays, until none is missing. */
public final class SlurmRace {
  private static final int FRUITLESS_ARRAYS = 2;
  private static final int FAILED_POLLS = 10;
  private static final long FIRST_POLL_MILLIS = 500;
  private static final long LONGEST_POLL_MILLIS = 15_000;

  private final ResultStore store;
  private final Consumer<String> messages;
  private final Map<Path, Long> collectedBytes = new HashMap<>();

  public SlurmRace(ResultStore store, Consumer<String> messages) {
    this.store = store;
    this.messages = messages;
  }

  /** Waits for the arrays that an interrupted command left, and collects their results. */
  public void collectEarlier() throws IOException, InterruptedException {
    for (Submission batch : Submission.open(store.folder())) {
      messages.accept("collecting the Slurm job " + batch.name());
      await(batch);
    }
  }

  public void run(SlurmOptions options) throws IOException, InterruptedException {
    int fruitless = 0;
    for (List<PlannedRun> runs = store.pending(); !runs.isEmpty(); runs = store.pending()) {
      Submission batch = Submission.create(store.folder());
      String job = submit(batch, runs, options);
      messages.accept("submitted Slurm job " + job + ", which outlives this command");
      await(batch);
      int lost = store.pending().size();
      fruitless = lost < runs.size() ? 0 : fruitless + 1;
      if (fruitless == FRUITLESS_ARRAYS) {
        throw new BadInputException(
            "runs keep getting lost under Slurm (%s left); see the logs in %s"
                .formatted(lost, batch.folder()));
      } else if (lost > 0) {
        messages.accept("submitting lost runs again: " + lost);
      }
    }
    store.clearScratch();
  }

  private String submit(Submission batch, List<PlannedRun> runs, SlurmOptions options)
      throws IOException, InterruptedException {
    try {
      return batch.submit(runs, store.experiment(), options);
    } catch (BadInputException noSlurm) {
      // After any other failure the job may exist all the same, so the batch stays open.
      batch.close();
      throw noSlurm;
    }
  }

  /** Polls ever less often, to spare the controller, and sits out its short absences. */
  private void await(Submission batch) throws IOException, InterruptedException {
    int failures = 0;
    boolean queued = true;
    for (long pause = FIRST_POLL_MILLIS; queued; pause += pause / 10) {
      pause = Math.min(pause, LONGEST_POLL_MILLIS);
      Thread.sleep(pause);
      try {
        queued = batch.isQueued();
        failures = 0;
      } catch (IOException e) {
        if (++failures == FAILED_POLLS) {
          throw e;
        }
      }
      collect(batch);
    }
    batch.close();
  }

  private void collect(Submission batch) throws IOException {
    for (Path file : ExperimentFolder.files(batch.folder(), ".csv")) {
      long size = Files.size(file);
      if (collectedBytes.getOrDefault(file, 0L) != size) {
        store.add(ResultsCsv.read(file));
        collectedBytes.put(file, size);
      }
    }
  }

  /**
   * How an experiment is submitted.
   *
   * @param time a task's limit in Slurm's notation; null for what its runs can take at most
   * @param cpus the cores of a task; null for the most threads that a solver is told to use
   * @param jobs the most tasks that run at once; null for as many as Slurm likes
   * @param arraySize the most tasks in an array; more runs than that share tasks
   * @param extra arguments for sbatch, which override ours
   */
  public record SlurmOptions(
      @Nullable String partition,
      @Nullable String time,
      @Nullable Integer cpus,
      @Nullable Integer jobs,
      int arraySize,
      List<String> extra) {}
}
