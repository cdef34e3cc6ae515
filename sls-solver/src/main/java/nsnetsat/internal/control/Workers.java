package nsnetsat.internal.control;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;

/** Runs work on other threads, and hands back what it threw as if it had run on this one. */
public final class Workers {
  private Workers() {}

  /** Starts the work on a thread that does not keep the process alive. */
  public static <T> Future<T> start(String name, Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    startThread(name, task);
    return task;
  }

  /** The same, for work without a result. */
  public static Thread startThread(String name, Runnable work) {
    return Thread.ofPlatform().name(name).daemon().start(work);
  }

  /** Waits for a task, and throws what it threw. */
  public static <T> T result(Future<T> task) throws IOException {
    try {
      return task.get();
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
      throw new StoppedException();
    } catch (ExecutionException e) {
      throw failure(e);
    }
  }

  /** Runs the work on that many threads, waits for all, and then throws the first's failure. */
  public static void runAll(String name, int threads, Callable<?> work)
      throws IOException, InterruptedException {
    ExecutionException first = null;
    for (Future<?> worker : IntStream.range(0, threads).mapToObj(_ -> start(name, work)).toList()) {
      try {
        worker.get();
      } catch (ExecutionException e) {
        first = first == null ? e : first;
      }
    }
    if (first != null) {
      throw failure(first);
    }
  }

  /** The worker's own {@link IOException}. If it threw something unchecked, so does this. */
  public static IOException failure(ExecutionException wrapped) {
    Throwable cause = wrapped.getCause();
    if (cause instanceof IOException failure) {
      return failure;
    } else if (cause instanceof Error error) {
      throw error;
    }
    throw cause instanceof RuntimeException fault ? fault : new IllegalStateException(cause);
  }
}
