package nsnetsat.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import nsnetsat.internal.count.CountResult.Estimate;
import nsnetsat.internal.count.CountResult.Interval;
import nsnetsat.internal.count.CountResult.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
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
            "c s log10-estimate 1.0000",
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
        .contains("c s log10-estimate 1505.0250");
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

  @ParameterizedTest
  @ValueSource(strings = {"c p weight 1 0.3 0\n", "w 1 0.3\n"})
  void refusesWeights(String line) {
    assertRefused(count(TWO_CLAUSES + line, "--no-projection"), ":4: weighted counting");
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
    Interval bounds = new Interval(Interval.Kind.BOUNDS, Double.NEGATIVE_INFINITY, Math.log(1024));
    Estimate estimate = new Estimate(Math.log(999.99), Source.NSNET, Optional.of(bounds), false);
    assertThat(CountLines.of(estimate, false).lines())
        .contains(
            "s UNKNOWN",
            "c o log10-interval -inf 3.0103 bounds (certain)",
            "c s heuristic arb prec-sci 1.000e+3");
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
