package nsnetsat.internal.count;

import java.math.BigInteger;
import java.util.Optional;
import java.util.SplittableRandom;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.count.CountResult.Source;
import nsnetsat.internal.count.estimate.Bethe;
import nsnetsat.internal.count.estimate.Bounds;
import nsnetsat.internal.count.estimate.ImportanceSampler;
import nsnetsat.internal.count.estimate.SampleMean;
import nsnetsat.internal.count.exact.CacheSpace;
import nsnetsat.internal.count.exact.Counts;
import nsnetsat.internal.count.exact.Oracle;
import nsnetsat.internal.count.hashing.Guarantee;
import nsnetsat.internal.count.hashing.HashCount;
import nsnetsat.internal.count.simplify.Reduction;
import org.jspecify.annotations.Nullable;

/** A component whose count is not yet known: the steps that learn about it, and what they found. */
final class OpenComponent {
  /**
   * An estimate of ln(count).
   *
   * @param error its standard error; infinite if nothing is known of that
   */
  record Estimate(double lnCount, double error, Source source) {}

  /** What the parts of one count share. */
  record Tools(
      CountEstimator estimator, CacheSpace space, Guarantee guarantee, SplittableRandom random) {}

  private static final int WIDE = 150;

  // A few milliseconds. Larger leaves vary less, but there are fewer of them.
  private static final long WORK_PER_LEAF = 100_000;
  private static final int SAMPLES_FOR_A_START = 6;
  // Under a projection a coin guides the samples, so their variance hides more of their error.
  private static final double UNGUIDED = 1.5;

  // In ln(count). An estimate that swings or misses its bounds by the first is replaced by a count,
  // if that is cheap. By the second, it is withheld otherwise.
  private static final double DOUBTFUL = 0.5;
  private static final double ABSURD = Math.log(1000);
  // Up to so many variables, the network has learned what it means when BP does not settle.
  private static final int FAMILIAR_SIZE = 1000;

  private final Reduction part;
  private final Tools tools;
  private final int[] projected;
  private final SplittableRandom random;
  private final long hashSeed;
  private @Nullable ExactCount exact;
  private @Nullable HashCount hashing;
  private @Nullable ImportanceSampler sampler;
  private @Nullable BigInteger count;
  private @Nullable Estimate byMessages;
  private double lnLower = Double.NEGATIVE_INFINITY;
  private double lnUpper;
  private boolean outOfMemory;

  OpenComponent(Reduction part, Tools tools) {
    this.part = part;
    this.tools = tools;
    projected = part.measure().projectedVariables();
    random = tools.random.split();
    hashSeed = random.nextLong();
    lnUpper = projected.length * Counts.LN_2;
  }

  Reduction problem() {
    return part;
  }

  int projectedVariables() {
    return projected.length;
  }

  boolean isProjected() {
    return projected.length < part.cnf().variables();
  }

  /** Whether the counter, which must have had a turn, will finish given a little time. */
  boolean isNarrow() {
    return exact != null && exact.width() <= ExactCount.NARROW && !isProjected();
  }

  /** A wide formula is counted quickly, if it has few models, or never. */
  boolean isWide() {
    return exact != null && exact.width() > WIDE;
  }

  boolean ranOutOfMemory() {
    return outOfMemory;
  }

  Optional<BigInteger> count() {
    return Optional.ofNullable(count);
  }

  /** Frees the searches, which may have been caught half way through a change. */
  void dropAfterOutOfMemory() {
    release();
    outOfMemory = true;
  }

  void release() {
    if (exact != null) {
      exact.close();
    }
    exact = null;
    hashing = null;
    sampler = null;
  }

  void countQuickly(Stop stop) {
    count = exact(stop).countQuickly(stop).orElse(null);
  }

  void countExactly(EliminationTurns rival, Stop stop) {
    ExactCount counter = exact(stop);
    if (isHashed()) {
      estimate().ifPresent(estimate -> counter.expect(estimate.lnCount));
    }
    count = counter.count(rival, stop).orElse(null);
  }

  void findModel(Stop stop) {
    Oracle oracle = new Oracle(part.cnf(), stop);
    if (oracle.hasModel()) {
      lnLower = Math.max(lnLower, Bounds.lnLower(part.cnf(), part.projected(), oracle.model()));
    } else {
      count = BigInteger.ZERO;
    }
  }

