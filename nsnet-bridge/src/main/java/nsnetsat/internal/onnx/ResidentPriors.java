package nsnetsat.internal.onnx;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.marginals.Network;
import nsnetsat.internal.marginals.PlantingPriors;
import org.jspecify.annotations.Nullable;

/**
 * A network's priors on one formula, run ahead of their reader.
 *
 * <p>The reader takes one run at a time and a readout every few rounds, which would leave a GPU
 * idle. So the runs that it says will follow share a batch with the current one, and a call goes on
 * for several rounds and brings back the beliefs after each. The reader sees what blocks would
 * show.
 */
final class ResidentPriors implements PlantingPriors {
  /** Enough that a call outweighs the moving of its indices and states. */
  private static final int MOST_ROUNDS_AHEAD = 8;

  /** More runs than this would seldom be read before the reader changes its plan. */
  private static final int MOST_RUNS = 64;

  private final ResidentNetwork network;
  private final ResidentBatches batches;
  private final ResidentFormula formula;
  private final List<Integer> slots;
  private final Stop stop;

  /** The batch's readouts, by the round of each call's first. */
  private final NavigableMap<Integer, ResidentRuns.Readouts> readouts = new TreeMap<>();

  private List<Start> batch = List.of();
  private @Nullable ResidentRuns runs;
  private int current;
  private int round;

  /** Takes over for good once a single run has not fitted. */
  private @Nullable PlantingPriors blocks;

  ResidentPriors(ResidentNetwork network, ResidentBatches batches, Cnf normalized, Stop stop) {
    this.network = network;
    this.batches = batches;
    this.stop = stop;
    formula = batches.index(normalized, stop);
    slots = batches.session().file().priorsFor(PlantingPriors.lengthOf(normalized));
  }

  @Override
  public int count() {
    return slots.size();
  }

  @Override
  public void start(Start start, IntFunction<List<Start>> following) {
    round = 0;
    if (blocks != null) {
      blocks.start(start, following);
    } else if (current + 1 < batch.size() && batch.get(current + 1).equals(start)) {
      current++;
    } else {
      List<Start> starts = new ArrayList<>(List.of(start));
      starts.addAll(following.apply(room() - 1));
      begin(starts);
    }
  }

  @Override
  public void advance(int rounds) {
    round += rounds;
    if (blocks != null) {
      blocks.advance(rounds);
    }
  }

  @Override
  public Beliefs read() {
    while (blocks == null) {
      try {
        return readout();
      } catch (OutOfMemoryError _) {
        retreat();
      }
    }
    return blocks.read();
  }

  private Beliefs readout() {
    if (round == 0) {
      throw new IllegalStateException("a run is read after its first round");
    }
    if (runs == null) {
      runs = newRuns();
    }
    while (runs.round() < round) {
      if (current == batch.size() - 1) {
        // No later run will want the earlier rounds.
        readouts.clear();
      }
      int done = runs.round();
      int rounds = Math.min(Math.max(round - done, done), MOST_ROUNDS_AHEAD);
      readouts.put(done + 1, runs.advance(rounds, stop));
    }
    Map.Entry<Integer, ResidentRuns.Readouts> call =
        Objects.requireNonNull(readouts.floorEntry(round));
    int readout = round - call.getKey();
    ResidentRuns.Readouts seen = call.getValue();
    return BlockPriors.beliefs(
            seen.readVariables(readout, current, 0), seen.readVariables(readout, current, 1))
        .withBroken(seen.broken(readout, current));
  }

  private ResidentRuns newRuns() {
    ResidentRuns fresh = batches.start(formula, batch.size());
    for (int run = 0; run < batch.size(); run++) {
      Start start = batch.get(run);
      fresh.setPrior(run, slots.get(start.prior()), start.strength());
      if (start.logOdds().length > 0) {
        fresh.setLastLiteralRow(run, BlockPriors.byLiteral(start.logOdds()));
      }
    }
    return fresh;
  }

  /** Makes the current run again in a smaller batch, or else in blocks. */
  private void retreat() {
    List<Start> rest = batch.subList(current, batch.size());
    if (batch.size() > 1) {
      network.split(batches, (long) batch.size() * Network.size(formula.cnf()));
      begin(rest.subList(0, Math.min(rest.size(), batch.size() / 2)));
    } else {
      begin(List.of());
      blocks = network.fallBack().priors(formula.cnf(), stop);
      blocks.start(rest.getFirst());
      blocks.advance(round);
    }
  }

  private void begin(List<Start> starts) {
    batch = starts;
    current = 0;
    runs = null;
    readouts.clear();
  }

  /** The runs that a batch has room for. */
  private int room() {
    int fitting = batches.batchSize() / Math.max(1, Network.size(formula.cnf()));
    return Math.clamp(fitting, 1, MOST_RUNS);
  }
}
