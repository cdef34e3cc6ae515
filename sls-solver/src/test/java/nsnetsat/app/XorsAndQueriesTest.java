package nsnetsat.app;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsnetsat.Formula;
import nsnetsat.Marginals;
import nsnetsat.Options;
import nsnetsat.Solver;
import nsnetsat.internal.cnf.Formulas;
import nsnetsat.internal.dimacs.DimacsWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** XOR lines, {@code --assume} and iCNF against enumeration. An assignment is a bit mask. */
class XorsAndQueriesTest {
  private static final int SEEDS = Integer.getInteger("seeds", 60);
  private static final int VARIABLES = 9;
  private static final String STEPS = "p inccnf\n-1 2 0\n-2 3 0\na 1 -3 0\na 1 4 0\na -1 0\n";

  /** A line of a file: a clause, or after {@code x} an XOR, or after {@code a} a query. */
  private record Row(String letter, List<Integer> literals) {
    static Row random(String letter, int length, SplittableRandom random) {
      IntStream signed = random.ints(length, -VARIABLES, VARIABLES).map(v -> v < 0 ? v : v + 1);
      return new Row(letter, signed.boxed().toList());
    }

    boolean holds(int mask) {
      long held =
          literals.stream().filter(l -> (mask >> (Math.abs(l) - 1) & 1) == 1 == l > 0).count();
      return switch (letter) {
        case "x" -> held % 2 == 1;
        case "a" -> held == literals.size();
        default -> held > 0;
      };
    }

    String words() {
      return literals.stream().map(literal -> literal + " ").collect(joining());
    }
  }

