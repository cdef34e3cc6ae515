package nsnetsat.internal.onnx;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.marginals.Network;
import nsnetsat.internal.marginals.NetworkRequest.Mode;
import nsnetsat.internal.marginals.PlantingPriors;
import org.jspecify.annotations.Nullable;

/**
 * An exported network whose rounds stay inside ONNX Runtime, which is how a GPU pays.
 *
 * <p>Small formulas are laid side by side to fill the device. A batch that does not fit in its
 * memory is halved, and a formula that does not fit alone runs in blocks on the CPU: the runtime
 * keeps what it has taken of a GPU's memory, so blocks would find none left there.
 */
final class ResidentNetwork extends OnnxNetwork {
  private final ResidentBatches batches;

  private final Set<String> warnings = new LinkedHashSet<>();
  private @Nullable ResidentBatches priorBatches;
  private @Nullable BlockNetwork blocks;
  private boolean closed;

  ResidentNetwork(ResidentBatches batches) {
    super(batches.session());
    this.batches = batches;
  }

  @Override
  public List<double[]> marginals(List<Cnf> formulas, int rounds, Stop stop) {
    List<double[]> results = new ArrayList<>();
    for (List<Cnf> batch : FormulaUnion.batches(formulas, Network::size, batchSize())) {
      results.addAll(fitting(batch, rounds, stop));
    }
    return results;
  }

  @Override
  public int batchSize() {
    return batches.batchSize();
  }

  private List<double[]> fitting(List<Cnf> batch, int rounds, Stop stop) {
    try {
      return together(batch, rounds, stop);
    } catch (OutOfMemoryError _) {
      if (batch.size() == 1) {
        return List.of(fallBack().marginals(batch.getFirst(), rounds, stop));
      }
      split(batches, batch.stream().mapToLong(Network::size).sum());
      return marginals(batch, rounds, stop);
    }
  }

  private List<double[]> together(List<Cnf> batch, int rounds, Stop stop) {
    FormulaUnion union = FormulaUnion.of(batch);
    ResidentRuns run = batches.start(batches.index(union.cnf(), stop), 1);
    ResidentRuns.Readouts readouts = run.finish(rounds, stop);
    float[] logOdds = readouts.readVariables(readouts.last(), 0, 0);
    return union.split(probabilities(logOdds));
  }

  @Override
  public PlantingPriors priors(Cnf cnf, Stop stop) {
    try {
      return new ResidentPriors(this, priorBatches(), cnf, stop);
    } catch (OutOfMemoryError _) {
      return fallBack().priors(cnf, stop);
    }
  }

  private synchronized ResidentBatches priorBatches() {
    Session priors = session.priors(Mode.RESIDENT, session.threads());
    if (priorBatches == null) {
      priorBatches = batches.beside(priors);
    }
    return priorBatches;
  }

  /** Notes that a batch of this size did not fit. */
  synchronized void split(ResidentBatches owner, long size) {
    owner.shrinkBatches(size);
    warnings.add("a batch does not fit in the memory of " + device() + "; going on with halves");
  }

  /** The network for a formula that did not fit. */
  synchronized Network fallBack() {
    if (closed) {
      throw new IllegalStateException("the network is closed");
    }
    warnings.add(
        "resident inference does not fit in the memory of "
            + device()
            + "; this formula runs in blocks on the CPU");
    if (blocks == null) {
      blocks = new BlockNetwork(Session.open(session.file(), "cpu", session.threads()));
    }
    return blocks;
  }

  @Override
  public synchronized List<String> takeWarnings() {
    List<String> taken = List.copyOf(warnings);
    warnings.clear();
    return taken;
  }

  @Override
  public Mode inference() {
    return Mode.RESIDENT;
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (blocks != null) {
      blocks.close();
    }
    super.close();
  }
}
