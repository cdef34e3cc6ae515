package nsnetsat.internal.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import nsnetsat.internal.bench.experiment.RunRecord;
import nsnetsat.internal.bench.experiment.RunRecord.Status;

/**
 * Rising step curves, one a solver, for the page and for an image alike.
 *
 * @param name of the image file, without its suffix
 */
record Plot(String name, String title, Axis x, Axis y, List<Curve> curves) {
  /** Okabe and Ito's colours, which stay apart for colour-blind readers, and three more. */
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#882255",
          "#999933", "#332288");

  private static final String PALE_GREY = "#cccccc";
  private static final int MOST_POINTS = 1000;
  private static final double SHORTEST_SECONDS = 1e-6;
  private static final double MOST_LINEAR_FLIPS = 1000;

  record Axis(String label, boolean logarithmic) {}

  /** How a curve is drawn. A band is wide and lies beneath the lines, which mostly run along it. */
  enum Style {
    SOLID,
    DASHED,
    BAND
  }

  /** Each point is {x, y}. */
  record Curve(String name, String colour, Style style, List<double[]> points) {}

  static List<Plot> of(Scoreboard board) {
    List<Plot> plots = new ArrayList<>(List.of(cactus(board)));
    flips(board).ifPresent(plot -> plots.add(board.isComparison() ? 0 : 1, plot));
    return plots;
  }

  private static Plot cactus(Scoreboard board) {
    List<Curve> curves = new ArrayList<>();
    for (String solver : board.solvers()) {
      curves.add(
          curve(board, solver, bySeconds(board, Scoreboard.runsOf(solver, board.formulas()))));
    }
    if (!board.isComparison() && board.qualified().size() > 1) {
      List<double[]> best = bySeconds(board, board.virtualBest(board.formulas()));
      curves.add(new Curve(RaceTables.VIRTUAL_BEST, PALE_GREY, Style.BAND, best));
    }
    return new Plot(
        "cactus",
        "Cactus plot",
        new Axis("runs solved", false),
        new Axis(board.clock().unit(), true),
        curves);
  }

  private static List<double[]> bySeconds(Scoreboard board, List<RunRecord> runs) {
    double[] seconds =
        runs.stream()
            .filter(RunRecord::solved)
            .mapToDouble(run -> Math.max(SHORTEST_SECONDS, board.clock().seconds(run)))
            .sorted()
            .toArray();
    return steps(seconds, count -> count).stream().map(p -> new double[] {p[1], p[0]}).toList();
  }

  /**
   * Only if some solver reports its flips. No flip solves a refuted formula, so those are left out.
   */
  private static Optional<Plot> flips(Scoreboard board) {
    List<Scoreboard.Formula> unrefuted =
        board.formulas().stream()
            .filter(formula ->
                board.qualified().stream()
                    .flatMap(solver -> formula.runsOf(solver).stream())
                    .noneMatch(run -> run.status() == Status.UNSAT))
            .toList();
    double most =
        board.solvers().stream()
            .flatMap(solver -> Scoreboard.runsOf(solver, unrefuted).stream())
            .mapToDouble(Plot::flipsOf)
            .max()
            .orElse(0);
    boolean logarithmic = most > MOST_LINEAR_FLIPS;
    List<Curve> curves = new ArrayList<>();
    for (String solver : board.solvers()) {
      List<RunRecord> runs = Scoreboard.runsOf(solver, unrefuted);
      double[] flips =
          runs.stream()
              .filter(run -> run.status() == Status.SAT && run.cost().flips() != null)
              .mapToDouble(run -> Math.max(logarithmic ? 1 : 0, flipsOf(run)))
              .sorted()
              .toArray();
      if (flips.length > 0) {
        List<double[]> points = steps(flips, count -> 100 * count / runs.size());
        points.add(new double[] {most, points.getLast()[1]});
        curves.add(curve(board, solver, points));
      }
    }
    Axis x = new Axis("flips", logarithmic);
    Plot plot = new Plot("flips", "Solved against flips", x, new Axis("solved, %", false), curves);
    return curves.isEmpty() ? Optional.empty() : Optional.of(plot);
  }

  static double flipsOf(RunRecord run) {
    return Objects.requireNonNullElse(run.cost().flips(), 0L);
  }

  /** For distinct values, {value, height of the number of values up to it}, thinned if many. */
  private static List<double[]> steps(double[] sorted, DoubleUnaryOperator height) {
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < sorted.length; i++) {
      if (i + 1 == sorted.length || sorted[i + 1] > sorted[i]) {
        points.add(new double[] {sorted[i], height.applyAsDouble(i + 1)});
      }
    }
    int stride = points.size() / MOST_POINTS + 1;
    List<double[]> thinned = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      if (i % stride == 0 || i + 1 == points.size()) {
        thinned.add(points.get(i));
      }
    }
    return thinned;
  }

  private static Curve curve(Scoreboard board, String solver, List<double[]> points) {
    int index = board.solvers().indexOf(solver);
    return new Curve(
        board.label(solver),
        COLOURS.get(index % COLOURS.size()),
        index < COLOURS.size() ? Style.SOLID : Style.DASHED,
        points);
  }
}
