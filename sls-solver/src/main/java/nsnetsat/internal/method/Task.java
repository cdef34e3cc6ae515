package nsnetsat.internal.method;

import java.util.Objects;
import java.util.SplittableRandom;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Occurrences;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.control.StoppedException;
import nsnetsat.internal.estimation.Start;
import nsnetsat.internal.progress.EffortMeter;
import nsnetsat.internal.proof.Proof;
import nsnetsat.internal.search.Ddfw;
import nsnetsat.internal.search.LocalSearch;
import nsnetsat.internal.search.ProbSat;
import nsnetsat.internal.search.Sparrow;
import nsnetsat.internal.search.SparrowParameters;
import nsnetsat.internal.settings.Settings;
import nsnetsat.internal.settings.Walk;
import nsnetsat.internal.tuning.Tuning;

/**
 * What one thread searches with.
 *
 * @param cnf normalized, and without an empty clause
 * @param thread its number, from 0
 */
public record Task(
    Cnf cnf,
    Start start,
    Settings settings,
    Proof proof,
    EffortMeter meter,
    Stop stop,
    SplittableRandom random,
    int thread) {

  /** The work of one turn: a few milliseconds. */
  public static final long SLICE = 4_000_000;

  private static final long MOST_FLIPS_IN_A_SLICE = 1 << 15;

  public Start.Estimate estimate() {
    return start.estimate(stop);
  }

  public Task on(Cnf simplified) {
    return new Task(simplified, start, settings, proof, meter, stop, random, thread);
  }

  public Task forThread(int number, Stop anotherWon) {
    return new Task(
        cnf, start, settings, proof, meter, stop.or(anotherWon), random.split(), number);
  }

  /** A local search of this kind with the constants for k-SAT, unless the user chose others. */
  public LocalSearch newSearch(Walk preferred, Occurrences index, int k) {
    return switch (Objects.requireNonNullElse(settings.walk(), preferred)) {
      case SPARROW ->
          new Sparrow(cnf, index, settings.sparrow().apply(SparrowParameters.forLength(k)), random);
      case PROBSAT -> new ProbSat(cnf, index, k, Tuning.DEFAULT, random);
      case DDFW -> new Ddfw(cnf, index, Tuning.DEFAULT, random);
    };
  }

  /**
   * Runs a search for one turn, and says whether it has a model.
   *
   * @throws StoppedException at the limit on flips
   */
  public boolean walk(LocalSearch search, long maxFlips, long maxWork) {
    stop.check();
    long claimed = meter.claimFlips(Math.min(maxFlips, MOST_FLIPS_IN_A_SLICE));
    long before = search.flips();
    boolean solved = search.run(claimed, Math.min(maxWork, SLICE));
    meter.addFlips(claimed, search.flips() - before, search.fewestUnsatisfied());
    if (claimed == 0 && !solved) {
      throw new StoppedException();
    }
    return solved;
  }
}
