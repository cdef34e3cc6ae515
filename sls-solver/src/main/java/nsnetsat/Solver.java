package nsnetsat;

import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.control.StoppedException;
import nsnetsat.internal.count.CountResult;
import nsnetsat.internal.count.Counter;
import nsnetsat.internal.count.ExactMarginalSource;
import nsnetsat.internal.dimacs.Directives;
import nsnetsat.internal.estimation.Estimator;
import nsnetsat.internal.method.Outcome;
import nsnetsat.internal.proof.Proof;
import nsnetsat.internal.schedule.Pipeline;
import org.jspecify.annotations.Nullable;

/**
 * Solves and counts any number of formulas, from any number of threads.
 *
 * <pre>{@code
 * Formula formula = Formula.builder().addClause(1, 2).addClause(-1, -2).build();
 * try (Solver solver = Solver.create()) {
 *   if (solver.solve(formula) instanceof Result.Satisfiable found) {
 *     System.out.println(found.model());
 *   }
 * }
 * }</pre>
 *
 * <p>A solver keeps nothing between calls but its networks. The first call that needs one loads it,
 * and throws {@link InputException} if that fails. Closing frees them.
 */
public final class Solver implements AutoCloseable {
  static final Monitor UNWATCHED = new Monitor() {};

  private static final String LEFT_OUT = "left-out-for-proof";

  private final Options options;

  /** Calls hold the read lock, since freeing a network that is running would crash the process. */
  private final ReentrantReadWriteLock use = new ReentrantReadWriteLock();

  private final Object loading = new Object();
  private volatile boolean closed;
  private volatile @Nullable Estimator estimator;
  private @Nullable Counter counter;

  private Solver(Options options) {
    this.options = options;
  }

  /** {@return a solver with the default options} */
  public static Solver create() {
    return create(Options.builder().build());
  }

  /** {@return a solver with these options} */
  public static Solver create(Options options) {
    return new Solver(options);
  }

  /**
   * Loads the options' network now, which the first call that needs it would do otherwise. The
   * monitor gets a note of the device.
   */
  public void load(Monitor monitor) {
    call(monitor, _ -> estimator(monitor));
  }

  /** Decides whether the formula has a model. */
  public Result solve(Formula formula) {
    return solve(formula, UNWATCHED);
  }

  /** Like {@link #solve(Formula)}, with progress and cancellation. */
  public Result solve(Formula formula, Monitor monitor) {
    return decide(formula, Proof.NONE, monitor);
  }

  /**
   * Like {@link #solve(Formula)}, and writes a proof as it goes, in DRAT or the options' {@link
   * Options.ProofFormat}. The proof is whole if the result is {@link Result.Unsatisfiable}, and of
   * no use otherwise. The stream stays open.
   *
   * @throws InputException if the formula has XORs, which no checker reads
   * @throws java.io.UncheckedIOException if the stream fails
   */
  public Result solveWithProof(Formula formula, OutputStream proof) {
    return solveWithProof(formula, proof, UNWATCHED);
  }

  /** Like {@link #solveWithProof(Formula, OutputStream)}, with progress and cancellation. */
  public Result solveWithProof(Formula formula, OutputStream proof, Monitor monitor) {
    formula.requireProvable();
    boolean substitutions = options.proofFormat() == Options.ProofFormat.SR;
    if (!substitutions && options.settings().symmetry()) {
      monitor.note(LEFT_OUT, "symmetry breaking, which needs a proof in the format sr");
    }
    return decide(formula, new Proof(proof, options.binaryProof(), substitutions), monitor);
  }

  /** Estimates the marginals from the options' source; empty if the call was stopped first. */
  public Optional<Marginals> marginals(Formula formula) {
    return marginals(formula, UNWATCHED);
  }

  /** Like {@link #marginals(Formula)}, with cancellation. */
  public Optional<Marginals> marginals(Formula formula, Monitor monitor) {
    int rounds = options.settings().rounds();
    return unlessStopped(
            monitor,
            stop ->
                estimator(monitor).marginals(formula.cnf().normalized(), rounds, withTimeout(stop)))
        .map(formula::withoutHelpers);
  }

  /**
   * Like {@link #marginals(Formula, Monitor)} for each formula, in order and under one timeout.
   * With resident inference they share batches, which a GPU needs for small formulas.
   */
  public Optional<List<Marginals>> allMarginals(List<Formula> formulas, Monitor monitor) {
    int rounds = options.settings().rounds();
    List<Cnf> normalized = formulas.stream().map(formula -> formula.cnf().normalized()).toList();
    return unlessStopped(
            monitor, stop -> estimator(monitor).marginals(normalized, rounds, withTimeout(stop)))
        .map(all ->
            IntStream.range(0, all.size())
                .mapToObj(f -> formulas.get(f).withoutHelpers(all.get(f)))
                .toList());
  }

  /**
   * Computes the marginals exactly, which suits small formulas; empty if the call was stopped
   * first.
   *
   * @throws InputException if the formula has no model
   */
  public Optional<Marginals> exactMarginals(Formula formula, Monitor monitor) {
    return unlessStopped(
            monitor,
            stop -> new ExactMarginalSource().marginals(formula.cnf(), 1, withTimeout(stop)))
        .map(formula::withoutHelpers);
  }

