package nsnetsat.internal.marginals;

/**
 * A loaded network. {@link #marginals} throws {@link OutOfMemoryError} when a formula is too big
 * for it, and is safe to call from several threads.
 */
public interface Network extends MarginalSource, AutoCloseable {
  /** Where it runs: {@code cpu} or {@code cuda:N}. */
  String device();

  /** Why it runs there, in a few words. */
  String deviceReason();

  @Override
  void close();
}
