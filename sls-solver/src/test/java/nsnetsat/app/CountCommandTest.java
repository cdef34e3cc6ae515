package nsnetsat.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.count.CountResult;
import nsnetsat.internal.count.CountResult.Estimate;
import nsnetsat.internal.count.CountResult.Interval;
import nsnetsat.internal.count.CountResult.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CountCommandTest {
  private static final String TWO_CLAUSES = "p cnf 4 2\n1 2 0\n2 3 0\n";

  @Test
  void printsTheCompetitionsLines() {
    assertThat(count(TWO_CLAUSES).out())
        .containsExactly(
            "c o file -",
            "s SATISFIABLE",
            "c s type mc",
            "c s log10-estimate 1.00000000000000",
            "c s exact arb int 10");
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "exact", "bethe"})
  void anUnsatisfiableFormulaCountsZero(String method) {
    assertThat(count("p cnf 2 4\n1 2 0 1 -2 0 -1 2 0 -1 -2 0\n", "--method", method).out())
        .contains("s UNSATISFIABLE", "c s log10-estimate -inf", "c s exact arb int 0");
  }

  @Test
  void hugeCountsPrintInFull() {
    String formula = "p cnf 5000 1\n1 2 0\n";
    assertThat(count(formula).out())
        .contains("c s exact arb int " + BigInteger.valueOf(3).shiftLeft(4998))
        .contains("c s log10-estimate 1505.02503958330");
    assertThat(count(formula, "--method", "bethe").out())
        .contains("c s heuristic arb prec-sci 1.059e+1505", "s SATISFIABLE")
        .anyMatch(line -> line.contains("no guarantee"))
        .noneMatch(line -> line.contains("exact"));
  }

  @Test
  void projectsOnTheUnionOfBothKindsOfLine() {
    String formula = "c p show 1 0\nc ind 2 0\n" + TWO_CLAUSES;
    assertThat(count(formula).out()).contains("c s type pmc", "c s exact arb int 3");
    assertThat(count(formula, "--no-projection").out())
        .contains("c s type mc", "c s exact arb int 10");
    assertThat(count("c p show 0\n" + TWO_CLAUSES).out()).contains("c s exact arb int 1");
    assertRefused(count(formula, "--method", "bethe"), "cannot honour a projection");
    assertRefused(count("c ind 9 0\n" + TWO_CLAUSES), "variable 9");
  }

  /** Each formula is 1 2 0, -1 3 0 over four variables, and has 8 models. A ; ends a line. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          c MUST MULTIPLY BY 32 0 | mc | int 256
          c MUST MULTIPLY BY 2**5 | mc | int 256
          c\u00a0MUST\u00a0 MULTIPLY\u00a0BY\u00a0 2 | mc | int 16
          c t mc;c ind 1 0 | mc | int 8
          c t mc;c ind 1 2 | mc | int 8
          c t pmc;c ind 1 0 | pmc | int 2
          c t pmc;c ind 4 0;C P SHOW 1 2 0 | pmc | int 3
          c t is the time;c p = 400;c p cnf 9 9;c must be prose;c index | mc | int 8
          c t wmc | wmc | float 8
          c p weight 4 0.25 0 | wmc | float 4
          c p weight -2 1/4 0 | wmc | float 5
          c p weight 2 0 0 | wmc | float 2
          c t wpmc;c t pwmc;c p show 1 2 0;c p weight 1 0.9 0 | pwmc | float 1.9
          c p weight 1 0.25 0;c p weight -1 3/4 0;c p weight 2 5e-1 0;c p weight -2 .5 | wmc | float 2
          c p weight 4 1/3 0;c p weight -4 0 0 | wmc | float 1.333333333333333333333333333333333333333
          c p weight 4 1e-400 0;c p weight -4 2E-400 0 | wmc | float 1.2e-399
          c p weight 4 1 0;c p weight -4 -1 0 | wmc | float 0
          c p show 1 2 0;c p weight 1 10 0;c p weight -1 -30 0 | pwmc | float -10
          c t wmc;c MUST MULTIPLY BY 1/16 0 | wmc | float 0.5
          """)
  void followsDirectives(String lines, String type, String count) {
    Run run = count(withDirectives(lines), "--strict");
    assertThat(run.out()).contains("s SATISFIABLE", "c s type " + type, "c s exact arb " + count);
    assertThat(run.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          c p show 1;c 2 0 | line 2: this 'c p show' line does not end in 0
          c p show 1 0;c p show 2 3, 4 0 | line 3: this 'c p show' line holds '3,'
          c p\u00a0show 1\u00a02 0 | line 2: this 'c p show' line holds '1\\xc2\\xa02'
          c ind -1 0 | line 2: this 'c ind' line holds '-1'
          c ind 1 0 2 0 | line 2: this 'c ind' line goes on
          c p shwo 1 2 0 | line 2: unknown directive
          c p show1 2 0 | line 2: unknown directive
          c t wcm | line 2: a type line
          c t amc-complex | line 2: a type line
          c t mc;c t wmc | line 3: two different types
          c t pmc | line 2: 'c t pmc' needs
          c p weight 1 0,3 0 | line 2: a weight line
          c p weight 1 1/0 0 | line 2: a weight line
          c p weight 1 1e999999 0 | line 2: a weight line
          c p weight 0 0.3 0 | line 2: a weight line
          c p weight 1 0.3 0;c p weight 1 0.4 0 | line 3: literal 1 has another weight
          c p weight 1 1 0 | line 2: literal 1 has a weight and literal -1 has none
          c p weight 1 0.5 0;c p weight -2 3/2 0 | line 3: literal -2 has a weight and
          c p show 1 0;c p weight 1 -0.5 0 | line 3: literal 1 has a weight and
          c p weight -5 0.3 0 | line 2: a weight names variable 5
          w 1 0.3 | line 2: 'w' lines are not read
          c MUST MULTIPLY BY many | line 2: a multiplier is written
          c MUST MULTIPLY BY 0.5 0 | line 2: without weights
          c MUST MULTIPLY BY 2 0;c MUST MULTIPLY BY 2 0 | line 3: a second multiplier
          """)
  void aMalformedDirectiveIsAnErrorInCountingAlone(String lines, String cause) {
    assertRefused(count(withDirectives(lines)), cause);
    assertThat(Run.of(withDirectives(lines), "--init", "bp").exitCode()).isEqualTo(10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          c t mc;c p show 1 0 | int 8 | line 3: the projection is ignored
          c t mc;c p weight 1 0.5 0 | int 8 | line 3: the weights are ignored
          c p show 1 0;c p weight 4 2 0 | float 2 | line 3: weights outside
          c p show 1 0;c p weight 4 2 0;c p weight -4 3 0 | float 2 | line 3: weights outside
          """)
  void whatIsPassedOverIsAWarning(String lines, String count, String cause) {
    Run run = count(withDirectives(lines));
    assertThat(run.out()).contains("c s exact arb " + count);
    assertThat(run.err()).singleElement().asString().startsWith("warning").contains(cause);
    assertRefused(count(withDirectives(lines), "--strict"), cause);
  }

  @Test
  void aThirdNumberInTheHeaderIsTheSizeOfTheProjection() {
    String rest = "\nc p show 1 2 0\n1 2 0\n-1 3 0\n";
    assertThat(count("p cnf 4 2 2" + rest, "--strict").out()).contains("c s exact arb int 3");
    assertRefused(count("p cnf 4 2 3" + rest, "--strict"), "3 projected variables");
  }

  @Test
  void aNegativeSumHasItsOwnLogarithmAndEstimatorsRefuseWeights() {
    String formula = withDirectives("c p weight 4 -26 0;c p weight -4 1 0");
    assertThat(count(formula).out()).contains("c s neglog10-estimate 2.00000000000000");
    assertRefused(count(formula, "--method", "hashing"), "hashing cannot honour weights");
  }

  @Test
  void hashingStatesItsGuarantee() {
    String formula = "p cnf 12 2\n1 2 3 4 5 6 7 0\n-7 8 9 10 11 12 0\n";
    Run run = count(formula, "--method", "hashing", "--epsilon", "0.5", "--delta", "0.1");
    assertThat(run.out())
        .contains("c o estimate hashing (epsilon 0.5, delta 0.1)")
        .anyMatch(line -> line.endsWith("confidence-90 (guaranteed)"))
        .noneMatch(line -> line.contains("exact"));
    String number = run.lines("c s approx arb int ").get(0).replaceAll("\\D", "");
    assertThat(Integer.parseInt(number)).isBetween(4000 * 2 / 3, 4000 * 3 / 2);
    assertRefused(count(formula, "--method", "hashing", "--delta", "1"), "delta must be");
    assertRefused(count(formula, "--method", "exact", "--epsilon", "1"), "no effect");
  }

  @Test
  void digitsThatTakeTooLongAreRoundedAndNotCalledExact() {
    CountResult huge = new CountResult.Exact(BigInteger.ONE.shiftLeft(1_000_000));
    assertThat(CountLines.of(huge, "mc", () -> true).lines())
        .contains(
            "s SATISFIABLE",
            "c s log10-estimate 301029.995663981",
            "c s approx arb prec-sci 9.901e+301029")
        .noneMatch(line -> line.contains("exact"));
  }

  @Test
  void oneBadFileSpoilsOnlyItself(@TempDir Path folder) throws IOException {
    String good = Files.writeString(folder.resolve("good.cnf"), TWO_CLAUSES).toString();
    Run run = count("", good, folder.resolve("missing.cnf").toString(), good);
    assertThat(run.exitCode()).isOne();
    assertThat(run.lines("c o file")).hasSize(3);
    assertThat(run.lines("c s exact")).hasSize(2);
    assertThat(run.err()).singleElement().asString().contains("missing.cnf");
  }

  @Test
  void aLimitGivesUnknown() {
    Run run = Run.of(TWO_CLAUSES, "count", "--method", "exact", "--timeout", "1e-9");
    assertThat(run.exitCode()).isZero();
    assertThat(run.lines("s ")).containsExactly("s UNKNOWN");
  }

  @Test
  void anEstimateWithoutAModelIsUnknownAndItsIntervalRoundsOutwards() {
    Interval bounds = new Interval(Double.NEGATIVE_INFINITY, Math.log(1024), 1);
    Estimate estimate = new Estimate(Math.log(999.99), Source.NSNET, Optional.of(bounds), false);
    assertThat(CountLines.of(estimate, "mc", Stop.NEVER).lines())
        .contains(
            "s UNKNOWN",
            "c o log10-interval -inf 3.0103 bounds (certain)",
            "c s heuristic arb prec-sci 1.000e+3");
  }

  private static String withDirectives(String lines) {
    return "p cnf 4 2\n" + lines.replace(';', '\n') + "\n1 2 0\n-1 3 0\n";
  }

  private static void assertRefused(Run run, String cause) {
    assertThat(run.exitCode()).isOne();
    assertThat(run.lines("s ")).isEmpty();
    assertThat(run.err()).last().asString().startsWith("error").contains(cause);
  }

  private static Run count(String input, String... words) {
    return Run.of(
        input,
        Stream.concat(Stream.of("count", "--timeout", "1e5"), Stream.of(words))
            .toArray(String[]::new));
  }
}
