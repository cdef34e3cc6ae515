package nsnetsat.internal.bench.experiment;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import nsnetsat.internal.bench.experiment.Experiment.PlannedRun;
import nsnetsat.internal.bench.experiment.ResultsCsv.Journal;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.io.AtomicFile;
import org.apache.commons.io.FileUtils;

/**
 * An experiment in progress: which runs are done, and the sole right to add to its folder. Several
 * threads may add results.
 */
public final class ResultStore implements Closeable {
  private static final String LOCK = ".lock";

  private final ExperimentFolder folder;
  private final Experiment experiment;
  private final List<PlannedRun> tasks;
  private final Map<RunRecord.Key, PlannedRun> pending = new LinkedHashMap<>();
  private final int total;
  private final Map<RunRecord.Key, RunRecord> done = new HashMap<>();
  private final FileChannel lock;
  private final Journal journal;
  private IntConsumer listener = _ -> {};

  private ResultStore(ExperimentFolder folder, ExperimentMerge plan, FileChannel lock)
      throws IOException {
    this.folder = folder;
    experiment = plan.whole();
    this.lock = lock;
    tasks = experiment.tasks();
    if (Files.exists(folder.results())) {
      ResultsCsv.read(folder.results()).forEach(result -> done.putIfAbsent(result.key(), result));
    }
    if (results().size() < done.size()) {
      throw new BadInputException(folder.results() + " holds rows of another experiment");
    }
    tasks.stream().filter(plan::asksFor).forEach(task -> pending.put(task.key(), task));
    total = pending.size();
    pending.keySet().removeAll(done.keySet());
    journal = new Journal(folder.results(), results());
  }

  /**
   * Starts the experiment, or resumes or extends the one that the folder holds. New formulas are
   * read first, so that a bad file stops it now and not hours later.
   */
  public static ResultStore open(
      ExperimentFolder folder, Experiment asked, Consumer<String> warnings) throws IOException {
    new ExperimentMerge(folder, stored(folder), asked)
        .newFormulas()
        .forEach(formula -> formula.read(warnings));
    Path lockFile = Files.createDirectories(folder.path()).resolve(LOCK);
    FileChannel lock =
        FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (!AtomicFile.tryLock(lock)) {
        throw new BadInputException(folder.path() + " is in use by another nsnet-bench");
      }
      // Another command may have extended it before the lock was ours.
      Optional<Experiment> stored = stored(folder);
      ExperimentMerge plan = new ExperimentMerge(folder, stored, asked);
      if (!stored.equals(Optional.of(plan.whole()))) {
        folder.describe(plan.whole());
      }
      return new ResultStore(folder, plan, lock);
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** The folder's experiment, or nothing if the folder is free for one. */
  private static Optional<Experiment> stored(ExperimentFolder folder) throws IOException {
    Optional<Experiment> stored = folder.experiment();
    if (Files.exists(folder.path()) && !Files.isDirectory(folder.path())) {
      throw new BadInputException(folder.path() + " is not a folder; use another --out");
    }
    // Hidden files are a lock, a description that a kill cut short, or a file browser's.
    if (stored.isEmpty()
        && ExperimentFolder.files(folder.path(), "").stream()
            .anyMatch(file -> !file.getFileName().toString().startsWith("."))) {
      throw new BadInputException(folder.path() + " holds other files; use a new or empty --out");
    }
    return stored;
  }

  public ExperimentFolder folder() {
    return folder;
  }

  public Experiment experiment() {
    return experiment;
  }

  /** How many runs the command asked for, done or not. */
  public int total() {
    return total;
  }

  public synchronized List<PlannedRun> pending() {
    return List.copyOf(pending.values());
  }

  /** Tells {@code finishedRuns} the number of finished runs whenever it grows. */
  public synchronized void listen(IntConsumer finishedRuns) {
    listener = finishedRuns;
  }

  /** Stores those of the results that are new. */
  public synchronized void add(List<RunRecord> results) throws IOException {
    List<RunRecord> fresh = new ArrayList<>();
    for (RunRecord result : results) {
      if (done.putIfAbsent(result.key(), result) == null) {
        fresh.add(result);
        pending.remove(result.key());
      }
    }
    journal.add(fresh);
    listener.accept(total - pending.size());
  }

  /** Removes the working copies. Only for when nothing is running, here or on another node. */
  public void clearScratch() throws IOException {
    FileUtils.deleteDirectory(folder.scratch().toFile());
  }

  /** Leaves the results in the order of the tasks, each held against all others. */
  @Override
  public synchronized void close() throws IOException {
    try (lock) {
      journal.close();
      AtomicFile.write(folder.results(), out -> out.write(ResultsCsv.table(results())));
    }
  }

  private List<RunRecord> results() {
    return CrossCheck.apply(
        tasks.stream().map(task -> done.get(task.key())).filter(Objects::nonNull).toList(),
        Optional.of(experiment));
  }
}
