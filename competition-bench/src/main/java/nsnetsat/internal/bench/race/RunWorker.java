package nsnetsat.internal.bench.race;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import nsnetsat.internal.bench.experiment.Experiment;
import nsnetsat.internal.bench.experiment.Experiment.Limits;
import nsnetsat.internal.bench.experiment.Experiment.PlannedRun;
import nsnetsat.internal.bench.experiment.Experiment.ProofChecker;
import nsnetsat.internal.bench.experiment.ExperimentFolder;
import nsnetsat.internal.bench.experiment.Instance;
import nsnetsat.internal.bench.experiment.Machine;
import nsnetsat.internal.bench.experiment.RunRecord;
import nsnetsat.internal.bench.experiment.RunRecord.Status;
import nsnetsat.internal.bench.process.Supervisor;
import nsnetsat.internal.bench.process.Supervisor.Ending;
import nsnetsat.internal.bench.process.Supervisor.Launch;
import nsnetsat.internal.bench.race.AnswerChecker.Judgement;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/** Makes runs one after another: a local job, or a task of a Slurm array. */
public final class RunWorker implements Closeable {
  private static final int LOG_BYTES = 16 << 20;
  private static final long MEGABYTE = 1 << 20;

  private final ExperimentFolder folder;
  private final Experiment experiment;
  private final long megabytes;
  private final long checkerMegabytes;
  private final Path scratch;
  private final Path proof;
  private final Supervisor supervisor;
  private @Nullable CleanCopy copy;

  /** One of {@code workers} that share this machine. */
  public RunWorker(ExperimentFolder folder, Experiment experiment, int workers) throws IOException {
    this.folder = folder;
    this.experiment = experiment;
    megabytes = megabytes(experiment.limits(), workers);
    checkerMegabytes = Math.max(megabytes, Machine.megabytesForSolvers() / workers);
    scratch = folder.scratch().resolve(UUID.randomUUID().toString()).toAbsolutePath();
    proof = Path.of(scratch + ".proof");
    supervisor = new Supervisor();
  }

  /** The memory limit. Without one, a fair share keeps one solver from starving the others. */
  public static long megabytes(Limits limits, int workers) {
    return Objects.requireNonNullElse(limits.megabytes(), Machine.megabytesForSolvers() / workers);
  }

  public RunRecord run(PlannedRun task) throws IOException {
    CleanCopy formula = copyOf(task.instance());
    Path log = folder.path().resolve(task.log()).toAbsolutePath();
    Files.createDirectories(log.getParent());
    double seconds = Objects.requireNonNull(experiment.limits().seconds());
    Double cpuSeconds = experiment.limits().cpuSeconds();
    Ending ending =
        execute(task.solver().command(), task, seconds, cpuSeconds, megabytes, log.toString());
    Judgement judgement = AnswerChecker.judge(formula.formula(), ending);
    if (cpuSeconds != null && ending.cause() == Ending.Cause.TIME_LIMIT) {
      judgement =
          new Judgement(Status.TIMEOUT, judgement.verified(), "the wall-clock limit came first");
    }
    if (judgement.status() == Status.UNSAT && experiment.checker() != null) {
      judgement = checkProof(experiment.checker(), task, judgement, log);
    }
    // No later run may be credited with this proof.
    FileUtils.deleteQuietly(proof.toFile());
    Double peak = ending.peakBytes() == 0 ? null : ending.peakBytes() / (double) MEGABYTE;
    return new RunRecord(
        task.key(),
        judgement.status(),
        new RunRecord.Cost(ending.seconds(), ending.claim().flips(), ending.cpuSeconds(), peak),
        null,
        (long) ending.exitCode(),
        judgement.verified(),
        Machine.HOST,
        task.log() + ".out",
        judgement.note());
  }

  /** Keeps a proof that is rejected, as evidence. */
  private Judgement checkProof(ProofChecker checker, PlannedRun task, Judgement claimed, Path log)
      throws IOException {
    if (!CommandWords.asksForProof(task.solver().command())) {
      return Judgement.unproved("its command has no {proof}");
    } else if (!Files.isRegularFile(proof)) {
      return Judgement.unproved("it wrote no proof");
    }
    List<String> command = CommandWords.forChecker(checker.command());
    Ending check =
        execute(command, task, checker.seconds(), null, checkerMegabytes, log + ".check");
    String output = Files.readString(Path.of(log + ".check.out"), StandardCharsets.ISO_8859_1);
    Path errors = Path.of(log + ".check.err");
    if (Files.exists(errors)) {
      output += "\n" + Files.readString(errors, StandardCharsets.ISO_8859_1);
    }
    Judgement judgement = AnswerChecker.judgeProof(claimed, check, output);
    if (judgement.status() == Status.WRONG) {
      Files.move(proof, Path.of(log + ".proof"), StandardCopyOption.REPLACE_EXISTING);
    }
    return judgement;
  }

  private Ending execute(
      List<String> words,
      PlannedRun task,
      double seconds,
      @Nullable Double cpuSeconds,
      long memory,
      String log)
      throws IOException {
    CleanCopy formula = copyOf(task.instance());
    List<String> command =
        CommandWords.fill(
            SolverCommands.resolve(words),
            formula.file().toString(),
            task.seed(),
            proof.toString());
    int variables = formula.formula().variables();
    double cpuLimit = Objects.requireNonNullElse(cpuSeconds, Double.POSITIVE_INFINITY);
    return supervisor.run(
        new Launch(command, seconds, cpuLimit, memory * MEGABYTE, log, LOG_BYTES, variables));
  }

  private CleanCopy copyOf(Instance instance) throws IOException {
    if (copy == null || !copy.instance().equals(instance)) {
      copy = null; // Two large formulas may not fit the heap together.
      copy = CleanCopy.of(instance, scratch);
    }
    return copy;
  }

  @Override
  public void close() throws IOException {
    supervisor.close();
    FileUtils.deleteQuietly(proof.toFile());
    FileUtils.deleteDirectory(scratch.toFile());
  }
}
