package nsnetsat.internal.estimation;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import nsnetsat.internal.branching.BranchingHead;
import nsnetsat.internal.cdcl.Guidance;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.marginals.Network;
import nsnetsat.internal.marginals.Rounding;
import nsnetsat.internal.progress.EffortMeter;
import nsnetsat.internal.settings.Settings;
import nsnetsat.internal.settings.Strategy;
import nsnetsat.internal.tuning.Constant;
import org.jspecify.annotations.Nullable;

/**
 * Where the searches start: a formula's marginals, the assignment that they round to, and the
 * complete search's guidance. Each is computed when a thread first asks, so a solve that needs no
 * marginals loads no network.
 */
public final class Start {
  /**
   * Marginals and their rounding.
   *
   * @param unsatisfied the clauses that the assignment leaves false
   * @param informed false if the assignment was drawn at random
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Estimate(
      double[] marginals, boolean[] assignment, int unsatisfied, boolean informed) {}

  private final Cnf cnf;
  private final Settings settings;
  private final Supplier<Estimator> source;
  private final EffortMeter meter;
  private final SplittableRandom random;
  private @Nullable Estimate estimate;
  private @Nullable Guidance guidance;

  /**
   * @param cnf normalized
   * @param random breaks ties in rounding
   */
  public Start(
      Cnf cnf,
      Settings settings,
      Supplier<Estimator> source,
      EffortMeter meter,
      SplittableRandom random) {
    this.cnf = cnf;
    this.settings = settings;
    this.source = source;
    this.meter = meter;
    this.random = random;
  }

  /** What the branching head advises on the formula as read, if the user's network has a head. */
  public Guidance guidance(Stop stop) {
    Optional<BranchingHead> head = settings.head().get();
    return head.isPresent() ? guidance(head.get(), stop) : Guidance.NONE;
  }

  private synchronized Guidance guidance(BranchingHead head, Stop stop) {
    if (guidance == null) {
      guidance = head.guidance(cnf, stop);
      meter.note("branching", head.isNeutral() ? "as usual" : "tuned");
    }
    return guidance;
  }

  /** The source's network, if it has planting priors. */
  public Optional<Network> mixture() {
    return source.get().mixture();
  }

  /** Whether any thread has had the marginals. */
  public synchronized boolean isUsed() {
    return estimate != null;
  }

  public synchronized Estimate estimate(Stop stop) {
    if (estimate == null) {
      Estimator estimator = source.get();
      try {
        estimate = estimateBy(estimator, stop);
      } catch (OutOfMemoryError e) {
        if (estimator.defaultRounds() == 0) {
          throw e;
        }
        meter.warn(estimator.name() + " does not fit in memory; starting at random instead");
        estimate = estimateBy(Estimator.RANDOM, stop);
      }
    }
    return estimate;
  }

  private Estimate estimateBy(Estimator estimator, Stop stop) {
    int rounds = rounds(estimator.defaultRounds());
    double[] marginals = estimator.marginals(cnf, rounds, stop);
    for (String warning : estimator.takeWarnings()) {
      meter.warn(warning);
      estimator.tellDevice(meter.listener());
    }
    boolean[] assignment = Rounding.round(marginals, random);
    int unsatisfied = cnf.unsatisfied(assignment);
    meter.started(estimator.name(), rounds, unsatisfied);
    boolean informed = !estimator.name().equals(Estimator.RANDOM.name());
    return new Estimate(marginals, assignment, unsatisfied, informed);
  }

  private int rounds(int usual) {
    if (usual > 0 && settings.rounds() > 0) {
      return settings.rounds();
    }
    boolean budgeted = settings.strategy() == Strategy.AUTO && !settings.init().searches();
    // The first round is cheap. Too many more would cost more than the search that they shorten.
    int affordable = 1 + Constant.LITERAL_ROUNDS.intValue() / Math.max(cnf.size(), 1);
    return budgeted ? Math.min(usual, affordable) : usual;
  }
}
