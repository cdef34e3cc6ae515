package nsnetsat.internal.cli;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.control.StoppedException;
import nsnetsat.internal.control.Workers;

/**
 * Runs a job on a thread of its own, so that the time limit, signals and progress lines are served
 * even while it waits for input or is inside native code. The job, the clock and a signal may all
 * try to end it: the first prints the one answer, whole.
 */
public final class Watchdog<T> {
  /** Work with one answer. */
  public interface Job<T> {
    T run(Stop stop) throws IOException;

    /** The answer when the work cannot be waited for. It is asked from another thread. */
    T soFar();

    /** Called at most once, from any thread. */
    void print(T answer) throws IOException;

    default Duration progressInterval() {
      return Duration.ofSeconds(5);
    }

    default void showProgress() {}
  }

  /** How long a job that was asked to stop is waited for. */
  private static final long GRACE = TimeUnit.MILLISECONDS.toNanos(200);

  static final String THREAD = "nsnet-sat";

  private static volatile boolean signalled;
  private static boolean handlesCpuLimit;

  private final Job<T> job;
  private final BlockedOutput blocked;
  private final FutureTask<T> work;
  private volatile boolean stopping;
  private boolean printed;

  private Watchdog(Job<T> job, BlockedOutput blocked) {
    this.job = job;
    this.blocked = blocked;
    work = new FutureTask<>(() -> job.run(() -> stopping));
  }

  /** Runs the job, prints its answer or that of a limit or signal, and returns it. */
  public static <T> T run(Job<T> job, Duration timeout, Console console) throws IOException {
    Watchdog<T> watchdog = new Watchdog<>(job, console.blocked());
    Thread onSignal =
        new Thread(() -> {
          signalled = true;
          watchdog.interrupt();
        });
    treatCpuLimitLikeTermination();
    Runtime.getRuntime().addShutdownHook(onSignal);
    try {
      T answer = watchdog.await(timeout.toNanos());
      watchdog.print(answer);
      return answer;
    } finally {
      watchdog.stopping = true;
      withdraw(onSignal);
    }
  }

  /** Whether a signal is ending the process, so that no further job may start. */
  public static boolean wasSignalled() {
    return signalled;
  }

  /** Runs a task that may block for ever, and waits only a moment for it. */
  static void tryBriefly(Runnable task) {
    finishes(Workers.start(THREAD, Executors.callable(task)), GRACE);
  }

  private T await(long limit) throws IOException {
    long start = System.nanoTime();
    long interval = job.progressInterval().toNanos();
    Workers.startThread(THREAD, work);
    while (!finishes(work, Math.min(limit - (System.nanoTime() - start), interval))) {
      if (System.nanoTime() - start >= limit) {
        stopping = true;
        return finishes(work, GRACE) ? answer() : job.soFar();
      }
      job.showProgress();
    }
    if (!stopping) {
      blocked.expectAnswer();
    }
    return answer();
  }

  private T answer() throws IOException {
    try {
      return Workers.result(work);
    } catch (StoppedException _) {
      return job.soFar();
    }
  }

  private synchronized void print(T answer) throws IOException {
    if (!printed) {
      printed = true;
      job.print(answer);
    }
  }

  private void interrupt() {
    stopping = true;
    // Its failure is not reported: the signal often ends the reader too, as the exit code tells.
    Future<Boolean> printing =
        Workers.start(
            THREAD,
            () -> {
              print(job.soFar());
              return true;
            });
    blocked.awaitUnlessBlocked(printing);
    // Native code must not be running when the process unloads it.
    finishes(work, GRACE);
  }

  /**
   * A cluster sends SIGXCPU when the CPU time is used up, which would kill the process with no
   * answer. This gives it Java's own handler for SIGTERM, which runs the shutdown hooks and exits
   * with 128 plus the signal's number. A handler of ours would need a proxy class, which slows
   * every start.
   */
  private static synchronized void treatCpuLimitLikeTermination() {
    if (handlesCpuLimit) {
      return;
    }
    handlesCpuLimit = true;
    try {
      // By reflection, since javac warns of these classes and cannot be told not to.
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      Constructor<?> named = signal.getConstructor(String.class);
      Method replace = signal.getMethod("handle", signal, handler);
      Object cpuLimit = named.newInstance("XCPU");
      Object termination = named.newInstance("TERM");
      Object shutdown = replace.invoke(null, termination, handler.getField("SIG_DFL").get(null));
      replace.invoke(null, termination, shutdown);
      replace.invoke(null, cpuLimit, shutdown);
    } catch (ReflectiveOperationException _) {
      // Windows has no such signal, and a trimmed Java no such class.
    }
  }

  private static void withdraw(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException _) {
      // A signal came first, and the hook is running.
    }
  }

  static boolean finishes(Future<?> task, long nanos) {
    try {
      task.get(nanos, TimeUnit.NANOSECONDS);
    } catch (ExecutionException | TimeoutException | InterruptedException _) {
      // A failure is for whoever asks for the result.
    }
    return task.isDone();
  }
}
