package nsnetsat.internal.count;

import java.math.BigInteger;
import java.util.Optional;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.count.exact.BucketElimination;
import nsnetsat.internal.count.simplify.Reduction;
import org.jspecify.annotations.Nullable;

/**
 * The turns of {@link BucketElimination} on a projected formula, beside the counter. It takes the
 * formula whole and unsimplified, since simplification resolves away the variables that keep it
 * narrow.
 *
 * <p>On a formula that suits it, it takes many small steps; on any other it soon meets a large one.
 * So a single step may take far less than the counter has had, which makes a failure cheap.
 */
final class EliminationTurns {
  // In its own units of work, of which a turn of the counter takes some twenty million.
  private static final long WORK_PER_TURN = 12_000_000;
  private static final long STEP_PER_TURN = 150_000;
  // This also bounds the memory of a table.
  private static final long LONGEST_STEP = 100_000_000;
  private static final long SET_UP_PER_LITERAL = 300;
  private static final int HEAD_START = 3;

  private final Reduction problem;
  private @Nullable BucketElimination tables;
  private @Nullable BigInteger count;
  private boolean isOver;
  private long turns = -HEAD_START;

  EliminationTurns(Reduction problem) {
    this.problem = problem;
    isOver = problem.measure().projectsEverything();
  }

  /** The count of the whole problem, once it is known. */
  Optional<BigInteger> count() {
    return Optional.ofNullable(count);
  }

  /** Follows a turn of the counter, and says whether the count is known now. */
  boolean takeTurn(Stop stop) {
    turns++;
    long work = turns * WORK_PER_TURN - SET_UP_PER_LITERAL * problem.cnf().size();
    if (work > 0) {
      advance(work, Math.min(LONGEST_STEP, turns * STEP_PER_TURN), stop);
    }
    return count != null;
  }

  /** Goes on alone, until the stop or a step that is too long. */
  void runAlone(Stop stop) {
    advance(Long.MAX_VALUE, LONGEST_STEP / 2, stop);
  }

  private void advance(long work, long step, Stop stop) {
    if (isOver) {
      return;
    }
    try {
      if (tables == null) {
        tables = new BucketElimination(problem.cnf(), problem.measure(), stop);
      }
      count = tables.advance(work, step, stop).map(problem.settledFactor()::multiply).orElse(null);
      isOver = count != null;
    } catch (OutOfMemoryError _) {
      tables = null;
      isOver = true;
    }
  }
}
