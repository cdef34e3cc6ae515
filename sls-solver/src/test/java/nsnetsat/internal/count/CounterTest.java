package nsnetsat.internal.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.control.StoppedException;
import nsnetsat.internal.count.CountResult.Estimate;
import nsnetsat.internal.count.CountResult.Exact;
import nsnetsat.internal.count.CountResult.Interval;
import nsnetsat.internal.count.CountResult.Source;
import nsnetsat.internal.count.exact.CacheSpace;
import nsnetsat.internal.count.exact.Counts;
import nsnetsat.internal.count.hashing.Guarantee;
import nsnetsat.internal.count.simplify.Reduction;
import nsnetsat.internal.dimacs.Directives;
import nsnetsat.internal.dimacs.Directives.Weight;
import nsnetsat.internal.marginals.NetworkRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CounterTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @EnumSource(names = {"EXACT", "AUTO"})
  void multipliesTheCountsOfComponents(CountMethod method) {
    for (int i = 0; i < 100; i++) {
      Cnf one = SmallFormulas.mixed(random, 9);
      Cnf other = SmallFormulas.threeSat(random, 10, 30);
      boolean[] projected = SmallFormulas.randomProjection(random, 19);
      BigInteger expected =
          SmallFormulas.count(one, Arrays.copyOf(projected, 9))
              .multiply(SmallFormulas.count(other, Arrays.copyOfRange(projected, 9, 19)));
      Cnf both = SmallFormulas.sideBySide(List.of(one, other));
      assertThat(
              count(
                  both,
                  Directives.NONE.withProjection(SmallFormulas.members(projected)),
                  settings(method)))
          .isEqualTo(new Exact(expected));
    }
  }

  /** Weights of 0, 1, equal and negative ones, and those outside the projection all occur. */
  @Test
  void weightedCountsAgreeWithTryingEveryAssignment() {
    String[] choices = {"0", "1", "1", "0.5", "0.5", "0.25", "-1", "-0.3", "7", "1e-30", "2e3"};
    for (int i = 0; i < 600; i++) {
      Cnf cnf =
          i % 5 == 0 ? SmallFormulas.threeSat(random, 12, 35) : SmallFormulas.mixed(random, i % 12);
      int[] shown = SmallFormulas.members(SmallFormulas.randomProjection(random, cnf.variables()));
      Map<Integer, Weight> weights = new HashMap<>();
      for (int literal = 0; literal < 2 * cnf.variables(); literal++) {
        String word = choices[random.nextInt(i % 3 == 0 ? 0 : 1, choices.length)];
        if (random.nextInt(4) > 0) {
          weights.put(literal, new Weight(new BigDecimal(word), BigInteger.ONE));
        }
      }
      Set<List<Integer>> shadows = new HashSet<>();
      for (boolean[] model : SmallFormulas.models(cnf)) {
        shadows.add(Arrays.stream(shown).mapToObj(v -> Literals.of(v, model[v])).toList());
      }
      BigDecimal expected = BigDecimal.ZERO;
      for (List<Integer> shadow : shadows) {
        expected =
            expected.add(
                shadow.stream()
                    .map(l -> weights.getOrDefault(l, Weight.ONE).value())
                    .reduce(BigDecimal.ONE, BigDecimal::multiply));
      }
      Directives task = Directives.NONE.withProjection(shown).withWeights(weights);
      CountResult.Weighted result =
          (CountResult.Weighted) count(cnf, task, settings(CountMethod.AUTO));
      assertThat(result.sum()).as("formula %d", i).isEqualByComparingTo(expected);
      assertThat(result.satisfiable()).isEqualTo(!shadows.isEmpty());
    }
  }

  @Test
  void hashingJoinsWhatItCannotCountAtOnceAndNeverClaimsToBeExact() {
    Cnf small = SmallFormulas.threeSat(random, 12, 20);
    Cnf cnf = SmallFormulas.sideBySide(List.of(small, SmallFormulas.threeSat(random, 30, 70)));
    CountResult.Approximate result =
        (CountResult.Approximate) count(cnf, Directives.NONE, settings(CountMethod.HASHING));
    assertThat(Counts.ln(result.count())).isCloseTo(lnCount(cnf), within(Math.log(1.8)));
    assertThat(result.asEstimate().interval().orElseThrow().confidence()).isEqualTo(0.8);
  }

  @Test
  void anEstimatorRefutesWhatSimplificationCannot() {
    Cnf cnf = SmallFormulas.threeSat(random, 70, 420);
    CountSettings noBackbone =
        new CountSettings(
            CountMethod.BETHE, Duration.ofDays(1), 0, Guarantee.USUAL, 0, NetworkRequest.DEFAULT);
    assertThat(count(cnf, Directives.NONE, noBackbone)).isEqualTo(new Exact(BigInteger.ZERO));
  }

  @Test
  void nsnetNamesTheMissingBridge() {
    assertThatThrownBy(() -> new Counter(settings(CountMethod.NSNET)))
        .hasMessageContaining("nsnet-bridge");
  }

  @Test
  void autoSamplesWhatItCannotCount() {
    // Far beyond the exact counter, but so loose that blind guessing measures it to about 2 %.
    Cnf cnf = SmallFormulas.random(random, 5, 80, 100);
    boolean[] guess = new boolean[cnf.variables()];
    int guesses = 50_000;
    double hits = 0;
    for (int i = 0; i < guesses; i++) {
      for (int v = 0; v < guess.length; v++) {
        guess[v] = random.nextBoolean();
      }
      hits += cnf.unsatisfied(guess) == 0 ? 1 : 0;
    }
    double truth = Math.log(hits / guesses) + guess.length * Counts.LN_2;
    Estimate estimate = (Estimate) anytime(cnf, 10_000);
    Interval interval = estimate.interval().orElseThrow();
    assertThat(estimate.source()).isEqualTo(Source.SAMPLING);
    assertThat(estimate.satisfiable()).isTrue();
    assertThat(interval.confidence()).isEqualTo(0.95);
    assertThat(truth).isBetween(interval.low(), interval.high());
    assertThat(estimate.lnCount()).isCloseTo(truth, within(0.3));
  }

  @Test
  void whereverTheTimeEndsTheAnswerIsHonest() {
    Cnf cnf = SmallFormulas.threeSat(random, 50, 130);
    double truth = lnCount(cnf);
    Set<String> seen = new HashSet<>();
    for (int ticks = 1; ticks < 4000; ticks += 1 + ticks / 3) {
      CountResult result = anytime(cnf, ticks);
      seen.add(
          result instanceof Estimate estimate
              ? estimate.source().name()
              : result.getClass().getSimpleName());
      if (result instanceof Exact exact) {
        assertThat(Counts.ln(exact.count())).isEqualTo(truth);
      } else if (result instanceof CountResult.Withheld withheld) {
        assertThat(truth).isBetween(withheld.bounds().low(), withheld.bounds().high());
      } else if (result instanceof Estimate estimate) {
        Interval interval = estimate.interval().orElseThrow();
        assertThat(estimate.lnCount()).isBetween(interval.low(), interval.high());
        if (interval.isCertain()) {
          assertThat(truth).isBetween(interval.low(), interval.high());
        }
      }
    }
    assertThat(seen).contains("Withheld", "BETHE");
  }

  @Test
  void oneSampleOfAProjectionGivesABoundButNoEstimate() {
    Cnf cnf = SmallFormulas.threeSat(random, 120, 300);
    OpenComponent part =
        new OpenComponent(Reduction.of(cnf, IntStream.range(0, 100).toArray()), tools());
    while (part.lnLower() < 0) {
      part.sample(Stop.NEVER);
    }
    assertThat(part.estimate()).isEmpty();
  }

  /** On a clock that advances each time it is read, so that the machine's speed plays no part. */
  private static CountResult anytime(Cnf cnf, long ticks) {
    CountSettings settings =
        new CountSettings(
            CountMethod.AUTO,
            Duration.ofNanos(ticks),
            0,
            Guarantee.USUAL,
            CountSettings.USUAL_BACKBONE_CONFLICTS,
            NetworkRequest.DEFAULT);
    Budget budget = new Budget(settings, Stop.NEVER, new AtomicLong()::getAndIncrement);
    Reduction problem = Reduction.of(cnf, null);
    try {
      return new CountRun(problem, problem, tools(), budget).auto(warning -> {});
    } catch (StoppedException e) {
      return new CountResult.Unknown();
    }
  }

  private static OpenComponent.Tools tools() {
    return new OpenComponent.Tools(
        new CountEstimator(NetworkRequest.DEFAULT),
        new CacheSpace(),
        Guarantee.USUAL,
        new SplittableRandom(0));
  }

  static CountResult count(Cnf cnf, Directives task, CountSettings settings) {
    try (Counter counter = new Counter(settings)) {
      return counter.count(cnf, task, counter.startClock(Stop.NEVER), warning -> {});
    }
  }

  private static double lnCount(Cnf cnf) {
    return Counts.ln(((Exact) count(cnf, Directives.NONE, settings(CountMethod.EXACT))).count());
  }

  static CountSettings settings(CountMethod method) {
    return new CountSettings(
        method,
        Duration.ofDays(1),
        0,
        Guarantee.USUAL,
        CountSettings.USUAL_BACKBONE_CONFLICTS,
        NetworkRequest.DEFAULT);
  }
}
