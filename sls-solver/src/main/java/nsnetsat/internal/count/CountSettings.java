package nsnetsat.internal.count;

import java.time.Duration;
import java.util.Optional;
import nsnetsat.internal.count.hashing.Guarantee;
import nsnetsat.internal.marginals.NetworkRequest;
import org.jspecify.annotations.Nullable;

/**
 * How to count.
 *
 * @param timeout for each formula; null gives {@code auto} ten seconds and the others no limit
 * @param seed for sampling and hashing
 * @param guarantee what hashing must promise
 * @param backboneConflicts how long simplification may search for units
 */
public record CountSettings(
    CountMethod method,
    @Nullable Duration timeout,
    long seed,
    Guarantee guarantee,
    int backboneConflicts,
    NetworkRequest network) {
  /** A few hundredths of a second on a small formula. */
  public static final int USUAL_BACKBONE_CONFLICTS = 10_000;

  /** What {@code auto} takes unless told, and what the estimators plan by. */
  public static final Duration USUAL_TIMEOUT = Duration.ofSeconds(10);

  /** The time for each formula; empty for no limit. */
  public Optional<Duration> limit() {
    return Optional.ofNullable(
        timeout == null && method == CountMethod.AUTO ? USUAL_TIMEOUT : timeout);
  }
}
