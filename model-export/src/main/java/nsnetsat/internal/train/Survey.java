package nsnetsat.internal.train;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.features.Features;
import nsnetsat.internal.method.Outcome;

/**
 * Which method answers a family, by a few runs of the solver.
 *
 * @param completeShare of the seconds, those in runs that the complete search or nothing answered
 * @param mayBePlanted whether all formulas looked random and none was refuted
 */
record Survey(int formulas, double completeShare, boolean mayBePlanted) {
  private static final int MOST_FORMULAS = 24;
  private static final int FEWEST_FORMULAS = 6;

  static Survey of(Solving solver, List<Cnf> family, Duration time) {
    Duration limit = time.dividedBy(FEWEST_FORMULAS + 1L);
    // The first run would pay for loading and compiling the code.
    solver.solve(family.getFirst(), Stop.after(limit));
    Stop end = Stop.after(limit.multipliedBy(FEWEST_FORMULAS));
    long complete = 0;
    long all = 1;
    boolean mayBePlanted = true;
    int tried = 0;
    do {
      Cnf cnf = family.get(tried++);
      long start = System.nanoTime();
      Outcome outcome = solver.solve(cnf, Stop.after(limit));
      long nanos = System.nanoTime() - start;
      all += nanos;
      if (!(outcome instanceof Outcome.Satisfiable found) || found.solvedBy().startsWith("cdcl")) {
        complete += nanos;
      }
      mayBePlanted &= !(outcome instanceof Outcome.Unsatisfiable) && Features.of(cnf).looksRandom();
    } while (tried < Math.min(family.size(), MOST_FORMULAS) && !end.requested());
    return new Survey(tried, complete / (double) all, mayBePlanted);
  }

  /** The complete search may answer small planted formulas, but has no chance on large ones. */
  boolean favoursCompleteSearch() {
    return completeShare > 0.5 && !mayBePlanted;
  }

  String summary() {
    return String.format(
        Locale.ROOT,
        "survey of %d formulas: %s; tuning %s",
        formulas,
        mayBePlanted
            ? "they look random, and none was refuted"
            : Math.round(100 * completeShare) + " % of the time fell to the complete search",
        favoursCompleteSearch() ? "the branching head" : "the planting priors and the marginals");
  }
}
