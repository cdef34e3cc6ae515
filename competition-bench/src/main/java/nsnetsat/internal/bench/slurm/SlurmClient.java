package nsnetsat.internal.bench.slurm;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import nsnetsat.internal.control.BadInputException;

/** Slurm's own commands. They are started without a shell. */
final class SlurmClient {
  private static final Pattern SUBMITTED = Pattern.compile("(?m)^(\\d+)(?:;(\\S+))?$");
  private static final Pattern CLUSTERS =
      Pattern.compile("(?:^|\\s)(?:--clusters?[=\\s]|-M)\\s*(\\S+)");

  /** A submitted job; its cluster is empty if that is the local one. */
  record Job(String number, String cluster) {}

  private SlurmClient() {}

  /** The clusters among which sbatch will choose, given these options; empty for the local one. */
  static String clustersIn(List<String> options) {
    return CLUSTERS
        .matcher(String.join(" ", options))
        .results()
        .map(match -> match.group(1))
        .reduce(System.getenv().getOrDefault("SBATCH_CLUSTERS", ""), (_, last) -> last);
  }

  /** Submits from within {@code folder}. */
  static Job submit(List<String> arguments, Path folder) throws IOException, InterruptedException {
    ProcessBuilder sbatch = new ProcessBuilder("sbatch", "--parsable").directory(folder.toFile());
    sbatch.command().addAll(arguments);
    String output = call(sbatch);
    Matcher job = SUBMITTED.matcher(output);
    if (!job.find()) {
      throw new IOException("sbatch named no job: " + output);
    }
    return new Job(job.group(1), Objects.requireNonNullElse(job.group(2), ""));
  }

  /** Whether any task of a job with that name is waiting or running. */
  static boolean isQueued(String jobName, String clusters)
      throws IOException, InterruptedException {
    ProcessBuilder squeue =
        new ProcessBuilder("squeue", "--noheader", "--all", "--format=%j", "--name=" + jobName);
    if (!clusters.isEmpty()) {
      squeue.command().add("--clusters=" + clusters);
    }
    // A user's default filters could hide the job, and it would be submitted twice.
    squeue.environment().keySet().removeIf(name -> name.startsWith("SQUEUE_"));
    return call(squeue).lines().anyMatch(line -> line.strip().equals(jobName));
  }

  private static String call(ProcessBuilder builder) throws IOException, InterruptedException {
    String program = builder.command().getFirst();
    Process process;
    try {
      process = builder.redirectErrorStream(true).start();
    } catch (IOException _) {
      throw new BadInputException(
          "cannot run " + program + ": is Slurm installed and on the PATH?");
    }
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(
          program + " failed: " + output.strip().lines().collect(Collectors.joining("; ")));
    }
    return output.strip();
  }
}
