package nsnetsat.internal.onnx;

import java.util.List;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.count.estimate.CountingNetwork;
import nsnetsat.internal.count.estimate.LiteralFeatures;
import nsnetsat.internal.count.estimate.NetworkInput;
import nsnetsat.internal.marginals.NetworkRequest;

/** What the counter finds through {@link java.util.ServiceLoader}. */
public final class OnnxCountingLoader implements CountingNetwork.Loader {
  @Override
  public CountingNetwork load(NetworkRequest request) {
    NetworkFile file = NetworkFile.of(request.model(), NetworkFile.COUNTS);
    if (file.layout().literalState() <= LiteralFeatures.ROWS) {
      throw file.fault("its layout has no room for the literals' features");
    }
    Session session = Session.open(file, request.device(), request.threads());
    return request.device().equals("auto") && session.isOnGpu()
        ? new FallingBack(
            new CpuFallback<>(
                new Loaded(session),
                session.device(),
                () -> new Loaded(Session.open(file, "cpu", request.threads()))))
        : new Loaded(session);
  }

  record FallingBack(CpuFallback<CountingNetwork> networks) implements CountingNetwork {
    @Override
    public double lnCount(NetworkInput.Part part, Stop stop) {
      return networks.run(network -> network.lnCount(part, stop));
    }

    @Override
    public List<String> takeWarnings() {
      return networks.takeWarnings();
    }

    @Override
    public void close() {
      networks.close(CountingNetwork::close);
    }
  }

  private record Loaded(Session session) implements CountingNetwork {
    @Override
    public double lnCount(NetworkInput.Part part, Stop stop) {
      Inference inference = new Inference(session, part.cnf(), stop);
      inference.setLastLiteralRows(part.features());
      inference.advance(ROUNDS);
      double sum = inference.readSum();
      if (!Double.isFinite(sum)) {
        throw session.file().fault(NetworkFile.NOT_A_NUMBER);
      }
      return sum;
    }

    @Override
    public void close() {
      session.close();
    }
  }
}
