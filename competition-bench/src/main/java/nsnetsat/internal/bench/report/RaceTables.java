package nsnetsat.internal.bench.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import nsnetsat.internal.bench.experiment.RunRecord;
import nsnetsat.internal.bench.experiment.RunRecord.Status;
import nsnetsat.internal.bench.report.Scoreboard.Formula;
import nsnetsat.internal.display.Table;

/** The scores of a race. */
final class RaceTables {
  static final String VIRTUAL_BEST = "virtual best";
  private static final List<String> SCORES =
      List.of(">runs", ">solved", ">PAR-2", ">PAR-2, solvable");

  private final Scoreboard board;
  private final List<String> ranking;

  RaceTables(Scoreboard board) {
    this.board = board;
    ranking =
        board.solvers().stream()
            .sorted(
                Comparator.comparing(board::isDisqualified)
                    .thenComparingDouble(
                        name -> board.par2(Scoreboard.runsOf(name, board.formulas()))))
            .toList();
  }

  List<Table> tables() {
    List<Table> tables = new ArrayList<>(List.of(overall()));
    if (board.folders().size() > 1) {
      tables.add(byFolder());
    }
    List<String> qualified = ranking.stream().filter(name -> !board.isDisqualified(name)).toList();
    if (qualified.size() > 1) {
      tables.add(Differences.inPar2(board).table(qualified));
    }
    return tables;
  }

  /**
   * A row for each solver and a column for each set of formulas, in the size of a README's table.
   */
  Table summary(Map<String, List<Formula>> sets, Report.Figure figure) {
    List<String> columns = new ArrayList<>(List.of("solver"));
    List<List<Formula>> groups = new ArrayList<>();
    BiConsumer<String, List<Formula>> column =
        (name, formulas) -> {
          columns.add(Table.FIGURE + name + " (" + formulas.size() + ")");
          groups.add(formulas);
        };
    if (sets.size() != 1 || !sets.containsValue(board.formulas())) {
      sets.forEach(column);
    }
    column.accept("all", board.formulas());
    List<Formula> solvable = board.solvable(board.formulas());
    if (!solvable.isEmpty() && solvable.size() < board.formulas().size()) {
      column.accept("solvable", solvable);
    }
    List<List<String>> rows = new ArrayList<>();
    // The virtual best, which comes last, is best in PAR-2 alone.
    List<Competitor> shown =
        figure == Report.Figure.PAR_2 ? competitors() : competitors().subList(0, ranking.size());
    for (Competitor competitor : shown) {
      List<String> row = new ArrayList<>(List.of(competitor.label()));
      for (List<Formula> group : groups) {
        List<RunRecord> runs = competitor.runs().apply(group);
        row.add(cell(figure, runs) + " (" + solved(runs) + ")");
      }
      rows.add(row);
    }
    return new Table(
        "Summary",
        columns,
        rows,
        figure.meaning
            + ", and in brackets the runs solved. A heading gives the number of formulas.");
  }

  private String cell(Report.Figure figure, List<RunRecord> runs) {
    return switch (figure) {
      case PAR_2 -> Table.number(board.par2(runs));
      case SECONDS -> Table.number(Scoreboard.mean(runs, board.clock()::seconds));
      case MEGABYTES -> Table.figure(Scoreboard.mean(runs, run -> run.cost().peakMb()), 0);
    };
  }

  private static long solved(List<RunRecord> runs) {
    return runs.stream().filter(RunRecord::solved).count();
  }

  private Table overall() {
    List<String> columns = new ArrayList<>(List.of("solver"));
    columns.addAll(SCORES);
    for (Status status : Status.values()) {
      columns.add(Table.FIGURE + status);
    }
    List<List<String>> rows = new ArrayList<>();
    for (Competitor competitor : competitors()) {
      List<String> row = scores(competitor, board.formulas(), board.solvable(board.formulas()));
      List<RunRecord> runs = competitor.runs().apply(board.formulas());
      for (Status status : Status.values()) {
        row.add(Long.toString(runs.stream().filter(run -> run.status() == status).count()));
      }
      rows.add(row);
    }
    return new Table(
        "Ranking",
        columns,
        rows,
        "PAR-2 is the mean of seconds, with twice the time limit for an unsolved run. Solvable"
            + " formulas are those that a qualified solver solved with some seed.");
  }

  private Table byFolder() {
    List<String> columns = new ArrayList<>(List.of("folder", "solver"));
    columns.addAll(SCORES);
    List<List<String>> rows = new ArrayList<>();
    board
        .folders()
        .forEach((folder, formulas) -> {
          List<Formula> solvable = board.solvable(formulas);
          for (Competitor competitor : competitors()) {
            List<String> row = scores(competitor, formulas, solvable);
            row.addFirst(folder);
            rows.add(row);
          }
        });
    return new Table("By folder", columns, rows, "A dash: no formula of the folder is solvable.");
  }

  /** A solver or the virtual best, with the way to its runs on some formulas. */
  private record Competitor(String label, Function<List<Formula>, List<RunRecord>> runs) {}

  private List<Competitor> competitors() {
    List<Competitor> competitors = new ArrayList<>();
    for (String solver : ranking) {
      competitors.add(new Competitor(board.label(solver), some -> Scoreboard.runsOf(solver, some)));
    }
    if (board.qualified().size() > 1) {
      competitors.add(new Competitor(VIRTUAL_BEST, board::virtualBest));
    }
    return competitors;
  }

  private List<String> scores(Competitor competitor, List<Formula> all, List<Formula> solvable) {
    List<RunRecord> runs = competitor.runs().apply(all);
    return new ArrayList<>(
        List.of(
            competitor.label(),
            Integer.toString(runs.size()),
            Long.toString(solved(runs)),
            Table.figure(board.par2(runs), 3),
            Table.figure(board.par2(competitor.runs().apply(solvable)), 3)));
  }
}
