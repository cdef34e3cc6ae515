package nsnetsat.internal.count;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.control.StoppedException;
import nsnetsat.internal.count.CountResult.Source;
import nsnetsat.internal.count.exact.CacheSpace;
import nsnetsat.internal.count.exact.Oracle;
import nsnetsat.internal.count.hashing.Guarantee;
import nsnetsat.internal.count.simplify.CountSimplifier;
import nsnetsat.internal.count.simplify.Reduction;
import nsnetsat.internal.dimacs.Directives;

/** Counts formulas by one method. It holds the network, and is safe to use from several threads. */
public final class Counter implements AutoCloseable {
  // How long auto's simplification may take, as a share of the time.
  private static final double SIMPLIFY_SHARE = 0.25;
  // So that auto's intervals, from hashing or sampling, all hold in at least 95 % of runs.
  private static final double AUTO_DELTA = 0.05;

  private final CountSettings settings;
  private final CountEstimator estimator;

  /** Throws {@link BadInputException} at once if the network that was asked for does not load. */
  public Counter(CountSettings settings) {
    this.settings = settings;
    estimator = new CountEstimator(settings.network());

    if (settings.method() == CountMethod.NSNET
        || (settings.method() == CountMethod.AUTO && settings.network().isChosen())) {
      estimator.network();
    }
  }

  /** Starts a formula's time, which may cover reading it too. */
  public Budget startClock(Stop stop) {
    return new Budget(settings, stop, System::nanoTime);
  }

  /**
   * Counts a formula. A stop ends it with what is known by then.
   *
   * @param directives without an error
   * @throws BadInputException if the method cannot honour the projection or the weights
   */
  public CountResult count(
      Cnf cnf, Directives directives, Budget budget, Consumer<String> warnings) {
    refuseWhatCannotBeHonoured(cnf, directives);
    try {
      Stop stop = budget.limit();
      WholeWeights weights = new WholeWeights(directives, stop);
      Reduction original =
          Reduction.of(cnf, directives.projection(), weights.byLiteral(), weights.factor(), stop);
      Reduction problem = reduce(original, budget);
      CountRun run = new CountRun(original, problem, tools(), budget);
      if (directives.weights() != null) {
        BigInteger sum = run.exact().count();
        boolean satisfiable = sum.signum() != 0 || new Oracle(problem.cnf(), stop).hasModel();
        return new CountResult.Weighted(weights.unscaled(sum), satisfiable);
      }
      return switch (settings.method()) {
        case AUTO -> run.auto(warnings);
        case EXACT -> run.exact();
        case HASHING -> run.hashing();
        case NSNET -> run.estimate(Source.NSNET);
        case BETHE -> run.estimate(Source.BETHE);
      };
    } catch (StoppedException _) {
      return new CountResult.Unknown();
    } finally {
      estimator.takeWarnings().forEach(warnings);
    }
  }

  @Override
  public void close() {
    estimator.close();
  }

  private Reduction reduce(Reduction start, Budget budget) {
    // A sum of 0 goes the long way, which keeps the clauses that tell whether there is a model.
    Optional<BigInteger> count =
        ExactCount.ofTree(start, budget.limit()).filter(sum -> sum.signum() != 0);
    if (count.isPresent()) {
      return start.counted(count.get());
    }
    Stop stop =
        settings.method() == CountMethod.AUTO ? budget.next(SIMPLIFY_SHARE) : budget.limit();
    return CountSimplifier.simplify(start, settings.backboneConflicts(), stop);
  }

  private OpenComponent.Tools tools() {
    Guarantee guarantee = settings.guarantee();
    if (settings.method() == CountMethod.AUTO) {
      guarantee = new Guarantee(guarantee.epsilon(), Math.min(guarantee.delta(), AUTO_DELTA));
    }
    return new OpenComponent.Tools(
        estimator, new CacheSpace(), guarantee, new SplittableRandom(settings.seed()));
  }

  private void refuseWhatCannotBeHonoured(Cnf cnf, Directives directives) {
    CountMethod method = settings.method();
    String name = method.name().toLowerCase(Locale.ROOT);
    if (directives.weights() != null && method != CountMethod.AUTO && method != CountMethod.EXACT) {
      throw new BadInputException(name + " cannot honour weights; use auto or exact");
    }
    int[] projection = directives.projection();
    if ((method == CountMethod.NSNET || method == CountMethod.BETHE)
        && projection != null
        && Arrays.stream(projection).distinct().count() < cnf.variables()) {
      throw new BadInputException(
          name + " cannot honour a projection; use auto, exact or hashing, or --no-projection");
    }
  }
}
