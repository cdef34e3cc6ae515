package nsnetsat;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Formulas;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The API as it is without nsnet-bridge, which this module's tests do not have. */
class SolverTest {
  private static final Formula OR = Formula.builder().addClause(1, 2).variables(3).build();
  private static final Formula ENDLESS = formula(Formulas.endless());

  private final Solver solver = Solver.create();

  @Test
  void startsFromBeliefPropagationUnlessTheNetworkIsDemanded() {
    Solver demanding = Solver.create(Options.builder().init(Options.Init.NSNET).build());

    assertThat(Options.builder().build().init()).isEqualTo(Options.Init.BP);
    assertThatThrownBy(() -> demanding.solve(OR))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("nsnet-bridge");
  }

  @Test
  void threadsShareASolverAndAgreeWithEnumeration() {
    IntStream.range(0, 100)
        .parallel()
        .forEach(seed -> {
          Cnf cnf = Formulas.untidy(seed);
          Formula formula = formula(cnf);
          List<Model> models = Formulas.models(cnf).stream().map(Model::new).toList();

          assertThat(solver.count(formula)).isEqualTo(exactly(models.size()));
          assertThat(solver.solve(formula))
              .isIn(
                  models.isEmpty()
                      ? List.of(new Result.Unsatisfiable())
                      : models.stream().map(Result.Satisfiable::new).toList());
        });
  }

  @Test
  void aModelSpeaksInSignedLiterals() {
    Formula formula = Formula.builder().addClause(-1).addClause(1, 2).build();
    Model model = ((Result.Satisfiable) solver.solve(formula)).model();

    assertThat(model.literals()).containsExactly(-1, 2);
    assertThat(List.of(model.isTrue(-1), model.isTrue(1))).containsExactly(true, false);
    assertThatThrownBy(() -> model.isTrue(3)).isInstanceOf(InputException.class);
    assertThat(formula.clause(1)).containsExactly(1, 2);
  }

  @Test
  void marginalsAreExactOnATree() {
    Marginals marginals = solver.marginals(OR).orElseThrow();

    assertThat(marginals.probability(-1)).isCloseTo(1.0 / 3, within(1e-5));
    assertThat(marginals.probability(3)).isCloseTo(0.5, within(1e-5));
  }

  @Test
  void anEstimateIsNeverCalledExact() {
    Formula formula = formula(Formulas.uniform(3, 30, 2, 1));
    Solver bethe = Solver.create(Options.builder().countMethod(Options.CountMethod.BETHE).build());
    double truth = Math.log10(((Count.Exact) solver.count(formula)).models().doubleValue());

    Count.Estimate estimate = (Count.Estimate) bethe.count(formula);
    assertThat(estimate.log10()).isCloseTo(truth, within(0.5));
    assertThat(estimate.interval()).isEmpty();
  }

  @Test
  void aWeightedCountIsExact() {
    Formula weighted =
        Formula.builder()
            .addClause(1, 2)
            .build()
            .withWeights(Map.of(1, new BigDecimal("1e-400"), -1, new BigDecimal("0.25")));
    assertThat(solver.weightedCount(weighted).orElseThrow())
        .isEqualByComparingTo(new BigDecimal("0.25").add(new BigDecimal("2e-400")));
    assertThat(solver.count(weighted.withoutWeights())).isEqualTo(exactly(3));
    assertThat(solver.weightedCount(read("p cnf 1 0\nc p weight 1 3/10 0\n")).orElseThrow())
        .isEqualByComparingTo("1");
    assertThatThrownBy(() -> weighted.withWeights(Map.of(-3, BigDecimal.ONE)))
        .hasMessageContaining("no literal -3");
  }

  @Test
  void theOppositeOfALoneWeightWeighsTheRest() {
    Formula formula = read("p cnf 2 1\nc p weight 1 0.9 0\nc p weight 2 0.5 0\n1 2 0\n");
    assertThat(solver.weightedCount(formula).orElseThrow()).isEqualByComparingTo("0.95");
    Map<Integer, BigDecimal> lone = Map.of(-1, new BigDecimal("0.1"), 2, new BigDecimal("0.5"));
    assertThat(solver.weightedCount(formula.withWeights(lone)).orElseThrow())
        .isEqualByComparingTo("0.95");
    assertThatThrownBy(() -> formula.withWeights(Map.of(1, BigDecimal.TEN)))
        .hasMessageContaining("ambiguous");

    Formula ambiguous = read("p cnf 2 1\nc p weight 1 7 0\n1 2 0\n");
    assertThatThrownBy(() -> solver.weightedCount(ambiguous)).hasMessageContaining("line 2");
    assertThat(solver.weightedCount(ambiguous.withWeights(lone)).orElseThrow())
        .isEqualByComparingTo("0.95");
    assertThat(solver.count(ambiguous.withoutWeights())).isEqualTo(exactly(3));
  }