  @Test
  void xorsAreSolvedAndCounted() {
    int satisfiable = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      List<Row> rows = randomFormula(new SplittableRandom(seed));
      int[] models = models(rows);
      satisfiable += Integer.signum(models.length);
      String strategy = seed % 2 == 0 ? "auto" : "cdcl";

      assertAnswer(Run.of(cnf(rows), "--init", "bp", "--strict", "--strategy", strategy), models);
      assertThat(Run.of(cnf(rows), "count", "--method", "exact").out())
          .contains("c s type mc", "c s exact arb int " + models.length);
      long projected = Arrays.stream(models).map(mask -> mask & 7).distinct().count();
      assertThat(Run.of(cnf(rows) + "c p show 1 2 3 0\n", "count", "--method", "exact").out())
          .contains("c s exact arb int " + projected);
      List<String> marginals = Run.of(cnf(rows), "marginals", "--init", "exact").lines("m ");
      assertThat(marginals).hasSize(models.length > 0 ? VARIABLES : 0);
      for (String line : marginals) {
        int bit = 1 << (Integer.parseInt(line.split(" ", -1)[1]) - 1);
        double share = Arrays.stream(models).filter(mask -> (mask & bit) != 0).count();
        assertThat(Double.parseDouble(line.split(" ", -1)[2]))
            .isCloseTo(share / models.length, within(1e-8));
      }
    }
    assertThat(satisfiable).isBetween(SEEDS / 4, SEEDS - 1);
  }

  @Test
  void aCoreIsSomeOfTheAssumptionsAndHasNoModel() {
    int smaller = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<Row> rows = randomFormula(random);
      Row assumed = Row.random("a", random.nextInt(6), random);
      int[] models = models(with(rows, assumed));

      Run run = Run.of(cnf(rows), "--init", "bp", "--assume", assumed.words());

      assertAnswer(run, models);
      assertThat(run.lines("c core ")).hasSize(models.length > 0 ? 0 : 1);
      if (models.length == 0) {
        String[] words = run.lines("c core ").get(0).split(" ", -1);
        List<Integer> core =
            Arrays.stream(words, 2, words.length - 1).map(Integer::valueOf).toList();
        assertThat(words).endsWith("0");
        assertThat(core).doesNotHaveDuplicates().isSubsetOf(assumed.literals());
        assertThat(models(with(rows, new Row("a", core)))).isEmpty();
        smaller += core.size() < assumed.literals().stream().distinct().count() ? 1 : 0;
      }
    }
    assertThat(smaller).isPositive();
  }

  @Test
  void eachQueryIsAboutTheLinesBeforeIt() {
    for (int seed = 0; seed < SEEDS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<Row> rows = randomFormula(random);
      rows.add(new Row("", List.of(VARIABLES, -VARIABLES)));
      for (int q = 0; q < 4; q++) {
        rows.add(rows.size() - random.nextInt(4), Row.random("a", random.nextInt(7), random));
      }
      List<Row> before = new ArrayList<>();
      List<String> expected = new ArrayList<>();
      int[] models = {};
      for (Row row : rows) {
        if (!row.letter().equals("a")) {
          before.add(row);
        } else if (models.length == 0) {
          models = models(with(before, row));
          String status = models.length > 0 ? " SATISFIABLE" : " UNSATISFIABLE";
          expected.add("c query " + (expected.size() + 1) + status);
        }
      }

      Run run = Run.of("p inccnf\n" + lines(rows), "--init", "bp");

      assertAnswer(run, models);
      assertThat(run.lines("c query ")).isEqualTo(expected);
    }
  }

  @Test
  void assumptionsJoinEveryQueryAndTheResultFileHasTheAnswer(@TempDir Path folder) {
    Path result = folder.resolve("result");
    Run run = Run.of(STEPS, "--init=bp", "--assume=1,2 0", "--assume", "-4", "--result=" + result);

    assertThat(run.out()).contains("c query 3 UNSATISFIABLE", "c core 1 -4 0", "s UNSATISFIABLE");
    assertThat(result).hasContent("UNSAT");
  }

  @Test
  void clausesAfterTheAnsweredQueryAreAWarning() {
    Run run = Run.of("p inccnf\na 1 0\n-1 0\n", "--init", "bp");

    assertThat(run.values()).containsExactly(1, 0);
    assertThat(run.err()).singleElement().asString().contains("the 1 clauses after");
    assertThat(Run.of("p inccnf\na 1 0\n-1 0\n", "--init=bp", "--strict").exitCode()).isOne();
  }

  @ParameterizedTest
  @CsvSource({"--conflicts=50, conflict-limit", "--timeout=0.2, timeout-or-signal"})
  void aLimitEndsTheQueries(String limit, String cause) throws IOException {
    ByteArrayOutputStream hard = new ByteArrayOutputStream();
    DimacsWriter.write(Formulas.uniform(3, 600, 4.5, 1), hard);
    String text = hard.toString(US_ASCII).replaceFirst("p cnf.*", "p inccnf") + "a 0\na 1 -1 0";

    Run run = Run.of(text, "--init", "random", limit);

    assertThat(run.out()).contains("c stopped-by " + cause, "s UNKNOWN");
    assertThat(run.lines("c query 2")).isEmpty();
    assertThat(run.exitCode()).isZero();
  }

  @Test
  void theHelpersOfALongXorStayHidden(@TempDir Path folder) throws IOException {
    String text = "p cnf 9 1\nx1 2 3 4 5 6 7 8 9 0\n";
    Path start = Files.writeString(folder.resolve("start"), "v 1 0\n");
    assertThat(Run.of(text, "--init-file", start.toString()).values()).hasSize(10);

    Formula formula = Formula.read(new ByteArrayInputStream(text.getBytes(US_ASCII)), w -> {});
    assertThat(List.of(formula.variables(), formula.clauses(), formula.xors()))
        .containsExactly(9, 0, 1);
    assertThat(formula.xor(0)).containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9);
    try (Solver solver = Solver.create(Options.builder().init(Options.Init.BP).build())) {
      Marginals marginals = solver.marginals(formula).orElseThrow();
      assertThatThrownBy(() -> marginals.probability(10)).hasMessageContaining("over 9 variables");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p cnf 2 1/x1 2 0 | --proof - | XOR lines can have no proof
          p cnf 2 0 | --assume 1 --proof - | a proof cannot go with --assume
          p cnf 2 0 | --assume 1 --strategy sls | --strategy sls cannot go with --assume
          p cnf 2 0 | --assume 1 --max-flips 9 --sls ddfw | --sls and --max-flips cannot go
          p cnf 2 0 | --assume -3 | names variable 3, and the formula has only 2
          p cnf 2 0 | --assume 1,0,2 | not '0'
          p cnf 2 0 | --assume one | not 'one'
          p cnf 2 0 | --assume 99999999999 | not '99999999999'
          p inccnf/a 1 0 | --proof - | a proof cannot go with the queries of iCNF
          p inccnf/a 1 0 | --strategy decimation | --strategy decimation cannot go
          p inccnf/a 1 0 | count | this is iCNF
          p inccnf/a 1 0 | marginals --init bp | this is iCNF
          """)
  void whatCannotBeHonouredIsRefusedByName(String text, String words, String cause) {
    Run run = Run.of(text.replace('/', '\n'), words.split(" "));

    assertThat(run.exitCode()).isOne();
    assertThat(run.lines("s ")).isEmpty();
    assertThat(run.err())
        .filteredOn(line -> line.startsWith("error"))
        .singleElement()
        .asString()
        .contains(cause);
  }

  private static List<Row> randomFormula(SplittableRandom random) {
    List<Row> rows = new ArrayList<>();
    for (int r = 4 + random.nextInt(14); r > 0; r--) {
      boolean isXor = random.nextInt(3) == 0;
      rows.add(Row.random(isXor ? "x" : "", 1 + random.nextInt(isXor ? 14 : 4), random));
    }
    return rows;
  }

  private static List<Row> with(List<Row> rows, Row another) {
    return Stream.concat(rows.stream(), Stream.of(another)).toList();
  }

  private static int[] models(List<Row> rows) {
    return IntStream.range(0, 1 << VARIABLES)
        .filter(mask -> rows.stream().allMatch(row -> row.holds(mask)))
        .toArray();
  }

  private static String cnf(List<Row> rows) {
    return "p cnf " + VARIABLES + " " + rows.size() + "\n" + lines(rows);
  }

  private static String lines(List<Row> rows) {
    return rows.stream().map(row -> row.letter() + row.words() + "0\n").collect(joining());
  }

  private static void assertAnswer(Run run, int[] models) {
    assertThat(run.lines("s "))
        .containsExactly(models.length > 0 ? "s SATISFIABLE" : "s UNSATISFIABLE");
    if (models.length > 0) {
      assertThat(run.values()).hasSize(VARIABLES + 1);
      int mask = Arrays.stream(run.values()).map(l -> l > 0 ? 1 << (l - 1) : 0).sum();
      assertThat(models).contains(mask);
    }
  }
}
