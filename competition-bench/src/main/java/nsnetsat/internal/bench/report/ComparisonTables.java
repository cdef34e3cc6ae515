package nsnetsat.internal.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import nsnetsat.internal.bench.experiment.RunRecord;
import nsnetsat.internal.bench.report.Scoreboard.Formula;
import nsnetsat.internal.display.Table;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** The paper's figures for each initialisation. */
final class ComparisonTables {
  private ComparisonTables() {}

  static List<Table> of(Scoreboard board) {
    List<List<String>> rows = new ArrayList<>();
    if (board.folders().size() > 1) {
      board.folders().forEach((folder, formulas) -> rows.addAll(rows(board, folder, formulas)));
    }
    rows.addAll(rows(board, "all", board.formulas()));
    Table figures =
        new Table(
            "Sparrow from each initialisation",
            List.of(
                "folder",
                "init",
                ">formulas",
                ">solved at start, %",
                ">solved, %",
                ">deviation",
                ">flips",
                ">flips if solved",
                ">unsatisfied at start",
                ">seconds"),
            rows,
            "Means over runs. The deviation is that of the solved share from seed to seed. Seconds"
                + " include inference.");
    List<Table> tables = new ArrayList<>(List.of(figures));
    if (board.solvers().size() > 1) {
      tables.add(Differences.inSolvedShare(board).table(board.solvers()));
    }
    if (board.solvers().stream().filter(board::solvedNothing).count() > 1) {
      tables.add(Differences.inUnsatisfiedAtStart(board).table(board.solvers()));
    }
    return tables;
  }

  private static List<List<String>> rows(Scoreboard board, String folder, List<Formula> formulas) {
    List<List<String>> rows = new ArrayList<>();
    for (String init : board.solvers()) {
      List<RunRecord> runs = Scoreboard.runsOf(init, formulas);
      List<RunRecord> solved = runs.stream().filter(RunRecord::solved).toList();
      rows.add(
          List.of(
              folder,
              board.label(init),
              Integer.toString(formulas.size()),
              Table.figure(Scoreboard.mean(runs, run -> solvedAtStart(run) ? 100 : 0), 1),
              Table.figure(Scoreboard.percentSolved(runs), 1),
              Table.figure(deviationOverSeeds(runs), 1),
              Table.figure(Scoreboard.mean(runs, run -> run.cost().flips()), 1),
              Table.figure(Scoreboard.mean(solved, run -> run.cost().flips()), 1),
              Table.figure(Scoreboard.mean(runs, RunRecord::initialUnsatisfied), 1),
              Table.figure(Scoreboard.mean(runs, run -> run.cost().seconds()), 5)));
    }
    return rows;
  }

  private static boolean solvedAtStart(RunRecord run) {
    return run.solved() && Objects.equals(run.initialUnsatisfied(), 0L);
  }

  private static double deviationOverSeeds(List<RunRecord> runs) {
    SummaryStatistics shares = new SummaryStatistics();
    runs.stream()
        .collect(Collectors.groupingBy(run -> run.key().seed()))
        .values()
        .forEach(ofSeed -> shares.addValue(Scoreboard.percentSolved(ofSeed)));
    return shares.getN() < 2 ? Double.NaN : shares.getStandardDeviation();
  }
}