  @Test
  void aCountByHashingIsAnEstimateWithTheIntervalPromised() {
    Options options =
        Options.builder().countMethod(Options.CountMethod.HASHING).guarantee(1, 0.01).build();
    try (Solver hashing = Solver.create(options)) {
      Formula clause = Formula.builder().addClause(1, 2, 3, 4, 5, 6, 7, 8, 9, 10).build();
      Count.Interval range = ((Count.Estimate) hashing.count(clause)).interval().orElseThrow();
      assertThat(range.confidence()).isEqualTo(0.99);
      assertThat(range.log10High() - range.log10Low()).isCloseTo(Math.log10(4), within(1e-9));
      assertThat(Math.log10(1023)).isBetween(range.log10Low(), range.log10High());
    }
  }

  @Test
  void aPlainCountHonoursProjectionsAndRefusesWeights() {
    Formula projected = read("p cnf 3 1\nc p show 1 3 0\n1 2 0\n");

    assertThat(solver.count(projected)).isEqualTo(exactly(4));
    assertThat(solver.count(projected.withoutProjection())).isEqualTo(exactly(6));
    assertThat(solver.count(OR.withProjection(1, 2))).isEqualTo(exactly(3));
    assertThatThrownBy(() -> solver.count(read("p cnf 1 0\nc p weight 1 0.3 0\n")))
        .hasMessageContaining("weights");
  }

  @Test
  void aWarningIsAnErrorUnlessSomeoneListens(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("short.cnf"), "p cnf 2 2\n1 2 0\n");
    List<String> warnings = new ArrayList<>();

    assertThatThrownBy(() -> Formula.read(file)).hasMessageContaining("says 2 clauses");
    assertThat(Formula.read(file, warnings::add).clauses()).isEqualTo(1);
    assertThat(warnings).hasSize(1);
  }

  @Test
  void aRefusedClauseLeavesTheBuilderAsItWas() {
    Formula.Builder builder = Formula.builder();

    assertThatThrownBy(() -> builder.addClause(1, 0)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> builder.addClause(1, Integer.MIN_VALUE)).hasMessageContaining("limit");
    assertThat(builder.addClause(2).build().clause(0)).containsExactly(2);
  }

  @Test
  void aMonitorHearsProgressAndCancels() {
    AtomicBoolean heard = new AtomicBoolean();
    Monitor monitor =
        new Monitor() {
          @Override
          public void progress(long flips, long conflicts, int fewestUnsatisfied) {
            heard.set(flips > 0 && fewestUnsatisfied > 0);
          }

          @Override
          public boolean isCancelled() {
            return heard.get();
          }
        };

    assertThat(solver.solve(ENDLESS, monitor)).isEqualTo(new Result.Unknown());
    assertThat(solver.marginals(ENDLESS, monitor)).isEmpty();
  }

  @Test
  void aTimeoutOrAnInterruptEndsACall() {
    Options.Builder brief = Options.builder().timeout(Duration.ofMillis(20));
    Solver impatient = Solver.create(brief.countMethod(Options.CountMethod.EXACT).build());

    assertThat(impatient.solve(ENDLESS)).isEqualTo(new Result.Unknown());
    assertThat(impatient.count(ENDLESS)).isEqualTo(new Count.Unknown());
    Thread.currentThread().interrupt();
    Result result = solver.solve(ENDLESS);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result).isEqualTo(new Result.Unknown());
  }

  @Test
  void closingEndsRunningCallsAndRefusesNewOnes() throws Exception {
    CountDownLatch searching = new CountDownLatch(1);
    Monitor monitor =
        new Monitor() {
          @Override
          public void progress(long flips, long conflicts, int fewestUnsatisfied) {
            searching.countDown();
          }
        };
    var result = CompletableFuture.supplyAsync(() -> solver.solve(ENDLESS, monitor));
    searching.await();
    solver.close();

    assertThat(result.get()).isEqualTo(new Result.Unknown());
    assertThatThrownBy(() -> solver.solve(OR)).isInstanceOf(IllegalStateException.class);
  }

  private static Count exactly(int models) {
    return new Count.Exact(BigInteger.valueOf(models));
  }

  private static Formula read(String text) {
    return Formula.read(new ByteArrayInputStream(text.getBytes(US_ASCII)), warning -> {});
  }

  static Formula formula(Cnf cnf) {
    Formula.Builder builder = Formula.builder().variables(cnf.variables());
    Formulas.clauses(cnf).forEach(builder::addClause);
    return builder.build();
  }
}
