package nsnetsat.internal.onnx;

import java.util.ArrayList;
import java.util.List;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.marginals.Network;
import nsnetsat.internal.marginals.NetworkRequest.Mode;
import nsnetsat.internal.marginals.PlantingPriors;

/** An exported network that runs as an {@link Inference}, block by block. */
public final class BlockNetwork extends OnnxNetwork {
  /** Receives a formula's marginals at one of the rounds that were asked for. */
  public interface Observer {
    /** Both are positions in what was passed to {@link #trace}. */
    void accept(int formula, int stage, double[] marginals);
  }

  /** Enough that most blocks are full although each takes clauses of one length only. */
  private static final int BLOCKS_PER_BATCH = 8;

  public BlockNetwork(Session session) {
    super(session);
  }

  @Override
  public List<double[]> marginals(List<Cnf> formulas, int rounds, Stop stop) {
    List<double[]> results = new ArrayList<>();
    trace(formulas, List.of(rounds), stop, (_, _, marginals) -> results.add(marginals));
    return results;
  }

  /** Runs the formulas in batches, once, and shows the marginals at each of the rising rounds. */
  public void trace(List<Cnf> formulas, List<Integer> rounds, Stop stop, Observer observer) {
    int first = 0;
    int limit = BLOCKS_PER_BATCH * session.blockSize();
    for (List<Cnf> batch : FormulaUnion.batches(formulas, Network::size, limit)) {
      FormulaUnion union = FormulaUnion.of(batch);
      Inference inference = new Inference(session, union.cnf(), stop);
      for (int stage = 0; stage < rounds.size(); stage++) {
        inference.advance(rounds.get(stage) - inference.round());
        List<double[]> marginals = union.split(probabilities(inference.readVariables()));
        for (int f = 0; f < batch.size(); f++) {
          observer.accept(first + f, stage, marginals.get(f));
        }
      }
      first += batch.size();
    }
  }

  @Override
  public int batchSize() {
    return runsBesideCpu() ? BLOCKS_PER_BATCH * session.blockSize() : 0;
  }

  @Override
  public PlantingPriors priors(Cnf cnf, Stop stop) {
    // Their blocks are too quick to share among threads; each search thread has its own run.
    return new BlockPriors(session.priors(Mode.BLOCKS, 1), cnf, stop);
  }
}
