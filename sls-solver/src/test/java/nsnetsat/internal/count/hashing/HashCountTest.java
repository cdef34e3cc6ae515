package nsnetsat.internal.count.hashing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import nsnetsat.internal.cdcl.Cdcl;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.count.SmallFormulas;
import nsnetsat.internal.count.exact.ComponentCounter;
import nsnetsat.internal.count.exact.Counts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HashCountTest {
  private final Random random = new Random(1);

  @Test
  void theUsualGuaranteeTakesWhatThePaperSays() {
    assertThat(Guarantee.USUAL.threshold()).isEqualTo(72);
    assertThat(Guarantee.USUAL.measurements()).isEqualTo(3);
    assertThat(new Guarantee(0.8, 0.001).measurements()).isEqualTo(19);
  }

  /** The rows are drawn again from the same seed, and tried on every model. */
  @Test
  void aCellHoldsExactlyTheModelsThatSatisfyItsParities() {
    for (int seed = 0; seed < 150; seed++) {
      Cnf cnf = SmallFormulas.mixed(random, 11);
      int[] shown = SmallFormulas.members(SmallFormulas.randomProjection(random, 11));
      Set<Long> shadows = new HashSet<>();
      for (boolean[] model : SmallFormulas.models(cnf)) {
        shadows.add(
            IntStream.range(0, shown.length).mapToLong(i -> model[shown[i]] ? 1L << i : 0).sum()
                | 1L << shown.length);
      }
      SplittableRandom same = new SplittableRandom(seed);
      long[] rows = LongStream.generate(same::nextLong).limit(12).toArray();
      Cdcl search = new Cdcl(cnf);
      Arrays.stream(shown).forEach(search::freeze);
      Cells cells = new Cells(search, shown, new SplittableRandom(seed));
      for (int cell : random.ints(6, 0, 12).toArray()) {
        long expected =
            shadows.stream()
                .filter(bits ->
                    Arrays.stream(rows, 0, cell)
                        .allMatch(row -> Long.bitCount(row & bits) % 2 == 0))
                .count();
        assertThat(cells.size(cell, 100, Stop.NEVER)).isEqualTo(Math.min(100, expected));
      }
    }
  }

  /** Clauses alone would need some 2^60 steps here. Rows of 64 columns spill into a second word. */
  @ParameterizedTest
  @ValueSource(ints = {63, 64, 65, 130})
  void eliminationSolvesDenseSystems(int variables) {
    HashCount hashing = start(Cnf.of(variables, new int[] {1, 2}), Guarantee.USUAL, 0);
    hashing.measure(Stop.NEVER);
    assertThat(Counts.ln(hashing.median().orElseThrow()))
        .isCloseTo(Math.log(0.75) + variables * Counts.LN_2, within(0.3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.8, 2, 4, 9})
  void keepsItsGuarantee(double epsilon) {
    int misses = 0;
    for (int seed = 0; seed < 15; seed++) {
      Cnf cnf = SmallFormulas.threeSat(random, 26, 50);
      HashCount hashing = start(cnf, new Guarantee(epsilon, 0.2), seed);
      while (!hashing.isComplete()) {
        hashing.measure(Stop.NEVER);
      }
      double truth = Counts.ln(ComponentCounter.exactMarginals(cnf, Stop.NEVER).count());
      misses +=
          Math.abs(Counts.ln(hashing.median().orElseThrow()) - truth) > Math.log1p(epsilon) ? 1 : 0;
    }
    assertThat(misses).isLessThanOrEqualTo(1);
  }

  @Test
  void aGuessChangesTheWorkAndNeverTheAnswer() {
    Cnf cnf = SmallFormulas.threeSat(random, 40, 70);
    double truth = Counts.ln(ComponentCounter.exactMarginals(cnf, Stop.NEVER).count());
    HashCount unguided = start(cnf, Guarantee.USUAL, 7);
    unguided.measure(Stop.NEVER);
    List<Long> work = new ArrayList<>();
    for (double guess : new double[] {truth, 0, 1000}) {
      HashCount guided = start(cnf, Guarantee.USUAL, 7);
      guided.expect(guess);
      guided.measure(Stop.NEVER);
      assertThat(guided.median()).isEqualTo(unguided.median());
      work.add(guided.work());
    }
    assertThat(work.get(0)).isLessThan(work.get(1));
  }

  @Test
  void theSupportTellsAllProjectedModelsApartAndLeavesOutGates() {
    int dropped = 0;
    for (int i = 0; i < 200; i++) {
      Cnf cnf = SmallFormulas.mixed(random, 10);
      boolean[] projected = SmallFormulas.randomProjection(random, 10);
      int[] support = IndependentSupport.of(cnf, SmallFormulas.members(projected), Stop.NEVER);
      boolean[] inSupport = new boolean[10];
      Arrays.stream(support).forEach(v -> inSupport[v] = true);
      assertThat(SmallFormulas.count(cnf, inSupport))
          .isEqualTo(SmallFormulas.count(cnf, projected));
      dropped += SmallFormulas.members(projected).length - support.length;
    }
    assertThat(dropped).isGreaterThan(400);
  }

  private static HashCount start(Cnf cnf, Guarantee guarantee, long seed) {
    return new HashCount(
        cnf, IntStream.range(0, cnf.variables()).toArray(), guarantee, seed, Stop.NEVER);
  }
}
