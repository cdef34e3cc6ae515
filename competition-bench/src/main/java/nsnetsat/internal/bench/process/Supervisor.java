package nsnetsat.internal.bench.process;

import com.sun.jna.Platform;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.ProcessBuilder.Redirect;
import java.util.List;
import nsnetsat.internal.bench.process.ClaimParser.Claim;
import org.jspecify.annotations.Nullable;

/**
 * Runs solvers one after another under limits, in a small JVM of its own.
 *
 * <p>A process for each parallel job costs one start, and buys three things. Every descendant of it
 * belongs to the current run, so accounts are exact. Its clock does not stop when the runner
 * collects garbage. And it survives a {@code kill -9} of the runner for long enough to end the
 * solver, which would otherwise run on beside the resumed experiment.
 */
public final class Supervisor implements Closeable {
  private final Process process;
  private final ObjectOutputStream requests;
  private @Nullable ObjectInputStream replies;

  public Supervisor() throws IOException {
    process =
        new ProcessBuilder(
                JavaCommand.of(
                    SupervisorMain.class.getName(),
                    "-XX:TieredStopAtLevel=1",
                    "-XX:-UsePerfData",
                    "-Xms16m",

                    // Standard output carries the replies.
                    "-Xlog:disable",
                    "-XX:+DisplayVMOutputToStderr"))
            .redirectError(Redirect.INHERIT)
            .start();
    requests = new ObjectOutputStream(process.getOutputStream());
  }

  /** Whether this system lets memory be measured and limited. */
  public static boolean measuresMemory() {
    return Platform.isLinux() && Platform.is64Bit();
  }

  /** Returns when the solver and everything that it started have ended. */
  public Ending run(Launch launch) throws IOException {
    Object reply;
    try {
      requests.writeObject(launch);
      requests.reset();
      requests.flush();
      if (replies == null) {
        replies = new ObjectInputStream(new BufferedInputStream(process.getInputStream()));
      }
      reply = replies.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IOException("the process that supervises the solvers was ended", e);
    }
    if (reply instanceof Ending ending) {
      return ending;
    }
    throw new IOException(reply.toString());
  }

  /** Ends a solver that is still running. Any thread may call it. */
  @Override
  public void close() throws IOException {
    try {
      process.getOutputStream().close();
    } finally {
      process.onExit().join();
    }
  }

  /**
   * One run for a {@link Supervisor} to start.
   *
   * @param cpuTimeoutSeconds infinite for no limit
   * @param log where the output is kept: this path with {@code .out} and {@code .err} appended
   * @param logBytes how much of each stream is kept
   * @param variables the size of the formula, which bounds the model that is read from the output
   */
  public record Launch(
      List<String> command,
      double timeoutSeconds,
      double cpuTimeoutSeconds,
      long memoryBytes,
      String log,
      int logBytes,
      int variables)
      implements Serializable {}

  /**
   * What was observed of a run, before anything is believed.
   *
   * @param exitCode 128 plus the signal's number if a signal ended the solver
   * @param peakBytes resident memory of the whole process tree; 0 where it can't be measured
   * @param strays how many processes were still alive when the solver itself had ended
   * @param lastError the last line on standard error
   */
  public record Ending(
      Cause cause,
      int exitCode,
      double seconds,
      double cpuSeconds,
      long peakBytes,
      int strays,
      Claim claim,
      String lastError)
      implements Serializable {

    /** Why the run ended. */
    public enum Cause {
      EXIT,
      TIME_LIMIT,
      CPU_LIMIT,
      MEMORY_LIMIT
    }
  }
}
