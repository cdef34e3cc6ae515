package nsnetsat.internal.count;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.control.StoppedException;
import nsnetsat.internal.count.CountResult.Source;
import nsnetsat.internal.count.estimate.Bethe;
import nsnetsat.internal.count.estimate.CountingNetwork;
import nsnetsat.internal.count.estimate.NetworkInput;
import nsnetsat.internal.count.simplify.Reduction;
import nsnetsat.internal.marginals.NetworkRequest;
import nsnetsat.internal.marginals.NetworkUnavailableException;
import org.jspecify.annotations.Nullable;

/** The estimates by message passing. The network is loaded when it is first needed. */
final class CountEstimator implements AutoCloseable {
  private final NetworkRequest request;
  // Inference holds the read lock, since freeing a network that is running would crash the process.
  private final ReadWriteLock use = new ReentrantReadWriteLock();
  private @Nullable CountingNetwork network;
  private boolean unavailable;
  private boolean closed;

  CountEstimator(NetworkRequest request) {
    this.request = request;
  }

  /** Whether the network is installed and loads. If it only fails to load, that is told once. */
  synchronized boolean hasNetwork(Consumer<String> warnings) {
    if (network == null && !unavailable && loader().isPresent()) {
      try {
        network();
      } catch (NetworkUnavailableException e) {
        unavailable = true;
        warnings.accept(e.getMessage() + "; estimating by belief propagation instead");
      }
    }
    return network != null;
  }

  synchronized List<String> takeWarnings() {
    return network == null ? List.of() : network.takeWarnings();
  }

  /** The estimate for one component, which it takes to be satisfiable. */
  Bethe.Fit fit(Source source, Reduction component, Stop stop) {
    if (source == Source.BETHE) {
      return Bethe.fit(component.cnf(), stop);
    }
    return NetworkInput.fit(component.cnf(), part -> infer(part, stop), stop);
  }

  synchronized CountingNetwork network() {
    if (closed) {
      throw new StoppedException();
    }
    if (network == null) {
      network =
          loader()
              .orElseThrow(() ->
                  new BadInputException(
                      "counting with NSNet needs nsnet-bridge on the class path; add it, or"
                          + " use bethe"))
              .load(request);
    }
    return network;
  }

  @Override
  public void close() {
    use.writeLock().lock();
    try {
      free();
    } finally {
      use.writeLock().unlock();
    }
  }

  private synchronized void free() {
    closed = true;
    if (network != null) {
      network.close();
      network = null;
    }
  }

  private double infer(NetworkInput.Part part, Stop stop) {
    use.readLock().lock();
    try {
      return network().lnCount(part, stop);
    } finally {
      use.readLock().unlock();
    }
  }

  private static Optional<CountingNetwork.Loader> loader() {
    return ServiceLoader.load(CountingNetwork.Loader.class, CountEstimator.class.getClassLoader())
        .findFirst();
  }
}
