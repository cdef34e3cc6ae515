package nsnetsat.internal.data;

import java.time.Duration;
import java.util.Optional;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.control.StoppedException;
import nsnetsat.internal.count.exact.ComponentCounter;
import nsnetsat.internal.count.exact.Counts;
import nsnetsat.internal.marginals.ExactMarginals;
import nsnetsat.internal.sat4j.AllSat;

/**
 * Labels formulas by counting their models.
 *
 * @param limit for each formula
 */
public record Labeller(Engine engine, Duration limit) {
  /** Both give the same count and marginals. */
  public enum Engine {
    COMPONENTS,
    ALLSAT
  }

  /** The label of a satisfiable formula that can be counted within the limit. */
  public Optional<Label> exactLabel(Cnf cnf) {
    return count(cnf) instanceof Label label ? Optional.of(label) : Optional.empty();
  }

  /** Whether an earlier attempt makes a new one pointless. */
  boolean stands(Verdict verdict) {
    return !(verdict instanceof Verdict.Unfinished earlier) || earlier.seconds() >= seconds();
  }

  Verdict count(Cnf cnf) {
    Stop stop = Stop.after(limit);
    try {
      ExactMarginals exact =
          engine == Engine.ALLSAT
              ? AllSat.enumerate(cnf, stop)
              : ComponentCounter.exactMarginals(cnf, stop);
      return exact.count().signum() == 0
          ? new Verdict.Unsatisfiable()
          : new Label(Counts.ln(exact.count()), exact.marginals(), exact.model());
    } catch (StoppedException | OutOfMemoryError _) {
      return new Verdict.Unfinished(seconds());
    }
  }

  private double seconds() {
    return limit.toNanos() / 1e9;
  }
}
