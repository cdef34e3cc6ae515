package nsnetsat.internal.count;

import java.time.Duration;
import nsnetsat.internal.marginals.NetworkRequest;
import org.jspecify.annotations.Nullable;

/**
 * How to count.
 *
 * @param timeout for each formula; null gives {@code auto} ten seconds and the others no limit
 * @param seed for sampling
 * @param backboneConflicts how long simplification may search for units
 */
public record CountSettings(
    CountMethod method,
    @Nullable Duration timeout,
    long seed,
    int backboneConflicts,
    NetworkRequest network) {
  /** A few hundredths of a second on a small formula. */
  public static final int USUAL_BACKBONE_CONFLICTS = 4000;

  /** What {@code auto} takes unless told, and what the estimators plan by. */
  public static final Duration USUAL_TIMEOUT = Duration.ofSeconds(10);

  /** With the shipped network. */
  public CountSettings(CountMethod method, @Nullable Duration timeout, long seed) {
    this(method, timeout, seed, USUAL_BACKBONE_CONFLICTS, NetworkRequest.DEFAULT);
  }

  /** Whether the user named a model or a GPU, which must then not be passed over in silence. */
  public static boolean isChosen(NetworkRequest network) {
    return network.model() != null || network.device().startsWith("cuda");
  }
}
