package nsnetsat.internal.bench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import nsnetsat.internal.bench.experiment.Experiment;
import nsnetsat.internal.bench.experiment.Experiment.Limits;
import nsnetsat.internal.bench.experiment.Experiment.SolverCommand;
import nsnetsat.internal.bench.experiment.RunRecord;
import nsnetsat.internal.bench.experiment.RunRecord.Status;
import nsnetsat.internal.bench.race.CommandWords;
import nsnetsat.internal.display.Table;

/** What a reader must know before trusting the scores. */
final class Caveats {
  /** Two jobs on one core get half of it each, and a solver alone nearly all. */
  private static final double STARVED = 0.75;

  /** In a shorter run, starting the process and waiting for the disk weigh too much. */
  private static final double SHORTEST_JUDGED_SECONDS = 1;

  private Caveats() {}

  /** Size and limits in one line, and whatever casts doubt on the scores. */
  static String headline(Scoreboard board) {
    return extent(board)
        + (board.clock() == Clock.CPU ? " Scores are in CPU time." : "")
        + starvation(board)
        + nothingSolved(board);
  }

  private static String starvation(Scoreboard board) {
    double[] shares =
        board.results().stream()
            .map(RunRecord::cost)
            .filter(cost -> cost.seconds() >= SHORTEST_JUDGED_SECONDS)
            .mapToDouble(
                cost -> Objects.requireNonNullElse(cost.cpuSeconds(), Double.NaN) / cost.seconds())
            .filter(share -> share < STARVED)
            .toArray();
    if (shares.length == 0) {
      return "";
    }
    long percent = Math.round(100 * Arrays.stream(shares).sum() / shares.length);
    return " WARNING: %s of the runs got far less than a core, %s %% of one on average:"
            .formatted(shares.length, percent)
        + " the machine was busy, or the solvers waited."
        + (board.clock() == Clock.WALL ? " Use fewer --jobs, or --cpu-timeout." : "");
  }

  private static String nothingSolved(Scoreboard board) {
    if (board.formulas().isEmpty() || !board.solvers().stream().allMatch(board::solvedNothing)) {
      return "";
    }
    return " INCONCLUSIVE: nothing was solved; raise "
        + (board.isComparison() ? "--max-flips, or take smaller" : "the limits, or take easier")
        + " formulas.";
  }

  private static String extent(Scoreboard board) {
    int done = board.results().size();
    String size = "Runs: " + done + ". Formulas: " + board.attempted().size();
    int common = Scoreboard.runsOf(board.solvers().getFirst(), board.formulas()).size();
    String scored =
        (long) common * board.solvers().size() == done
            ? ""
            : " Scored over the runs that all solvers have: " + common + " each.";
    if (board.experiment().isEmpty()) {
      return "%s. No experiment.json: the longest run, %s s, is taken as the time limit.%s"
          .formatted(size, Table.plain(board.timeout()), scored);
    }
    Experiment experiment = board.experiment().orElseThrow();
    long planned =
        (long) experiment.runs() * experiment.solvers().size() * experiment.instances().size();
    return (done < planned ? "UNFINISHED, of " + planned + " runs. " : "")
        + "%s. Limits: %s.".formatted(size, limits(experiment.limits()))
        + (experiment.checker() == null ? "" : " UNSAT counts only with a checked proof.")
        + scored;
  }

  static Table setUp(Scoreboard board, List<String> machines) {
    List<List<String>> rows = new ArrayList<>();
    machines.forEach(machine -> rows.add(List.of("machine", machine)));
    if (board.experiment().isPresent()) {
      Experiment experiment = board.experiment().orElseThrow();
      long last = experiment.lastSeed();
      rows.add(List.of("limits", limits(experiment.limits())));
      rows.add(
          List.of("seeds", experiment.firstSeed() + (experiment.runs() > 1 ? " to " + last : "")));
      if (experiment.checker() != null) {
        rows.add(List.of("proof checker", CommandWords.join(experiment.checker().command())));
      }
      for (SolverCommand solver : experiment.solvers()) {
        rows.add(List.of("command of " + solver.name(), CommandWords.join(solver.command())));
      }
    }
    return new Table(
        "Set-up", List.of("what", "value"), rows, "experiment.json has the checksums.");
  }

  /** Runs with a note, the wrong answers first. */
  static Optional<Table> flagged(Scoreboard board, int most) {
    List<RunRecord> flagged =
        board.results().stream()
            .filter(run -> !run.note().isEmpty())
            .sorted(Comparator.comparing(run -> run.status() != Status.WRONG))
            .toList();
    if (flagged.isEmpty()) {
      return Optional.empty();
    }
    List<String> columns = List.of("solver", "formula", ">seed", "status", "why");
    List<List<String>> rows = flagged.stream().limit(most).map(Caveats::row).toList();
    String note =
        rows.size() + " of " + flagged.size() + "; results.csv has all, and their output files.";
    return Optional.of(new Table("Flagged runs", columns, rows, note));
  }

  private static List<String> row(RunRecord run) {
    RunRecord.Key key = run.key();
    return List.of(
        key.solver(), key.instance(), Long.toString(key.seed()), run.status().name(), run.note());
  }

  private static String limits(Limits limits) {
    List<String> parts = new ArrayList<>();
    if (limits.cpuSeconds() != null) {
      parts.add(Table.plain(limits.cpuSeconds()) + " s of CPU time");
    }
    if (limits.seconds() != null) {
      parts.add(Table.plain(limits.seconds()) + " s of wall-clock time");
    }
    if (limits.megabytes() != null) {
      parts.add(limits.megabytes() + " MB");
    }
    if (limits.flips() != null) {
      parts.add(limits.flips() + " flips");
    }
    return String.join(", ", parts);
  }
}
