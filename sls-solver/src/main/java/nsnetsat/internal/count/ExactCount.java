package nsnetsat.internal.count;

import java.math.BigInteger;
import java.util.Optional;
import java.util.random.RandomGenerator;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.count.estimate.ImportanceSampler;
import nsnetsat.internal.count.exact.BlockingEnumeration;
import nsnetsat.internal.count.exact.CacheSpace;
import nsnetsat.internal.count.exact.ComponentCounter;
import nsnetsat.internal.count.exact.Propagator;
import nsnetsat.internal.count.simplify.Narrowing;
import nsnetsat.internal.count.simplify.Reduction;
import org.jspecify.annotations.Nullable;

/**
 * The exact count of one component, in turns that can be paused. The counter has most of them.
 * Enumeration joins if the counter is not done soon, and leaves when the models prove to be many.
 */
final class ExactCount implements AutoCloseable {
  /** The most models that are worth listing. */
  static final int LISTABLE = 100_000;

  /** Up to this width, a tree decomposition promises a quick count. */
  static final int NARROW = 16;

  private static final int FEW_MODELS = 2000;
  // A smaller formula is simplified in no time.
  private static final int FEWEST_LITERALS_OF_A_TREE = 20_000;

  // In the counter's units of work.
  private static final long TURN = 1_000_000;
  private static final long QUICK_PER_LITERAL = 1000;
  private static final long TREE_PER_LITERAL = 200;

  private final Reduction part;
  private final Cnf narrowed;
  private final ComponentCounter counter;
  private final boolean projected;
  private @Nullable BlockingEnumeration enumeration;
  private double expectedModels = Double.NaN;

  ExactCount(Reduction part, CacheSpace space, Stop stop) {
    this.part = part;
    projected = !part.measure().projectsEverything();
    Reduction narrow = Narrowing.apply(part.cnf(), part.measure(), stop);
    narrowed = narrow.cnf();
    counter = new ComponentCounter(narrowed, narrow.measure(), space, stop);
  }

  /**
   * The count of a large formula that is nearly a tree as it stands. Simplifying it would take
   * longer than counting, and would widen it, since eliminating a variable joins its neighbours.
   */
  static Optional<BigInteger> ofTree(Reduction problem, Stop stop) {
    if (problem.cnf().size() < FEWEST_LITERALS_OF_A_TREE
        || !problem.measure().projectsEverything()) {
      return Optional.empty();
    }
    Reduction narrow = Narrowing.apply(problem.cnf(), problem.measure(), stop);
    return ComponentCounter.ifNarrow(narrow.cnf(), narrow.measure(), NARROW, stop)
        .flatMap(counter -> counter.resume(TREE_PER_LITERAL * narrow.cnf().size(), stop));
  }

  /** The width of the formula's tree decomposition; the counter's time is exponential in it. */
  int width() {
    return counter.width();
  }

  /** Tells enumeration whether it has a chance. */
  void expect(double lnCount) {
    expectedModels = Math.exp(lnCount);
  }

  /** The count, if work linear in the formula's size gives it. A wide formula gets one turn. */
  Optional<BigInteger> countQuickly(Stop stop) {
    return counter.resume(
        TURN + (width() <= NARROW ? QUICK_PER_LITERAL * narrowed.size() : 0), stop);
  }

  /** Goes on until the count is known or the stop comes; empty if elimination is done first. */
  Optional<BigInteger> count(EliminationTurns rival, Stop stop) {
    Optional<BigInteger> count = counter.resume(TURN, stop);
    while (count.isEmpty() && !rival.takeTurn(stop)) {
      count = counter.resume(TURN, stop).or(() -> enumerate(stop));
    }
    return count;
  }

  /** A sampler that counts its leaves with this counter, and so shares its cache. */
  ImportanceSampler sampler(long workPerLeaf, RandomGenerator random, Stop stop) {
    return new ImportanceSampler(narrowed, counter, workPerLeaf, random, stop);
  }

  @Override
  public void close() {
    counter.close();
  }

  private Optional<BigInteger> enumerate(Stop stop) {
    double share = shareOfEnumeration(enumeration == null ? 0 : enumeration.models());
    if (share == 0 || counter.work() < 100L * narrowed.size()) {
      return Optional.empty();
    }
    if (enumeration == null) {
      enumeration = new BlockingEnumeration(part.cnf(), part.measure());
    }
    return enumeration.advance((long) (share * TURN * Propagator.TICKS_PER_WORK), stop);
  }

  /** Its time beside the counter's. The counter gains less from components under a projection. */
  private double shareOfEnumeration(int found) {
    if (!Double.isNaN(expectedModels)) {
      return expectedModels <= LISTABLE ? 2 : 0;
    } else if (found < FEW_MODELS) {
      return projected ? 1 : 0.1;
    }
    return projected && found < LISTABLE ? 0.15 : 0;
  }
}
