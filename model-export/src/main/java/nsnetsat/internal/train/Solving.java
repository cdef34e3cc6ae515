package nsnetsat.internal.train;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.control.StoppedException;
import nsnetsat.internal.data.Example;
import nsnetsat.internal.display.Table;
import nsnetsat.internal.estimation.Estimator;
import nsnetsat.internal.evaluation.Score;
import nsnetsat.internal.marginals.NetworkRequest;
import nsnetsat.internal.method.Outcome;
import nsnetsat.internal.progress.Listener;
import nsnetsat.internal.proof.Proof;
import nsnetsat.internal.schedule.Pipeline;
import nsnetsat.internal.settings.Settings;
import nsnetsat.internal.train.SpeedUp.Trial;

/** The solver with one network and its default options, and how it has done on a test. */
final class Solving implements AutoCloseable {
  static final List<String> COLUMNS =
      List.of(
          "network",
          Table.FIGURE + "solved",
          Table.FIGURE + "seconds",
          Table.FIGURE + "Sparrow, 100 flips, %");

  private static final int SPARROW_RUNS = 10;

  private final Estimator estimator;
  private final Pipeline pipeline;
  private final Score starts = new Score(SPARROW_RUNS);
  private final List<Trial> trials = new ArrayList<>();

  Solving(NetworkRequest network) {
    Settings settings =
        Settings.builder().network(network).networkIsOptional(network.model() == null).build();
    estimator = Estimator.open(settings, Listener.SILENT);
    pipeline = new Pipeline(settings, estimator, Listener.SILENT);
  }

  Outcome solve(Cnf cnf, Stop stop) {
    return pipeline.solve(cnf, Proof.NONE, stop);
  }

  /** Solves a formula against the clock, and tries its marginals as a start for Sparrow alone. */
  void test(Example example, Duration limit) {
    Cnf cnf = example.cnf();
    long start = System.nanoTime();
    Outcome outcome = solve(cnf, Stop.after(limit));
    trials.add(new Trial(!(outcome instanceof Outcome.Unknown), (System.nanoTime() - start) / 1e9));
    try {
      starts.add(example, estimator.marginals(cnf, 0, Stop.after(limit)));
    } catch (StoppedException _) {
      starts.add(example, Estimator.RANDOM.marginals(cnf, 0, Stop.NEVER));
    }
  }

  List<String> row(String name) {
    return List.of(
        name,
        SpeedUp.solved(trials) + " of " + trials.size(),
        Table.figure(trials.stream().mapToDouble(Trial::seconds).sum(), 2),
        Table.figure(starts.solvedBySparrow(), 1));
  }

  List<Trial> trials() {
    return trials;
  }

  @Override
  public void close() {
    estimator.close();
  }
}