  void boundFromAbove(Stop stop) {
    lnUpper = Math.min(lnUpper, Bounds.lnUpper(part.cnf(), part.projected(), stop));
  }

  /** Estimates by message passing, which knows nothing of projections. */
  void passMessages(Source source, Stop stop) {
    if (isProjected()) {
      return;
    }
    Bethe.Fit fit = tools.estimator.fit(source, part, stop);
    boolean learned = source == Source.NSNET && projected.length <= FAMILIAR_SIZE;
    double doubt = Math.max(learned ? 0 : fit.swing(), fit.lnCount() - lnUpper);
    if (doubt <= ABSURD) {
      byMessages = new Estimate(fit.lnCount(), Double.POSITIVE_INFINITY, source);
    }
    boolean trusted = doubt <= DOUBTFUL && fit.lnCount() >= lnLower - DOUBTFUL;
    if (exact == null
        && (fit.swing() > ABSURD || (!trusted && exact(stop).width() <= ExactCount.NARROW))) {
      countQuickly(stop);
    }
  }

  /** Takes the first measurement, or all that the guarantee needs. */
  void hash(boolean toTheEnd, Stop stop) {
    if (hashing == null) {
      HashCount fresh = new HashCount(part.cnf(), projected, tools.guarantee, hashSeed, stop);
      count = fresh.exactCount().orElse(null);
      lnLower = Math.max(lnLower, 0);
      estimate().ifPresent(estimate -> fresh.expect(estimate.lnCount));
      hashing = fresh;
    }
    HashCount cells = hashing;
    while (count == null && !(toTheEnd ? cells.isComplete() : cells.median().isPresent())) {
      cells.measure(stop);
    }
  }

  boolean isHashed() {
    return hashing != null && hashing.interim().isPresent();
  }

  /** The count by hashing, once it keeps the guarantee. */
  Optional<BigInteger> guaranteed() {
    return hashing != null && hashing.isComplete() ? hashing.median() : Optional.empty();
  }

  void sample(Stop stop) {
    ImportanceSampler tree = sampler(stop);
    tree.sample(stop);
    lnLower = Math.max(lnLower, Counts.ln(tree.counted()));
    if (tree.isExhausted()) {
      count = tree.counted();
    }
  }

  /**
   * A few samples that only tell hashing where to start, so that the clock cannot alter a count.
   */
  void sampleForAStart(Stop stop) {
    for (int i = 0; i < SAMPLES_FOR_A_START; i++) {
      sampler(stop).sample(stop);
    }
  }

  /** The best estimate there is, within the certain bounds. */
  Optional<Estimate> estimate() {
    return Optional.ofNullable(best())
        .map(best ->
            new Estimate(
                Math.max(Math.max(0, lnLower), Math.min(lnUpper, best.lnCount)),
                best.error,
                best.source));
  }

  double lnLower() {
    return lnLower;
  }

  double lnUpper() {
    return lnUpper;
  }

  private @Nullable Estimate best() {
    if (hashing != null && isHashed()) {
      HashCount.Interim interim = hashing.interim().orElseThrow();
      return new Estimate(interim.lnCount(), interim.error(), Source.HASHING);
    }
    if (sampler == null || sampler.counted().signum() == 0) {
      return byMessages;
    }
    SampleMean samples = sampler.samples();
    if (samples.isTrustworthy()) {
      double error = Math.sqrt(samples.relativeVariance()) * (isProjected() ? UNGUIDED : 1);
      return new Estimate(samples.lnMean(), error, Source.SAMPLING);
    }
    // An unbiased estimate is too high by a factor of f with a chance of at most 1 in f. But only
    // the bound says how far it may be too low.
    if (byMessages == null && samples.restsOnOneSample() && lnUpper - samples.lnMean() > ABSURD) {
      return null;
    }
    return byMessages == null || samples.lnMean() > byMessages.lnCount
        ? new Estimate(samples.lnMean(), Double.POSITIVE_INFINITY, Source.SAMPLING)
        : byMessages;
  }

  private ImportanceSampler sampler(Stop stop) {
    if (sampler == null) {
      sampler = exact(stop).sampler(WORK_PER_LEAF, random, stop);
    }
    return sampler;
  }

  private ExactCount exact(Stop stop) {
    if (exact == null) {
      exact = new ExactCount(part, tools.space, stop);
    }
    return exact;
  }
}
