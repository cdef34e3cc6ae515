package nsnetsat.internal.plugin;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import nsnetsat.internal.branching.BranchingHead;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Occurrences;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.estimation.Estimator;
import nsnetsat.internal.marginals.NetworkRequest;
import nsnetsat.internal.method.Outcome;
import nsnetsat.internal.progress.Listener;
import nsnetsat.internal.proof.Proof;
import nsnetsat.internal.sat4j.IncompleteSearch;
import nsnetsat.internal.schedule.Pipeline;
import nsnetsat.internal.schedule.PriorWeights;
import nsnetsat.internal.search.LocalSearch;
import nsnetsat.internal.search.Sparrow;
import nsnetsat.internal.search.SparrowParameters;
import nsnetsat.internal.settings.Init;
import nsnetsat.internal.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The default strategy without its complete search, for a solver that has its own. Such a solver is
 * never closed, so the network is opened and closed within each search.
 */
public final class IncompletePipeline implements IncompleteSearch {
  private static final long serialVersionUID = 2L;

  /** For each literal, about what the marginals cost before any search begins. */
  private static final long ENTRY_WORK = 1000;

  /** A repair's work: a few milliseconds, and for each literal about what copying it has cost. */
  private static final long REPAIR_WORK = 4_000_000;

  private static final long REPAIR_WORK_PER_LITERAL = 100;

  private Choices choices;

  /**
   * The settings that it heeds, in a form that can be serialised.
   *
   * @param rounds of message passing, or 0 for the default
   * @param model the path of a network, or null for the shipped one
   */
  public record Choices(Init init, int rounds, @Nullable String model, String device, long seed)
      implements Serializable {
    public static final Choices DEFAULT = new Choices(Init.NSNET, 0, null, "auto", 0);

    public static Choices of(Settings settings) {
      Path model = settings.network().model();
      return new Choices(
          settings.init(),
          settings.rounds(),
          model == null ? null : model.toString(),
          settings.network().device(),
          settings.seed());
    }

    /** The same without a network. */
    public Choices light() {
      return new Choices(init.usesNetwork() ? Init.BP : init, rounds, null, "auto", seed);
    }

    /**
     * Loads the network, if BP may not stand in for it, so that a fault shows now and not hours
     * later in the first hard call.
     */
    public Choices checked() {
      if (network().isChosen()) {
        Estimator.open(settings().build(), Listener.SILENT).close();
      }
      return this;
    }

    private NetworkRequest network() {
      return new NetworkRequest(model == null ? null : Path.of(model), device, 1);
    }

    private Settings.Builder settings() {

      return Settings.builder().init(init).rounds(rounds).network(network());
    }
  }

  public IncompletePipeline(Choices choices) {
    this.choices = choices;
  }

  @Override
  public Optional<boolean[]> findModel(Cnf cnf, long completeWork, Stop stop) {
    long work = (long) (completeWork * PriorWeights.incompletePerComplete(cnf));
    if (work <= ENTRY_WORK * cnf.size()) {
      return Optional.empty();
    }
    // The work differs from turn to turn and is the same in every run, as a seed should be.
    UnaryOperator<Settings.Builder> turn = s -> s.incompleteWork(work).seed(seed() + work);
    return search(cnf, turn, Listener.SILENT, stop) instanceof Outcome.Satisfiable found
        ? Optional.of(found.model())
        : Optional.empty();
  }

  @Override
  public Optional<BranchingHead> branchingHead() {
    try {
      return choices.settings().build().head().get();
    } catch (BadInputException _) {
      // The file has gone since it was checked, which only costs time.
      return Optional.empty();
    }
  }

  @Override
  public Optional<boolean[]> repair(Cnf cnf, boolean[] start, Stop stop) {
    SparrowParameters constants =
        SparrowParameters.forLength((int) Math.round(cnf.typicalLength()));
    SplittableRandom random = new SplittableRandom(choices.seed() + cnf.size());
    LocalSearch search = new Sparrow(cnf, Occurrences.of(cnf), constants, random);
    search.start(start);
    for (long left = REPAIR_WORK_PER_LITERAL * cnf.size(); left >= 0; left -= REPAIR_WORK) {
      stop.check();
      if (search.run(Long.MAX_VALUE, REPAIR_WORK)) {
        return Optional.of(search.best());
      }
    }
    return Optional.empty();
  }

  @Override
  public boolean[] favour(Cnf cnf, boolean[] model, boolean[] preferred, Stop stop) {
    return ModelMinimizer.improve(cnf, model, preferred, stop);
  }

  @Override
  public String toString() {
    String source = choices.model() == null ? choices.init().toString() : choices.model();
    return "local search from the marginals of " + source;
  }

  /** Whether the schedule would give most of its work on this formula to local search. */
  static boolean favoursLocalSearch(Cnf cnf) {
    return PriorWeights.incompletePerComplete(cnf) > 1;
  }

  long seed() {
    return choices.seed();
  }

  /** Runs the default strategy, with the user's choices and these limits. */
  Outcome search(Cnf cnf, UnaryOperator<Settings.Builder> limits, Listener listener, Stop stop) {
    // A network that is only the default may wait until local search needs it.
    boolean optional = choices.init() == Init.NSNET && !choices.network().isChosen();
    Settings settings =
        limits.apply(choices.settings().seed(seed()).networkIsOptional(optional)).build();
    try (LazyEstimator estimator = new LazyEstimator()) {
      return new Pipeline(settings, estimator, listener).solve(cnf, Proof.NONE, stop);
    } catch (BadInputException _) {
      // An exception would leave Sat4j in mid-search, and a search that fails only costs time.
      if (!choices.init().usesNetwork()) {
        return new Outcome.Unknown();
      }
      choices = choices.light();
      return search(cnf, limits, listener, stop);
    }
  }

  /** Opens the source of marginals at its first use, and BP for a network that does not load. */
  private final class LazyEstimator implements Supplier<Estimator>, AutoCloseable {
    private @Nullable Estimator opened;

    @Override
    public Estimator get() {
      if (opened == null) {
        try {
          opened = Estimator.open(choices.settings().seed(seed()).build(), Listener.SILENT);
        } catch (BadInputException _) {
          choices = choices.light();
          opened = Estimator.open(choices.settings().build(), Listener.SILENT);
        }
      }
      return opened;
    }

    @Override
    public void close() {
      if (opened != null) {
        opened.close();
      }
    }
  }
}