  private <T> Optional<T> unlessStopped(Monitor monitor, Function<Stop, T> body) {
    try {
      return Optional.of(call(monitor, body));
    } catch (StoppedException _) {
      return Optional.empty();
    }
  }

  /**
   * Counts the formula's models.
   *
   * @throws InputException if the formula has weights, a directive in its file is malformed, or the
   *     method cannot honour its projection
   */
  public Count count(Formula formula) {
    return count(formula, UNWATCHED);
  }

  /** Like {@link #count(Formula)}, with cancellation, which returns what is known by then. */
  public Count count(Formula formula, Monitor monitor) {
    if (formula.isWeighted()) {
      throw new InputException("the formula has weights; call weightedCount, or withoutWeights");
    }
    return translate(count(formula, formula.directives(), monitor));
  }

  /**
   * Sums the weights of the formula's models, where a model weighs the product of its literals'
   * weights. The sum is exact, or rounded to 100 digits if a file gave a weight as a fraction. It
   * is empty if the time ran out first.
   *
   * @throws InputException if a directive in the formula's file is malformed, or the method is
   *     neither {@code AUTO} nor {@code EXACT}
   */
  public Optional<BigDecimal> weightedCount(Formula formula) {
    return weightedCount(formula, UNWATCHED);
  }

  /** Like {@link #weightedCount(Formula)}, with cancellation. */
  public Optional<BigDecimal> weightedCount(Formula formula, Monitor monitor) {
    Directives task = formula.directives();
    CountResult result =
        count(formula, formula.isWeighted() ? task : task.withWeights(Map.of()), monitor);
    return result instanceof CountResult.Weighted weighted
        ? Optional.of(weighted.sum())
        : Optional.empty();
  }

  private static Count translate(CountResult result) {
    double ln10 = Math.log(10);
    return switch (result) {
      case CountResult.Exact exact -> new Count.Exact(exact.count());
      case CountResult.Approximate approximate -> translate(approximate.asEstimate());
      case CountResult.Estimate estimate ->
          new Count.Estimate(
              estimate.lnCount() / ln10,
              estimate
                  .interval()
                  .map(
                      ln -> new Count.Interval(ln.low() / ln10, ln.high() / ln10, ln.confidence())),
              estimate.satisfiable());
      default -> new Count.Unknown();
    };
  }

  private CountResult count(Formula formula, Directives task, Monitor monitor) {
    return call(
        monitor,
        stop -> {
          task.check(monitor::warning);
          Counter shared = counter();
          return shared.count(formula.cnf(), task, shared.startClock(stop), monitor::warning);
        });
  }

  /** Cancels the calls that are running, waits for them to end, and frees the networks. */
  @Override
  public void close() {
    if (use.getReadHoldCount() > 0) {
      throw new IllegalStateException("a solver cannot be closed from inside one of its calls");
    }
    closed = true;
    use.writeLock().lock();
    try {
      if (estimator != null) {
        estimator.close();
        estimator = null;
      }
      if (counter != null) {
        counter.close();
        counter = null;
      }
    } finally {
      use.writeLock().unlock();
    }
  }

  private Result decide(Formula formula, Proof proof, Monitor monitor) {
    MonitorAdapter adapter = new MonitorAdapter(monitor);
    return call(
        monitor,
        cancelled -> {
          Cnf cnf = formula.cnf();
          Path file = options.initFile();
          Estimator given =
              file == null ? null : Estimator.given("file", formula.readAssignment(file, cnf));
          Supplier<Estimator> start = () -> given == null ? estimator(adapter) : given;
          Stop stop = withTimeout(cancelled);
          Outcome outcome =
              new Pipeline(options.settings(), start, adapter).solve(cnf, proof, stop);
          for (String reasoning : proof.omissions()) {
            monitor.note(LEFT_OUT, reasoning);
          }
          return adapter.result(
              formula.withoutHelpers(outcome), options.settings(), cancelled, stop);
        });
  }

  private <T> T call(Monitor monitor, Function<Stop, T> body) {
    Thread caller = Thread.currentThread();
    use.readLock().lock();
    try {
      if (closed) {
        throw new IllegalStateException("the solver is closed");
      }
      Stop stop = () -> closed || caller.isInterrupted() || monitor.isCancelled();
      T result = InputException.translating(() -> body.apply(stop));
      Estimator used = estimator;
      if (used != null) {
        for (String warning : used.takeWarnings()) {
          monitor.warning(warning);
        }
      }
      return result;
    } finally {
      use.readLock().unlock();
    }
  }

  private Stop withTimeout(Stop stop) {
    Duration timeout = options.timeout();
    return timeout == null ? stop : stop.or(Stop.after(timeout));
  }

  private Estimator estimator(Monitor monitor) {
    return estimator(new MonitorAdapter(monitor));
  }

  private Estimator estimator(MonitorAdapter adapter) {
    synchronized (loading) {
      if (estimator == null) {
        estimator = Estimator.open(options.settings(), adapter);
      }
      return estimator;
    }
  }

  private Counter counter() {
    synchronized (loading) {
      if (counter == null) {
        counter = new Counter(options.counting());
      }
      return counter;
    }
  }
}
