package nsnetsat.internal.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.data.Example;
import nsnetsat.internal.display.Table;
import nsnetsat.internal.estimation.Estimator;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** Measures the paper's four tables on solving, row by row. */
final class PaperTables {
  private static final List<Integer> ROUNDS = List.of(10, 20, 50, 100, 200, 500);
  private static final List<String> LARGE = List.of("start", "SR", "3-SAT", "CA", "all");

  private final List<List<Example>> small;
  private final List<List<Example>> large;
  private final int runs;
  private final int sample;
  private final Table initial =
      new Table(
          "Solved by the rounded marginals after 10 rounds, %",
          List.of("method", "small SR", "3-SAT", "CA", "mean", "large SR", "3-SAT", "CA", "mean"));
  private final Table byRounds;
  private final Table searchSolved;
  private final Table searchFlips =
      new Table("Sparrow's mean flips on the formulas that it solved", LARGE);

  /**
   * Takes the SR, 3-SAT and CA formulas of each size.
   *
   * @param sample how many formulas of each set are followed for 500 rounds
   */
  PaperTables(List<List<Example>> small, List<List<Example>> large, int runs, int sample) {
    this.small = small;
    this.large = large;
    this.runs = runs;
    this.sample = sample;
    byRounds =
        new Table(
            "Solved by the rounded marginals after T rounds, %: the mean over all six sets, of at most "
                + sample
                + " formulas each",
            Stream.concat(Stream.of("method"), ROUNDS.stream().map(t -> "T = " + t)).toList());
    searchSolved =
        new Table(
            "Large sets solved by Sparrow in 100 flips, %: mean and deviation over "
                + runs
                + " runs",
            LARGE);
  }

  /** How many times {@link #add} reports progress. */
  long work() {
    return allSets().mapToLong(set -> set.size() + (long) Math.min(sample, set.size())).sum();
  }

  void addRandomStart() {
    List<Score> scores = new ArrayList<>();
    for (List<Example> set : large) {
      Score score = new Score(runs);
      set.forEach(e -> score.add(e, Estimator.RANDOM.marginals(e.cnf(), 0, Stop.NEVER)));
      scores.add(score);
    }
    addSearch(Published.RANDOM, scores);
  }

  void add(Published paper, Method method, Runnable progress) {
    List<Integer> ten = ROUNDS.subList(0, 1);
    List<Score> onSmall =
        small.stream().map(set -> method.measure(set, ten, 0, progress).getFirst()).toList();
    List<Score> onLarge =
        large.stream().map(set -> method.measure(set, ten, runs, progress).getFirst()).toList();
    DoubleStream shares = DoubleStream.concat(solvedWithMean(onSmall), solvedWithMean(onLarge));
    initial.add(row(paper, shares.mapToObj(Table::number), paper.initial()));
    addSearch(paper, onLarge);

    double[] means = new double[ROUNDS.size()];
    for (List<Example> set : allSets().toList()) {
      List<Example> sampled = set.subList(0, Math.min(sample, set.size()));
      List<Score> scores = method.measure(sampled, ROUNDS, 0, progress);
      for (int i = 0; i < means.length; i++) {
        means[i] += scores.get(i).solved() / (small.size() + large.size());
      }
    }
    byRounds.add(row(paper, DoubleStream.of(means).mapToObj(Table::number), paper.byRounds()));
  }

  void print(Console console) {
    console.line("The paper's figures are in brackets.\n");
    Stream.of(initial, byRounds, searchSolved, searchFlips).forEach(table -> table.print(console));
  }

  private void addSearch(Published paper, List<Score> scores) {
    List<List<Score>> columns =
        Stream.concat(scores.stream().map(List::of), Stream.of(scores)).toList();
    searchSolved.add(row(paper, columns.stream().map(this::spread), paper.searchSolved()));
    searchFlips.add(
        row(paper, columns.stream().map(Score::meanFlips).map(Table::number), paper.searchFlips()));
  }

