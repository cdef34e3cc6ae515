package nsnetsat.internal.onnx;

import java.util.List;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.marginals.Network;
import nsnetsat.internal.marginals.Rounding;

/** Marginals from an exported network: the output of its last round, and nothing else. */
abstract sealed class OnnxNetwork implements Network permits BlockNetwork, ResidentNetwork {
  final Session session;

  OnnxNetwork(Session session) {
    this.session = session;
  }

  @Override
  public double[] marginals(Cnf cnf, int rounds, Stop stop) {
    return marginals(List.of(cnf), rounds, stop).getFirst();
  }

  /** The interface's own would call the method above, one formula at a time. */
  @Override
  public abstract List<double[]> marginals(List<Cnf> formulas, int rounds, Stop stop);

  @Override
  public boolean hasPriors() {
    return session.file().hasPart(NetworkFile.PRIORS);
  }

  @Override
  public Usage usage() {
    return session.usage();
  }

  @Override
  public String device() {
    return session.device();
  }

  @Override
  public String deviceReason() {
    return session.deviceReason();
  }

  @Override
  public void close() {
    session.close();
  }

  /** The softmax of equation 8. */
  double[] probabilities(float[] logOdds) {
    double[] marginals = new double[logOdds.length / 2];
    for (int v = 0; v < marginals.length; v++) {
      marginals[v] = Rounding.marginal(logOdds[Literals.of(v, true)]);
      if (Double.isNaN(marginals[v])) {
        throw session.file().fault(NetworkFile.NOT_A_NUMBER);
      }
    }
    return marginals;
  }
}
