package nsnetsat.internal.bench.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Gatherers;
import nsnetsat.internal.bench.experiment.Experiment;
import nsnetsat.internal.bench.experiment.Experiment.Limits;
import nsnetsat.internal.bench.experiment.Experiment.PlannedRun;
import nsnetsat.internal.bench.experiment.ExperimentFolder;
import nsnetsat.internal.bench.experiment.Machine;
import nsnetsat.internal.bench.process.JavaCommand;
import nsnetsat.internal.bench.race.CommandWords;
import nsnetsat.internal.bench.race.SolverCommands;
import nsnetsat.internal.bench.slurm.SlurmRace.SlurmOptions;

/**
 * One submission of a job array, in a folder {@code slurm/NAME} of the experiment. Its name is also
 * the job's, and is on disk before the job exists, so no kill can leave a job that nobody knows of.
 *
 * <p>Line i of the file {@code tasks} lists the ids of the runs of array task i. The script
 * therefore holds no name of a solver or a formula.
 */
record Submission(ExperimentFolder experiment, String name) {
  /** For starting Java and for reading, copying and checking a large formula. */
  private static final double SPARE_SECONDS_A_RUN = 60;

  /** Such as {@code --threads 8}, {@code --threads=8} and Glucose's {@code -nthreads=8}. */
  private static final Pattern THREADS = Pattern.compile(" --?n?threads[= ](\\d{1,5})\\b");

  /** The batches that may still have tasks in the queue, or results that were not collected. */
  static List<Submission> open(ExperimentFolder experiment) throws IOException {
    return ExperimentFolder.files(experiment.path().resolve("slurm"), "").stream()
        .map(folder -> new Submission(experiment, folder.getFileName().toString()))
        .filter(batch -> Files.exists(batch.marker()))
        .toList();
  }

  static Submission create(ExperimentFolder experiment) {
    return new Submission(
        experiment, "nsnet-bench-" + UUID.randomUUID().toString().substring(0, 8));
  }

  Path folder() {
    return experiment.path().resolve("slurm").resolve(name);
  }

  Path results(int arrayTask) {
    return folder().resolve(arrayTask + ".csv");
  }

  /** The ids of the runs that an array task makes. */
  Set<String> runs(int arrayTask) throws IOException {
    String line = Files.readAllLines(folder().resolve("tasks")).get(arrayTask);
    return Set.copyOf(Arrays.asList(line.split(" ")));
  }

  /** Returns the job's number, and its cluster if Slurm names one. */
  String submit(List<PlannedRun> runs, Experiment plan, SlurmOptions options)
      throws IOException, InterruptedException {
    int share = Math.ceilDiv(runs.size(), options.arraySize());
    List<String> lines =
        runs.stream()
            .map(PlannedRun::id)
            .gather(Gatherers.windowFixed(share))
            .map(ids -> String.join(" ", ids))
            .toList();
    Files.createDirectories(folder());
    ExperimentFolder.write(folder().resolve("tasks"), String.join("\n", lines));
    ExperimentFolder.write(folder().resolve("job.sh"), script());
    // Should this command die before sbatch answers, the next one must still know where to look.
    ExperimentFolder.write(marker(), SlurmClient.clustersIn(options.extra()));
    SlurmClient.Job job =
        SlurmClient.submit(arguments(lines.size(), share, plan, options), folder());
    if (job.cluster().isEmpty()) {
      return job.number();
    }
    ExperimentFolder.write(marker(), job.cluster());
    return job.number() + " on the cluster " + job.cluster();
  }

  /** Whether any of its tasks is waiting or running. */
  boolean isQueued() throws IOException, InterruptedException {
    return SlurmClient.isQueued(name, Files.readString(marker()).strip());
  }

  /** Records that the job has left the queue and its results are collected. */
  void close() throws IOException {
    Files.delete(marker());
  }

  /** Exists while the batch is open, and names its clusters unless that is the local one. */
  private Path marker() {
    return folder().resolve("open");
  }

  private List<String> arguments(int tasks, int share, Experiment plan, SlurmOptions options) {
    Limits limits = plan.limits();
    double check = plan.checker() == null ? 0 : plan.checker().seconds();
    double seconds =
        share * (Objects.requireNonNull(limits.seconds()) + check + SPARE_SECONDS_A_RUN);
    String minutes = Long.toString((long) Math.ceil(seconds / 60));
    List<String> arguments = new ArrayList<>();
    arguments.add("--time=" + Objects.requireNonNullElse(options.time(), minutes));
    // Slurm reads % and \ in the whole path as a pattern, so the script opens the log itself.
    arguments.add("--output=/dev/null");
    int cpus = Objects.requireNonNullElseGet(options.cpus(), () -> mostThreads(plan));
    arguments.add("--cpus-per-task=" + cpus);
    if (options.partition() != null) {
      arguments.add("--partition=" + options.partition());
    }
    if (limits.megabytes() != null
        && options.extra().stream().noneMatch(option -> option.startsWith("--mem"))) {
      arguments.add("--mem=" + (limits.megabytes() + Machine.SPARE_MEGABYTES) + "M");
    }
    arguments.addAll(options.extra());
    arguments.add("--job-name=" + name);
    arguments.add(
        "--array=0-" + (tasks - 1) + (options.jobs() == null ? "" : "%" + options.jobs()));
    arguments.add("job.sh");
    return arguments;
  }

  private static int mostThreads(Experiment plan) {
    return plan.solvers().stream()
        .flatMap(solver -> THREADS.matcher(String.join(" ", solver.command())).results())
        .mapToInt(option -> Integer.parseInt(option.group(1)))
        .reduce(1, Math::max);
  }

  private String script() {
    List<String> options = new ArrayList<>(List.of("-XX:MaxRAMPercentage=50"));
    String launchers = System.getProperty(SolverCommands.LAUNCHERS);
    if (launchers != null) {
      options.add("-D" + SolverCommands.LAUNCHERS + "=" + launchers);
    }
    List<String> task =
        JavaCommand.of("nsnetsat.internal.bench.BenchMain", options.toArray(String[]::new));
    task.addAll(
        List.of(SlurmTask.ARGUMENT, "--out", experiment.path().toAbsolutePath().toString()));
    task.addAll(List.of("--batch", name, "--task"));
    return String.join(
        "\n",
        "#!/bin/sh",
        "exec >>" + quoted(folder()) + "/\"$SLURM_ARRAY_TASK_ID\".log 2>&1",
        "cd " + quoted(Path.of("")) + " || exit 1",
        "exec " + CommandWords.join(task) + " \"$SLURM_ARRAY_TASK_ID\"");
  }

  private static String quoted(Path path) {
    return CommandWords.join(List.of(path.toAbsolutePath().toString()));
  }
}
