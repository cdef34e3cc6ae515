package nsnetsat.internal.evaluation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import nsnetsat.internal.cli.Arguments;
import nsnetsat.internal.cli.CommonFlags;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cli.Flag;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.count.CountMethod;
import nsnetsat.internal.count.CountSettings;
import nsnetsat.internal.count.Counter;
import nsnetsat.internal.count.hashing.Guarantee;
import nsnetsat.internal.countnet.CountedFormula;
import nsnetsat.internal.display.ProgressMeter;
import nsnetsat.internal.display.Table;

/** The part of {@code nsnet-train evaluate} that judges counts. */
final class CountReport {
  private static final Flag METHOD =
      Flag.value(
          "method", "M,...", "judge counts, not marginals: nsnet, bethe, auto, exact or hashing");

  private static final Flag TIMEOUT = Flag.value("timeout", "SECONDS", "for each count");
  private static final Flag PLOT =
      Flag.value("plot", "FILE", "a PNG of the estimated counts against the true ones");

  /** Any of them selects this report. */
  static final List<Flag> FLAGS =
      List.of(METHOD, CountedFormula.COUNTS, TIMEOUT, CommonFlags.BACKBONE, PLOT);

  private CountReport() {}

  /**
   * Prints the errors in ln(count), over all variables. The exit code is 1 if an exact count
   * differs from its label.
   *
   * @param models the networks for {@code nsnet}: files, or {@code shipped}
   */
  static int run(Arguments arguments, List<String> models, Console console) throws IOException {
    Map<String, CountSettings> methods = methods(arguments, models);
    List<CountedFormula> formulas = CountedFormula.read(arguments, console::warning);
    List<CountEvaluation> evaluations = new ArrayList<>();
    Table table = new Table("Errors in ln(count)", CountEvaluation.HEADER);
    int code = 0;
    for (Map.Entry<String, CountSettings> method : methods.entrySet()) {
      CountEvaluation evaluation = new CountEvaluation(method.getKey());
      try (Counter counter = new Counter(method.getValue());
          ProgressMeter bar = new ProgressMeter(method.getKey(), formulas.size(), console)) {
        for (CountedFormula formula : formulas) {
          if (evaluation.run(counter, formula, console::warning).contradictsLabel()) {
            console.error(formula.name() + ": the exact count differs from its label");
            code = 1;
          }
          bar.step();
        }
      }
      evaluation.rows().forEach(table::add);
      evaluations.add(evaluation);
    }
    table.print(console);
    if (arguments.has(PLOT)) {
      EstimatePlot.write(evaluations, arguments.path(PLOT));
    }
    return code;
  }

  private static Map<String, CountSettings> methods(Arguments arguments, List<String> models) {
    Map<String, CountSettings> methods = new LinkedHashMap<>();
    for (String word : arguments.text(METHOD).split(",", -1)) {
      CountMethod method =
          Arrays.stream(CountMethod.values())
              .filter(each -> Arguments.word(each).equals(word))
              .findFirst()
              .orElseThrow(() ->
                  new BadInputException("no counting method is called '" + word + "'; see --help"));
      for (String model : method == CountMethod.NSNET ? models : List.of(Method.SHIPPED)) {
        Path file = Method.model(model);
        methods.put(
            file == null ? word : model,
            new CountSettings(
                method,
                arguments.has(TIMEOUT) ? arguments.seconds(TIMEOUT) : null,
                0,
                Guarantee.USUAL,
                CommonFlags.backboneConflicts(arguments),
                CommonFlags.request(file, arguments)));
      }
    }
    return methods;
  }
}
