package nsnetsat.internal.evaluation;

import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Occurrences;
import nsnetsat.internal.search.Sparrow;
import nsnetsat.internal.search.SparrowParameters;

/** The paper's second measure: Sparrow with 100 flips and no smoothing, over repeated runs. */
public final class SearchScore {
  private static final int FLIPS = 100;

  private final int[] solved;
  private long flipsWhenSolved;
  private int formulas;

  public SearchScore(int runs) {
    solved = new int[runs];
  }

  /** Runs on one more formula, from its rounded marginals. */
  public void add(Cnf cnf, double[] marginals) {
    add(cnf, random -> Score.round(marginals));
  }

  /** Runs on one more formula. Its seeds depend on its position alone, whatever the start. */
  void add(Cnf cnf, Function<SplittableRandom, boolean[]> start) {
    SplittableRandom seeds = new SplittableRandom(formulas++);
    if (solved.length == 0 || cnf.hasEmptyClause()) {
      return;
    }
    Occurrences index = Occurrences.of(cnf);
    SparrowParameters parameters =
        SparrowParameters.forLength(cnf.longestClause()).withSmoothing(0);
    for (int run = 0; run < solved.length; run++) {
      Sparrow sparrow = new Sparrow(cnf, index, parameters, seeds.split());
      sparrow.start(start.apply(seeds.split()));
      if (sparrow.run(FLIPS, Long.MAX_VALUE) && cnf.unsatisfied(sparrow.best()) == 0) {
        solved[run]++;
        flipsWhenSolved += sparrow.flips();
      }
    }
  }

  /** The share solved in one run, in percent. */
  double solved(int run) {
    return 100.0 * solved[run] / formulas;
  }

  /** The mean share solved, in percent. */
  public double solved() {
    return IntStream.range(0, solved.length).mapToDouble(this::solved).average().orElse(0);
  }

  /** The number of runs, over all formulas, that found a model. */
  long successes() {
    return IntStream.of(solved).asLongStream().sum();
  }

  /** The flips of those runs together. */
  long flips() {
    return flipsWhenSolved;
  }
}
