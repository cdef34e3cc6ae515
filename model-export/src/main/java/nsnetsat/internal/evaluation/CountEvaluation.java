package nsnetsat.internal.evaluation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.count.CountResult;
import nsnetsat.internal.count.Counter;
import nsnetsat.internal.count.exact.Counts;
import nsnetsat.internal.countnet.CountedFormula;
import nsnetsat.internal.dimacs.Directives;
import nsnetsat.internal.display.Table;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** One counting method's answers on formulas of known count, and the table of their errors. */
record CountEvaluation(String method, List<CountEvaluation.Trial> trials) {
  static final List<String> HEADER =
      List.of(
          "method",
          "family",
          "formulas",
          "exact",
          "unanswered",
          "RMSE",
          "bias",
          "covered",
          "ms each");

  // Labels keep a count's logarithm as a double.
  private static final double ROUNDING = 1e-9;

  /** One answer. */
  record Trial(CountedFormula formula, CountResult result, double seconds) {
    /** Not a number if there is no answer. */
    double lnCount() {
      return switch (result) {
        case CountResult.Exact exact -> Counts.ln(exact.count());
        case CountResult.Estimate estimate -> estimate.lnCount();
        default -> Double.NaN;
      };
    }

    boolean contradictsLabel() {
      return result instanceof CountResult.Exact && !within(lnCount(), lnCount());
    }

    private boolean within(double low, double high) {
      double slack = ROUNDING * (1 + formula.lnCount());
      return low - slack <= formula.lnCount() && formula.lnCount() <= high + slack;
    }
  }

  CountEvaluation(String method) {
    this(method, new ArrayList<>());
  }

  Trial run(Counter counter, CountedFormula formula, Consumer<String> warnings) {
    long start = System.nanoTime();
    CountResult result =
        counter.count(formula.cnf(), Directives.NONE, counter.startClock(Stop.NEVER), warnings);
    if (result instanceof CountResult.Approximate approximate) {
      result = approximate.asEstimate();
    }
    Trial trial = new Trial(formula, result, (System.nanoTime() - start) / 1e9);
    trials.add(trial);
    return trial;
  }

  /** A row for each family, and one for each whole set. */
  List<List<String>> rows() {
    List<List<String>> rows = new ArrayList<>();
    grouped(trials, CountedFormula::set)
        .forEach((set, ofSet) -> {
          grouped(ofSet, CountedFormula::family)
              .forEach((family, ofFamily) -> rows.add(row(family, ofFamily)));
          rows.add(row("all of " + set, ofSet));
        });
    return rows;
  }

  private List<String> row(String name, List<Trial> group) {
    SummaryStatistics errors = new SummaryStatistics();
    int exact = 0;
    int none = 0;
    int intervals = 0;
    int covered = 0;
    for (Trial trial : group) {
      if (Double.isNaN(trial.lnCount())) {
        none++;
      } else {
        errors.addValue(trial.lnCount() - trial.formula.lnCount());
      }
      exact += trial.result instanceof CountResult.Exact ? 1 : 0;
      if (trial.result instanceof CountResult.Estimate estimate
          && estimate.interval().isPresent()) {
        intervals++;
        covered +=
            trial.within(estimate.interval().get().low(), estimate.interval().get().high()) ? 1 : 0;
      }
    }
    return List.of(
        method,
        name,
        String.valueOf(group.size()),
        String.valueOf(exact),
        String.valueOf(none),
        Table.number(errors.getQuadraticMean()),
        Table.number(errors.getMean()),
        intervals == 0 ? "-" : covered + " of " + intervals,
        Table.number(1000 * group.stream().mapToDouble(Trial::seconds).average().orElseThrow()));
  }

  private static Map<String, List<Trial>> grouped(
      List<Trial> trials, Function<CountedFormula, String> key) {
    return trials.stream()
        .collect(
            Collectors.groupingBy(
                trial -> key.apply(trial.formula), LinkedHashMap::new, Collectors.toList()));
  }
}
