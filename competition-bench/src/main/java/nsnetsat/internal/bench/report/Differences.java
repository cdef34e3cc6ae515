package nsnetsat.internal.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import nsnetsat.internal.bench.experiment.RunRecord;
import nsnetsat.internal.display.Table;

/**
 * Every pair of solvers, compared formula by formula. The formula is the unit, and its seeds are
 * averaged first: runs on one formula are not independent evidence about the next.
 */
record Differences(
    Scoreboard board,
    String title,
    ToDoubleFunction<List<RunRecord>> score,
    boolean lowerWins,
    int places,
    boolean needsSolvedRuns) {

  static Differences inPar2(Scoreboard board) {
    return new Differences(board, "Differences in PAR-2, seconds", board::par2, true, 3, true);
  }

  static Differences inSolvedShare(Scoreboard board) {
    String title = "Differences in solved share, points";
    return new Differences(board, title, Scoreboard::percentSolved, false, 1, true);
  }

  /** What still tells initialisations apart when no run is solved. */
  static Differences inUnsatisfiedAtStart(Scoreboard board) {
    String title = "Differences in clauses unsatisfied at the start";
    return new Differences(
        board, title, runs -> Scoreboard.mean(runs, RunRecord::initialUnsatisfied), true, 1, false);
  }

  Table table(List<String> solvers) {
    List<List<String>> rows = new ArrayList<>();
    for (int a = 0; a < solvers.size(); a++) {
      for (int b = a + 1; b < solvers.size(); b++) {
        rows.add(row(solvers.get(b), solvers.get(a)));
      }
    }
    return new Table(
        title,
        List.of("A", "B", ">A - B", ">95 % interval", "verdict"),
        rows,
        "Paired t intervals over formulas, each pair on its own: of twenty pairs of equals, about"
            + " one gets a winner by chance.");
  }

  private List<String> row(String a, String b) {
    PairedInterval interval =
        PairedInterval.of(
            board.formulas().stream()
                .mapToDouble(formula ->
                    score.applyAsDouble(formula.runsOf(a)) - score.applyAsDouble(formula.runsOf(b)))
                .filter(Double::isFinite)
                .toArray());
    String range =
        Table.figure(interval.low(), places) + " to " + Table.figure(interval.high(), places);
    return List.of(
        a,
        b,
        Table.figure(interval.mean(), places),
        interval.exists() ? range : "-",
        verdict(a, b, interval));
  }

  private String verdict(String a, String b, PairedInterval interval) {
    if (needsSolvedRuns && board.solvedNothing(a) && board.solvedNothing(b)) {
      return "inconclusive: neither solved a run";
    } else if (!interval.exists()) {
      return "too few formulas";
    } else if (interval.low() <= 0 && interval.high() >= 0) {
      return "no clear difference";
    }
    return ((interval.mean() < 0) == lowerWins ? a : b)
        + (needsSolvedRuns ? " is better" : " starts better");
  }
}
