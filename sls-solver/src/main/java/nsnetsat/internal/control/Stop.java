package nsnetsat.internal.control;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Asked now and then by every long computation. Must be cheap, and safe from any thread. */
@FunctionalInterface
public interface Stop {
  Stop NEVER = () -> false;

  boolean requested();

  /** Abandons the computation if a stop was requested. */
  default void check() {
    if (requested()) {
      throw new StoppedException();
    }
  }

  /** Checks at every 1,024th step of a loop whose steps are too short to ask at each. */
  default void checkAt(int step) {
    if (step % 1024 == 0) {
      check();
    }
  }

  default Stop or(Stop other) {
    return () -> requested() || other.requested();
  }

  /** A stop that is requested once this much time has passed from now. */
  static Stop after(Duration limit) {
    long start = System.nanoTime();
    long nanos = TimeUnit.NANOSECONDS.convert(limit);
    return () -> System.nanoTime() - start >= nanos;
  }
}
