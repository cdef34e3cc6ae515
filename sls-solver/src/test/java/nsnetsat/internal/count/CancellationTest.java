package nsnetsat.internal.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.control.StoppedException;
import nsnetsat.internal.count.estimate.Bethe;
import nsnetsat.internal.count.estimate.Bounds;
import nsnetsat.internal.count.estimate.ImportanceSampler;
import nsnetsat.internal.count.exact.BucketElimination;
import nsnetsat.internal.count.exact.ComponentCounter;
import nsnetsat.internal.count.exact.Measure;
import nsnetsat.internal.count.simplify.Components;
import nsnetsat.internal.count.simplify.Reduction;
import nsnetsat.internal.dimacs.Directives;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** How often a count asks whether it is cancelled, and how little it does once it is. */
class CancellationTest {
  private static final int VARIABLES = 8192;
  private static final Cnf LARGE = SmallFormulas.threeSat(new Random(0), VARIABLES, 2 * VARIABLES);

  static Stream<Arguments> stages() {
    Reduction problem = Reduction.of(LARGE, null);
    Measure all = Measure.plain(VARIABLES);
    return Stream.of(
        stage(
            stop -> Reduction.of(LARGE, null, Map.of(), BigInteger.ONE, stop),
            "Reduction.compact Propagator.<init>"),
        stage(stop -> Components.of(problem, stop), "Components.around"),
        stage(
            stop -> ComponentCounter.ifNarrow(LARGE, all, 8, stop),
            "VertexOrdering.connect VertexOrdering.eliminateAll TreeDecomposition.<init>"
                + " TreeDecomposition.centre"),
        stage(
            stop -> new BucketElimination(LARGE, all, stop),
            "BucketElimination.<init> BucketElimination.distancesFromProjection"),
        stage(
            stop -> Bounds.lnUpper(LARGE, all.projected(), stop),
            "Bounds.offer Bounds.orderFromRoots Bounds.lnCount"),
        stage(
            stop -> Bethe.fit(LARGE, stop),
            "FactorGraph.singleClauses FactorGraph.<init> SumProduct.<init> SumProduct.converge"
                + " SumProduct.betheTerms"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("stages")
  void eachPassOverALargeFormulaAsksAsItGoes(Consumer<Stop> stage, String passes) {
    Map<String, Integer> polls = new HashMap<>();
    stage.accept(() -> {
      polls.merge(asker(), 1, Integer::sum);
      return false;
    });

    assertThat(passes.split(" "))
        .allSatisfy(pass -> assertThat(polls.getOrDefault(pass, 0)).as(pass).isGreaterThan(2));
  }

  /** Under a projection neither BP nor the oracle runs, so nothing else would ask. */
  @Test
  void aSampleSplitsNothingOnceItIsStopped() {
    Cnf cnf = SmallFormulas.threeSat(new Random(0), 600, 900);
    boolean[] projected = SmallFormulas.all(600);
    projected[0] = false;
    ComponentCounter counter = new ComponentCounter(cnf, projected, Stop.NEVER);
    ImportanceSampler sampler = new ImportanceSampler(cnf, counter, 1, new Random(0), Stop.NEVER);
    long end = counter.work() + cnf.size();

    assertThatThrownBy(() -> sampler.sample(() -> counter.work() > end))
        .isInstanceOf(StoppedException.class);
    assertThat(counter.work()).isLessThan(end + cnf.size());
  }

  /** However many parts are open, and whichever steps are left. */
  @ParameterizedTest
  @EnumSource(names = {"AUTO", "EXACT", "HASHING", "BETHE"})
  void whereverItIsCancelledItEndsAfterAFewMoreQuestions(CountMethod method) {
    Cnf part = SmallFormulas.threeSat(new Random(1), 12, 25);
    Cnf cnf = SmallFormulas.sideBySide(Collections.nCopies(40, part));
    BigInteger truth = SmallFormulas.count(part, SmallFormulas.all(12)).pow(40);
    AtomicBoolean wasCancelled = new AtomicBoolean(true);
    try (Counter counter = new Counter(CounterTest.settings(method))) {
      for (long limit = 1; wasCancelled.get() && limit < 20_000; limit += 1 + limit / 8) {
        AtomicLong left = new AtomicLong(limit);
        Budget budget = counter.startClock(() -> left.decrementAndGet() < 0);
        CountResult result = counter.count(cnf, Directives.NONE, budget, warning -> {});
        wasCancelled.set(left.get() < 0);

        assertThat(left.get()).isGreaterThan(-25);
        if (result instanceof CountResult.Exact exact) {
          assertThat(exact.count()).isEqualTo(truth);
        }
      }
    }
  }

  private static Arguments stage(Consumer<Stop> stage, String passes) {
    return Arguments.of(stage, passes);
  }

  /** The method that asks a stop, with the simple name of its class. */
  private static String asker() {
    List<String> inside = List.of(Stop.class.getName(), CancellationTest.class.getName());
    StackWalker.StackFrame frame =
        StackWalker.getInstance()
            .walk(frames -> frames.filter(f -> !inside.contains(f.getClassName())).findFirst())
            .orElseThrow();
    String type = frame.getClassName();
    return type.substring(type.lastIndexOf('.') + 1) + "." + frame.getMethodName();
  }
}
