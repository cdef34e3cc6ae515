package nsnetsat.internal.evaluation;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import nsnetsat.internal.bench.compare.SparrowRun;
import nsnetsat.internal.bench.experiment.RunRecord.Status;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.data.Example;
import nsnetsat.internal.data.Label;

/**
 * How good estimated marginals are, over a number of formulas: rounded, and as the start of the
 * runs of Sparrow that {@code nsnet-bench compare} makes, which is the paper's second measure.
 */
public final class Score {
  /** Keeps the divergence finite when an estimate has rounded to 0 or 1. */
  private static final double MARGIN = 1e-9;

  private int formulas;
  private int solved;
  private double broken;
  private double logBroken;
  private int labelled;
  private double divergence;
  private final int[] solvedByRun;
  private long flipsWhenSolved;

  /** Makes so many runs of Sparrow on each formula. */
  public Score(int runs) {
    solvedByRun = new int[runs];
  }

  public void add(Example example, double[] marginals) {
    int unsatisfied = example.cnf().unsatisfied(round(marginals));
    formulas++;
    solved += unsatisfied == 0 ? 1 : 0;
    broken += unsatisfied;
    logBroken += Math.log1p(unsatisfied);
    Label label = example.label();
    if (label != null && label.isCounted() && marginals.length > 0) {
      labelled++;
      double[] exact = label.marginals();
      for (int v = 0; v < marginals.length; v++) {
        double both = surprise(exact[v], marginals[v]) + surprise(1 - exact[v], 1 - marginals[v]);
        divergence += both / marginals.length;
      }
    }
    search(example.cnf(), marginals);
  }

  private void search(Cnf cnf, double[] marginals) {
    for (int run = 0; run < solvedByRun.length; run++) {
      SparrowRun result =
          SparrowRun.of(
              cnf, marginals, SparrowRun.PAPER_FLIPS, SparrowRun.PAPER_SMOOTHING, run + 1L);
      if (result.status() == Status.SAT) {
        solvedByRun[run]++;
        flipsWhenSolved += result.flips();
      }
    }
  }

  /** The paper's rounding: a half goes up. */
  private static boolean[] round(double[] marginals) {
    boolean[] assignment = new boolean[marginals.length];
    for (int v = 0; v < marginals.length; v++) {
      assignment[v] = marginals[v] >= 0.5;
    }
    return assignment;
  }

  /** The share of formulas that the rounded marginals satisfy, in percent. */
  public double solved() {
    return 100.0 * solved / formulas;
  }

  /** The mean number of clauses that the rounded marginals break. */
  public double broken() {
    return broken / formulas;
  }

  /** The mean of ln(1 + broken clauses), which still moves when nothing is solved. */
  public double error() {
    return logBroken / formulas;
  }

  /** The mean KL divergence from the exact marginals, in nats a variable; a dash without labels. */
  public String divergence() {
    return labelled == 0 ? "-" : String.format(Locale.ROOT, "%.4f", divergence / labelled);
  }

  /** The share that Sparrow solves in one run, in percent. */
  double solvedBySparrow(int run) {
    return 100.0 * solvedByRun[run] / formulas;
  }

  /** The mean of that over the runs. */
  public double solvedBySparrow() {
    return IntStream.range(0, solvedByRun.length)
        .mapToDouble(this::solvedBySparrow)
        .average()
        .orElse(0);
  }

  /** Sparrow's mean flips in the runs that found a model. */
  static double meanFlips(List<Score> scores) {
    double flips = scores.stream().mapToLong(score -> score.flipsWhenSolved).sum();
    return flips / scores.stream().flatMapToInt(score -> IntStream.of(score.solvedByRun)).sum();
  }

  private static double surprise(double exact, double estimate) {
    return exact <= 0 ? 0 : exact * Math.log(exact / Math.max(estimate, MARGIN));
  }
}
