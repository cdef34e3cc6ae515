package nsnetsat.internal.estimation;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.marginals.BeliefPropagation;
import nsnetsat.internal.marginals.MarginalSource;
import nsnetsat.internal.marginals.Network;
import nsnetsat.internal.marginals.NetworkLoader;
import nsnetsat.internal.marginals.NetworkUnavailableException;
import nsnetsat.internal.marginals.Rounding;
import nsnetsat.internal.marginals.UsedVariables;
import nsnetsat.internal.planting.BestRun;
import nsnetsat.internal.progress.Listener;
import nsnetsat.internal.reinforce.Reinforcement;
import nsnetsat.internal.settings.Init;
import nsnetsat.internal.settings.Settings;

/**
 * An open source of marginals, which serves any number of formulas.
 *
 * @param name what the solver reports as its initialisation
 * @param defaultRounds 0 for a source that passes no messages
 */
public record Estimator(String name, MarginalSource source, int defaultRounds)
    implements AutoCloseable {

  /** Knows nothing, so that rounding draws every variable at random. */
  public static final Estimator RANDOM =
      new Estimator("random", (cnf, _, _) -> Rounding.undecided(cnf.variables()), 0);

  /**
   * Opens the source that the settings name, or BP for an optional network where ONNX Runtime does
   * not load.
   *
   * @throws nsnetsat.internal.control.BadInputException if that is a network which cannot be loaded
   */
  public static Estimator open(Settings settings, Listener listener) {
    try {
      return open(settings.init(), settings, listener);
    } catch (NetworkUnavailableException e) {
      if (!settings.networkIsOptional()) {
        throw e;
      }
      listener.warning(e.getMessage() + "; starting from BP instead");
      return open(Init.BP, settings, listener);
    }
  }

  private static Estimator open(Init init, Settings settings, Listener listener) {
    MarginalSource source =
        switch (init) {
          case RANDOM -> RANDOM.source();
          case BP -> new BeliefPropagation();
          case REINFORCED ->
              (cnf, rounds, stop) ->
                  Reinforcement.marginals(cnf, rounds, new SplittableRandom(settings.seed()), stop);
          case NSNET -> load(settings, listener);
          case GUESS -> new BestRun(requirePriors(load(settings, listener)), settings.seed());
        };
    String name = init.name().toLowerCase(Locale.ROOT);
    return new Estimator(name, source, init.defaultRounds());
  }

  private static Network load(Settings settings, Listener listener) {
    Network network = NetworkLoader.require().load(settings.network());
    tellDevice(network, listener);
    return network;
  }

  /** Says again where its network runs, which a warning may have changed. */
  public void tellDevice(Listener listener) {
    network().ifPresent(network -> tellDevice(network, listener));
  }

  private static void tellDevice(Network network, Listener listener) {
    listener.device(network.device(), network.deviceReason());
    listener.note("inference", network.inference().name().toLowerCase(Locale.ROOT));
  }

  private static Network requirePriors(Network network) {
    if (!network.hasPriors()) {
      network.close();
      throw new BadInputException(
          "this network has no planting priors; 'nsnet-train export' adds them");
    }
    return network;
  }

  /** Marginals that are already known, for one formula. */
  public static Estimator given(String name, double[] marginals) {
    return new Estimator(name, (_, _, _) -> marginals, 0);
  }

  /** The marginals of a normalized formula, in the default rounds if {@code rounds} is 0. */
  public double[] marginals(Cnf cnf, int rounds, Stop stop) {
    int chosen = rounds > 0 ? rounds : defaultRounds;
    if (source instanceof Network) {
      UsedVariables used = UsedVariables.of(cnf);
      return used.widen(source.marginals(used.cnf(), chosen, stop));
    }
    return source.marginals(cnf, chosen, stop);
  }

  /** The same for many formulas, which share batches where that pays. */
  public List<double[]> marginals(List<Cnf> formulas, int rounds, Stop stop) {
    if (!(source instanceof Network network) || network.batchSize() == 0) {
      return formulas.stream().map(cnf -> marginals(cnf, rounds, stop)).toList();
    }
    List<UsedVariables> used = formulas.stream().map(UsedVariables::of).toList();
    List<Cnf> narrow = used.stream().map(UsedVariables::cnf).toList();
    List<double[]> results = network.marginals(narrow, rounds > 0 ? rounds : defaultRounds, stop);
    return IntStream.range(0, used.size())
        .mapToObj(f -> used.get(f).widen(results.get(f)))
        .toList();
  }

  /** See {@link Network#batchSize}. */
  public int batchSize() {
    return source instanceof Network network ? network.batchSize() : 0;
  }

  /** See {@link Network#takeWarnings}. */
  public List<String> takeWarnings() {
    return network().map(Network::takeWarnings).orElse(List.of());
  }

  /** The network, if that is the source and it has planting priors. */
  public Optional<Network> mixture() {
    return network().filter(Network::hasPriors);
  }

  @Override
  public void close() {
    network().ifPresent(Network::close);
  }

  private Optional<Network> network() {
    if (source instanceof BestRun best) {
      return Optional.of(best.network());
    }
    return source instanceof Network network ? Optional.of(network) : Optional.empty();
  }
}
