package nsnetsat.internal.bench.process;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import nsnetsat.internal.bench.process.Supervisor.Ending;
import nsnetsat.internal.bench.process.Supervisor.Ending.Cause;
import nsnetsat.internal.bench.process.Supervisor.Launch;
import nsnetsat.internal.control.Workers;
import nsnetsat.internal.io.IoErrors;
import org.apache.commons.io.input.TeeInputStream;

/** One solver from its start until nothing of it is left. */
final class Execution {
  private static final long FIRST_PAUSE = TimeUnit.MILLISECONDS.toNanos(2);
  private static final long LONGEST_PAUSE = TimeUnit.MILLISECONDS.toNanos(20);

  /** A survey reads all of /proc, so after the first eight looks only each eighth is one. */
  private static final int LOOKS_A_SURVEY = 8;

  /** Between SIGTERM and SIGKILL, so that a solver can print its statistics. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  /** For the pipes to empty. Only a process outside the tree can keep them open for longer. */
  private static final long DRAIN_SECONDS = 30;

  private static final int ERROR_BYTES = 200;

  private final Launch launch;
  private final ProcessTree tree;
  private long peakBytes;

  Execution(Launch launch, ProcessTree tree) {
    this.launch = launch;
    this.tree = tree;
  }

  Ending run() throws IOException, InterruptedException {
    Path errorLog = Path.of(launch.log() + ".err");
    ClaimParser parser = new ClaimParser(launch.variables());
    ProcessBuilder builder = new ProcessBuilder(tree.wrap(launch.command()));
    double cpuBefore = tree.cpuSeconds();
    long start = System.nanoTime();
    Process solver = builder.start();
    CompletableFuture<Long> exit = solver.onExit().thenApply(_ -> System.nanoTime());
    solver.getOutputStream().close();
    Future<?> output = pump(solver.getInputStream(), Path.of(launch.log() + ".out"), parser);
    Future<?> errors = pump(solver.getErrorStream(), errorLog, OutputStream.nullOutputStream());

    Cause cause = watch(solver, start, cpuBefore);
    long end = cause == Cause.EXIT ? exit.join() : System.nanoTime();
    if (cause == Cause.TIME_LIMIT || cause == Cause.CPU_LIMIT) {
      tree.members().forEach(ProcessHandle::destroy);
      solver.waitFor(GRACE);
    }
    if (solver.isAlive()) {
      tree.kill();
    }
    int exitCode = solver.waitFor();
    int strays = tree.clear();
    await(output);
    await(errors);

    double seconds = (end - start) / 1e9;
    double cpuSeconds = tree.cpuSeconds() - cpuBefore;
    return new Ending(
        cause == Cause.EXIT ? causeOfExit(seconds, cpuSeconds) : cause,
        exitCode,
        seconds,
        cpuSeconds,
        peakBytes,
        cause == Cause.EXIT ? strays : 0,
        parser.claim(),
        lastLine(errorLog));
  }

  /** A solver may have passed a limit since the last look. */
  private Cause causeOfExit(double seconds, double cpuSeconds) {
    if (cpuSeconds > launch.cpuTimeoutSeconds()) {
      return Cause.CPU_LIMIT;
    }
    return seconds > launch.timeoutSeconds() ? Cause.TIME_LIMIT : Cause.EXIT;
  }

  /** Looks often at first, so that short runs are measured too. */
  private Cause watch(Process solver, long start, double cpuBefore) throws InterruptedException {
    long limit = (long) (launch.timeoutSeconds() * 1e9);
    long pause = FIRST_PAUSE;
    for (long look = 0; ; look++, pause = Math.min(2 * pause, LONGEST_PAUSE)) {
      long left = limit - (System.nanoTime() - start);
      if (solver.waitFor(Math.min(pause, left), TimeUnit.NANOSECONDS)) {
        return Cause.EXIT;
      }
      boolean survey = look < LOOKS_A_SURVEY || look % LOOKS_A_SURVEY == 0;
      peakBytes = Math.max(peakBytes, survey ? tree.survey(solver) : tree.glance());
      if (peakBytes > launch.memoryBytes()) {
        return Cause.MEMORY_LIMIT;
      }
      double cpuLimit = launch.cpuTimeoutSeconds();
      if (Double.isFinite(cpuLimit) && tree.cpuSeconds() - cpuBefore > cpuLimit) {
        return Cause.CPU_LIMIT;
      }
      if (left <= pause) {
        return Cause.TIME_LIMIT;
      }
    }
  }

  private Future<?> pump(InputStream stream, Path file, OutputStream reader) {
    return Workers.start(
        "output",
        () -> {
          try (stream;
              OutputStream log = new CappedLog(file, launch.logBytes())) {
            return new TeeInputStream(stream, log).transferTo(reader);
          }
        });
  }

  private void await(Future<?> pump) throws IOException, InterruptedException {
    try {
      pump.get(DRAIN_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw new IOException(
          "cannot keep the output in "
              + launch.log()
              + ": "
              + IoErrors.describe(Workers.failure(e)),
          e);
    } catch (TimeoutException e) {
      throw new IOException("a process that can't be ended holds the solver's output open", e);
    }
  }

  /** Also removes an empty log, which is what most runs have. */
  private static String lastLine(Path log) throws IOException {
    long size = Files.size(log);
    if (size == 0) {
      Files.delete(log);
      return "";
    }
    try (InputStream in = Files.newInputStream(log)) {
      in.skipNBytes(Math.max(0, size - ERROR_BYTES));
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
      return text.substring(text.lastIndexOf('\n') + 1).strip();
    }
  }
}
