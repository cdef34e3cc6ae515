package nsnetsat.internal.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Function;
import nsnetsat.internal.control.StoppedException;
import nsnetsat.internal.method.Outcome;
import nsnetsat.internal.method.Task;

/** Runs a search on several threads. The first answer stops the rest. */
final class Race {
  private Race() {}

  /** Runs on as many threads as the settings ask for. */
  static Outcome run(Task task, Function<Task, Outcome> search) {
    return run(task, task.settings().threads(), search);
  }

  static Outcome run(Task task, int entrants, Function<Task, Outcome> search) {
    if (entrants == 1) {
      return search.apply(task);
    }
    CompletableFuture<Outcome> first = new CompletableFuture<>();
    Executor starter = Thread.ofPlatform().name("nsnet-sat search").daemon()::start;
    List<CompletableFuture<Void>> threads = new ArrayList<>();
    for (int number = 0; number < entrants; number++) {
      Task own = task.forThread(number, first::isDone);
      threads.add(CompletableFuture.runAsync(() -> enter(own, search, first), starter));
    }
    // No thread outlives the solve, so none can write to the proof or the listener after it.
    threads.forEach(CompletableFuture::join);
    try {
      return first.getNow(new Outcome.Unknown());
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException fault ? fault : e;
    }
  }

  private static void enter(
      Task task, Function<Task, Outcome> search, CompletableFuture<Outcome> first) {
    try {
      Outcome outcome = search.apply(task);
      if (!(outcome instanceof Outcome.Unknown)) {
        first.complete(outcome);
      }
    } catch (RuntimeException | Error e) {
      if (!(e instanceof StoppedException)) {
        first.completeExceptionally(e);
      }
    }
  }
}
