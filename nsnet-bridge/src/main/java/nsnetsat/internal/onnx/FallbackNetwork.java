package nsnetsat.internal.onnx;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.marginals.Network;
import nsnetsat.internal.marginals.NetworkRequest.Mode;
import nsnetsat.internal.marginals.PlantingPriors;
import org.jspecify.annotations.Nullable;

/** A network on a GPU that nobody insisted on, behind a {@link CpuFallback}. */
final class FallbackNetwork implements Network {
  private final CpuFallback<Network> networks;

  FallbackNetwork(Network onGpu, Supplier<Network> openOnCpu) {
    networks = new CpuFallback<>(onGpu, onGpu.device(), openOnCpu);
  }

  @Override
  public double[] marginals(Cnf cnf, int rounds, Stop stop) {
    return networks.run(network -> network.marginals(cnf, rounds, stop));
  }

  @Override
  public List<double[]> marginals(List<Cnf> formulas, int rounds, Stop stop) {
    return networks.run(network -> network.marginals(formulas, rounds, stop));
  }

  @Override
  public PlantingPriors priors(Cnf cnf, Stop stop) {
    return new Replayed(cnf, stop);
  }

  @Override
  public List<String> takeWarnings() {
    List<String> warnings = new ArrayList<>(networks.takeWarnings());
    warnings.addAll(networks.current().takeWarnings());
    return warnings;
  }

  @Override
  public int batchSize() {
    return networks.current().batchSize();
  }

  @Override
  public Usage usage() {
    return networks.current().usage();
  }

  @Override
  public Mode inference() {
    return networks.current().inference();
  }

  @Override
  public boolean hasPriors() {
    return networks.current().hasPriors();
  }

  @Override
  public String device() {
    return networks.current().device();
  }

  @Override
  public String deviceReason() {
    return Objects.requireNonNullElse(networks.failure(), networks.current().deviceReason());
  }

  @Override
  public void close() {
    networks.close(Network::close);
  }

  /** Remembers the run under way, so that the CPU can make it again from its start. */
  private final class Replayed implements PlantingPriors {
    private final Cnf cnf;
    private final Stop stop;
    private final int count;
    private @Nullable Network owner;
    private @Nullable PlantingPriors runs;
    private @Nullable Start start;
    private IntFunction<List<Start>> following = _ -> List.of();
    private int round;
    // The round that the owner's run has reached; negative if it has not begun.
    private int reached = -1;

    Replayed(Cnf cnf, Stop stop) {
      this.cnf = cnf;
      this.stop = stop;
      count = networks.run(network -> catchUp(network).count());
    }

    @Override
    public int count() {
      return count;
    }

    @Override
    public void start(Start next, IntFunction<List<Start>> afterwards) {
      start = next;
      following = afterwards;
      round = 0;
      reached = -1;
      networks.run(this::catchUp);
    }

    @Override
    public void advance(int rounds) {
      round += rounds;
      networks.run(this::catchUp);
    }

    @Override
    public Beliefs read() {
      return networks.run(network -> catchUp(network).read());
    }

    private PlantingPriors catchUp(Network network) {
      if (runs == null || !network.equals(owner)) {
        runs = network.priors(cnf, stop);
        owner = network;
        reached = -1;
      }
      if (reached < 0 && start != null) {
        runs.start(start, following);
        following = _ -> List.of();
        reached = 0;
      }
      if (reached >= 0 && reached < round) {
        runs.advance(round - reached);
        reached = round;
      }
      return runs;
    }
  }
}
