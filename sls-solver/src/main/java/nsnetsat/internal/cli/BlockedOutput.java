package nsnetsat.internal.cli;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import nsnetsat.internal.control.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Notices an output whose reader has stopped reading. No write can be interrupted, so once a time
 * limit or a signal has come, the process must end around it. Before that, and for a reader that is
 * only slow, a write waits as long as it takes.
 */
public final class BlockedOutput {
  /** Each piece that is taken shows that the reader is still there. */
  private static final int PIECE = 8192;

  private static final long POLL = TimeUnit.MILLISECONDS.toNanos(20);
  private static final long STALL_LIMIT = TimeUnit.MILLISECONDS.toNanos(700);
  private static final long STALL_LIMIT_OF_AN_ANSWER = TimeUnit.SECONDS.toNanos(3);

  private record Write(String output, long start) {}

  private final Map<Thread, Write> pending = new ConcurrentHashMap<>();
  private final Consumer<String> errors;
  private volatile long stallLimit = STALL_LIMIT;
  private volatile long deadline;
  private volatile boolean isClosed;
  private @Nullable Thread guard;

  BlockedOutput(Consumer<String> errors) {
    this.errors = errors;
  }

  /** This thread is about to do something that may block, until it calls {@link #leave}. */
  public void enter(String output) {
    pending.put(Thread.currentThread(), new Write(output, System.nanoTime()));
  }

  public void leave() {
    pending.remove(Thread.currentThread());
  }

  /** The same stream, with its writes watched. Messages call it by this name. */
  public OutputStream watch(String output, OutputStream stream) {
    return new Watched(output, stream);
  }

  /** An answer that came in time is about to be printed, and is worth a longer wait. */
  void expectAnswer() {
    stallLimit = STALL_LIMIT_OF_AN_ANSWER;
  }

  /** From this long after now, a blocked output ends the process with an error. */
  public void exitIfBlockedAfter(Duration limit) {
    // Capped, so that differences of the clock do not overflow.
    deadline = System.nanoTime() + Math.min(limit.toNanos(), Long.MAX_VALUE / 2);
    if (guard == null) {
      guard = Workers.startThread(Watchdog.THREAD, this::exitIfBlocked);
    }
  }

  /** After a signal: waits for a task that writes, unless an output is blocked. */
  void awaitUnlessBlocked(Future<?> task) {
    long signal = System.nanoTime();
    while (!Watchdog.finishes(task, POLL)) {
      if (reportsBlockedSince(signal, "the signal")) {
        return;
      }
    }
  }

  /** The command has ended by itself. */
  void close() {
    isClosed = true;
    LockSupport.unpark(guard);
  }

  private void exitIfBlocked() {
    while (!isClosed && !Watchdog.wasSignalled()) {
      if (reportsBlockedSince(deadline, "the time limit")) {
        // Not by exit, whose hook would try to print an answer.
        Runtime.getRuntime().halt(1);
      }
      LockSupport.parkNanos(Math.max(deadline - System.nanoTime(), POLL));
    }
  }

  private boolean reportsBlockedSince(long moment, String event) {
    long now = System.nanoTime();
    for (Write write : pending.values()) {
      if (Math.min(now - write.start, now - moment) > stallLimit) {
        String message = "nobody reads " + write.output + "; gave up on it after " + event;
        // Standard error may be the same pipe.
        Watchdog.tryBriefly(() -> errors.accept(message));
        return true;
      }
    }
    return false;
  }

  private final class Watched extends FilterOutputStream {
    private final String output;

    Watched(String output, OutputStream stream) {
      super(stream);
      this.output = output;
    }

    @Override
    public void write(int octet) throws IOException {
      write(new byte[] {(byte) octet}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        for (int done = 0; done < length; done += PIECE) {
          enter(output);
          out.write(bytes, offset + done, Math.min(PIECE, length - done));
        }
      } finally {
        leave();
      }
    }
  }
}
