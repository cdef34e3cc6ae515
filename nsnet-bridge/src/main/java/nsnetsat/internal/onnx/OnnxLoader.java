package nsnetsat.internal.onnx;

import java.nio.file.Path;
import nsnetsat.internal.marginals.NetworkLoader;
import nsnetsat.internal.marginals.NetworkRequest;

/** What the solver finds through {@link java.util.ServiceLoader}. */
public final class OnnxLoader implements NetworkLoader {
  @Override
  public OnnxNetwork load(NetworkRequest request) {
    Path model = request.model();
    NetworkFile file =
        model == null
            ? NetworkFile.shipped(NetworkFile.MARGINALS)
            : NetworkFile.read(model, NetworkFile.MARGINALS);
    return new OnnxNetwork(Session.open(file, request.device(), request.threads()));
  }
}
