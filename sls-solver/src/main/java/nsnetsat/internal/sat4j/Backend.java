package nsnetsat.internal.sat4j;

import java.io.Serializable;
import java.util.function.LongConsumer;
import nsnetsat.internal.control.Stop;

/** The complete search that answers the hard calls of one of Sat4j's solvers. */
public interface Backend extends Serializable {
  /** Literals are coded, and a model may stop short of variables that nothing names. */
  sealed interface Answer {
    record Model(boolean[] values) implements Answer {}

    /** Assumptions that no model satisfies together. */
    record Core(int[] literals) implements Answer {}

    /** A limit was reached. */
    record None() implements Answer {}
  }

  /**
   * Searches for a model in which the assumptions hold.
   *
   * @param source only grows between two calls of {@link #forget}
   * @param progress hears this call's conflicts so far
   */
  Answer solve(
      IncrementalSource source,
      int[] assumptions,
      long maxConflicts,
      LongConsumer progress,
      Stop stop);

  /** Drops the constraints, and all that was learned from them. */
  void forget();
}
