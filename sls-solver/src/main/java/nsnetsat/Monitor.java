package nsnetsat;

/** Watches one call of a {@link Solver}, and may cancel it. Override what you need. */
public interface Monitor {
  /**
   * {@return whether the call should end} It is asked very often and from any thread, so it should
   * only read a volatile flag. Interrupting the calling thread cancels too.
   */
  default boolean isCancelled() {
    return false;
  }

  /**
   * Called every few milliseconds of a solve's search, by one thread at a time.
   *
   * @param flips of local search so far
   * @param conflicts of Sat4j so far
   * @param fewestUnsatisfied the clauses that the best assignment so far leaves false
   */
  default void progress(long flips, long conflicts, int fewestUnsatisfied) {}

  /** The call goes on without something that was asked for, such as a network that did not fit. */
  default void warning(String message) {}
}