  private String spread(List<Score> sets) {
    SummaryStatistics byRun = new SummaryStatistics();
    IntStream.range(0, runs)
        .mapToDouble(run -> sets.stream().mapToDouble(s -> s.solvedBySparrow(run)).sum())
        .forEach(sum -> byRun.addValue(sum / sets.size()));
    return Table.number(byRun.getMean()) + " +- " + Table.number(byRun.getStandardDeviation());
  }

  private static DoubleStream solvedWithMean(List<Score> scores) {
    double[] shares = scores.stream().mapToDouble(Score::solved).toArray();
    return DoubleStream.concat(
        DoubleStream.of(shares), DoubleStream.of(DoubleStream.of(shares).sum() / shares.length));
  }

  private static List<String> row(Published paper, Stream<String> ours, List<Double> theirs) {
    List<String> cells = new ArrayList<>(ours.toList());
    for (int i = 0; i < theirs.size(); i++) {
      cells.set(i, cells.get(i) + " (" + Table.number(theirs.get(i)) + ")");
    }
    cells.addFirst(paper.name());
    return cells;
  }

  private Stream<List<Example>> allSets() {
    return Stream.concat(small.stream(), large.stream());
  }

  /**
   * The rows of the paper's tables with the figures that Li and Si (NeurIPS 2022) published, for
   * display beside ours. A row that the paper lacks has none.
   *
   * @param initial SR, 3-SAT, CA and their mean, for the small sets and then the large
   * @param byRounds the mean over all six sets after 10, 20, 50, 100, 200 and 500 rounds
   * @param searchSolved SR, 3-SAT, CA and their mean, for the large sets
   * @param searchFlips the same, over the runs that solved their formula
   */
  record Published(
      String name,
      List<Double> initial,
      List<Double> byRounds,
      List<Double> searchSolved,
      List<Double> searchFlips) {
    static final Published RANDOM =
        new Published(
            "random",
            List.of(),
            List.of(),
            List.of(8.77, 11.48, 54.25, 24.83),
            List.of(60.68, 58.59, 56.82, 57.55));
    static final Published BP =
        new Published(
            "BP",
            List.of(49.65, 51.43, 36.45, 45.84, 5.97, 7.18, 6.59, 6.58),
            List.of(26.21, 30.49, 32.90, 34.34, 30.95, 21.29),
            List.of(27.76, 35.30, 84.89, 49.32),
            List.of(19.32, 17.27, 18.76, 18.51));
    static final Published NEUROSAT_ASSIGNMENT =
        new Published(
            "NeuroSAT, assignment",
            List.of(44.16, 43.74, 35.37, 41.09, 1.60, 2.52, 1.64, 1.92),
            List.of(21.51, 25.66, 24.14, 23.10, 22.15, 22.43),
            List.of(),
            List.of());
    static final Published NSNET_ASSIGNMENT =
        new Published(
            "NSNet, assignment",
            List.of(39.62, 57.63, 47.20, 48.15, 3.37, 8.13, 3.61, 5.03),
            List.of(26.59, 20.75, 21.18, 21.40, 21.59, 21.78),
            List.of(),
            List.of());
    static final Published NEUROSAT_MARGINAL =
        new Published(
            "NeuroSAT, marginal",
            List.of(47.77, 48.60, 50.97, 49.11, 1.99, 3.18, 5.61, 3.59),
            List.of(26.35, 30.89, 28.41, 31.10, 33.35, 35.21),
            List.of(22.04, 29.03, 83.64, 44.90),
            List.of(26.45, 22.59, 18.87, 20.91));
    static final Published NSNET_MARGINAL =
        new Published(
            "NSNet, marginal",
            List.of(63.16, 63.52, 56.30, 60.99, 9.13, 12.07, 8.08, 9.76),
            List.of(35.38, 40.06, 41.43, 41.88, 42.66, 42.97),
            List.of(29.66, 37.24, 86.13, 51.01),
            List.of(16.28, 14.16, 15.86, 15.53));
    static final Published SHIPPED =
        new Published("shipped", List.of(), List.of(), List.of(), List.of());
  }
}
