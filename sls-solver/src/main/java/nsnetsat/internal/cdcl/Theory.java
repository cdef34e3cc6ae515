package nsnetsat.internal.cdcl;

import nsnetsat.internal.cdcl.store.Assignment;
import nsnetsat.internal.cdcl.store.Ticks;
import org.jspecify.annotations.Nullable;

/**
 * Constraints that propagate beside the clauses, such as parities. Their variables must be
 * {@linkplain Cdcl#freeze frozen}. What they imply has no place in a proof, and clauses learned
 * from them stay after {@link Cdcl#detach}.
 */
public interface Theory {
  /** The assignment, as a theory sees it. */
  final class Trail {
    private final Assignment assignment;
    private final Ticks ticks;

    Trail(Assignment assignment, Ticks ticks) {
      this.assignment = assignment;
      this.ticks = ticks;
    }

    /** 1 if the literal is true, -1 if it is false, else 0. */
    public int value(int literal) {
      return assignment.values[literal];
    }

    /** The number of true literals. */
    public int assigned() {
      return assignment.size;
    }

    /** The true literal that was assigned at this index. */
    public int literal(int index) {
      return assignment.trail[index];
    }

    /** Makes an unassigned literal true. The reason may be asked for later. */
    public void imply(int literal) {
      assignment.assign(literal, Assignment.THEORY);
    }

    /** Counts work, in units of about a nanosecond. */
    public void charge(long work) {
      ticks.count += work;
    }
  }

  /**
   * Called whenever the clauses imply nothing more, so also before a model is accepted.
   *
   * @return a clause of distinct literals that are all false, or null if there is no conflict
   */
  int @Nullable [] propagate(Trail trail);

  /** A clause of the implied literal first, and then false ones that were assigned before it. */
  int[] explain(int literal);

  /** Tells that only this many literals are still assigned. */
  void backtrack(int assigned);
}
