package nsnetsat.internal.onnx;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import nsnetsat.internal.branching.BranchingHead;
import nsnetsat.internal.marginals.Network;
import nsnetsat.internal.marginals.NetworkLoader;
import nsnetsat.internal.marginals.NetworkRequest;
import nsnetsat.internal.marginals.NetworkRequest.Mode;

/** What the solver finds through {@link java.util.ServiceLoader}. */
public final class OnnxLoader implements NetworkLoader {
  @Override
  public Network load(NetworkRequest request) {
    return load(fileOf(request), request);
  }

  @Override
  public Optional<BranchingHead> branchingHead(NetworkRequest request) {
    return fileOf(request).branchingHead();
  }

  /** Loads a network to run in blocks, which can show its marginals on the way. */
  public static BlockNetwork inBlocks(NetworkRequest request) {
    return new BlockNetwork(Session.open(fileOf(request), request.device(), request.threads()));
  }

  private static NetworkFile fileOf(NetworkRequest request) {
    return NetworkFile.of(request.model(), NetworkFile.MARGINALS);
  }

  /** Loads this file in place of the request's model. */
  public static Network load(NetworkFile file, NetworkRequest request) {
    return load(request.device(), device -> open(file, request, device));
  }

  /** Only a GPU that {@code auto} chose may be left for the CPU. */
  static Network load(String device, Function<String, Network> opener) {
    Network network = opener.apply(device);
    return device.equals("auto") && network.runsBesideCpu()
        ? new FallbackNetwork(network, () -> opener.apply("cpu"))
        : network;
  }

  private static Network open(NetworkFile file, NetworkRequest request, String device) {
    Mode mode = request.inference();
    Session session = Session.open(file, mode, device, request.threads());
    return Session.isResident(file, mode, session.isOnGpu())
        ? new ResidentNetwork(new ResidentBatches(session))
        : new BlockNetwork(session);
  }

  @Override
  public List<Finding> inspect() {
    return Installation.inspect();
  }
}
