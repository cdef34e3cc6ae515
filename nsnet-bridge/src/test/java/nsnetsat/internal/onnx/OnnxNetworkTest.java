package nsnetsat.internal.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.CnfBuilder;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.control.StoppedException;
import nsnetsat.internal.marginals.BeliefPropagation;
import nsnetsat.internal.marginals.Network;
import nsnetsat.internal.marginals.NetworkLoader;
import nsnetsat.internal.marginals.NetworkRequest;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class OnnxNetworkTest {
  private static final Session SESSION =
      Session.open(NetworkFile.shipped(NetworkFile.MARGINALS), "cpu", 1);
  private static final Network NETWORK = new BlockNetwork(SESSION);

  @AfterAll
  static void close() {
    NETWORK.close();
  }

  @Test
  void theSolverFindsItAndAClosedOneRefusesWork() {
    Network found = NetworkLoader.require().load(NetworkRequest.DEFAULT);
    Cnf cnf = Cnf.of(3, new int[] {1}, new int[] {-1, -2});
    double[] marginals = found.marginals(cnf, 10, Stop.NEVER);
    found.close();

    assertThat(marginals[0]).isGreaterThan(0.8);
    assertThat(marginals[1]).isLessThan(0.2);
    assertThat(marginals[2]).isEqualTo(0.5);
    assertThatThrownBy(() -> found.marginals(cnf, 1, Stop.NEVER)).hasMessageContaining("closed");
  }

  @Test
  void itBeatsBeliefPropagationAndMoreRoundsHelp() {
    List<Cnf> formulas = IntStream.range(0, 30).mapToObj(s -> random(80, 320, 3, 3, s)).toList();
    long byBp =
        solved(
            formulas,
            formulas.stream()
                .map(f -> new BeliefPropagation().marginals(f, 10, Stop.NEVER))
                .toList());
    long afterTen = solved(formulas, NETWORK.marginals(formulas, 10, Stop.NEVER));
    long afterMany = solved(formulas, NETWORK.marginals(formulas, 100, Stop.NEVER));

    assertThat(afterTen).isGreaterThan(byBp);
    assertThat(afterMany).isGreaterThan(afterTen);
  }

  @Test
  void aBatchGivesEachFormulaItsOwnMarginals() {
    List<Cnf> formulas = new ArrayList<>(List.of(Cnf.of(0), Cnf.of(2), Cnf.of(1, new int[0])));
    // Enough literals for two batches.
    IntStream.range(0, 28).forEach(s -> formulas.add(random(20 + 20 * s, 40 * s, 2, 5, s)));
    List<double[]> together = NETWORK.marginals(formulas, 4, Stop.NEVER);

    assertThat(together).hasSameSizeAs(formulas);
    for (int f = 0; f < formulas.size(); f++) {
      assertThat(together.get(f))
          .containsExactly(NETWORK.marginals(formulas.get(f), 4, Stop.NEVER), within(1e-3));
    }
  }

  @Test
  void theSizeOfTheBlocksDoesNotMatter() {
    Cnf cnf = random(50, 150, 2, 9, 1);
    Inference whole = new Inference(SESSION, cnf, 100_000, Stop.NEVER);
    Inference pieces = new Inference(SESSION, cnf, 7, Stop.NEVER);
    whole.advance(5);
    pieces.advance(5);

    assertThat(pieces.readVariables()).containsExactly(whole.readVariables(), within(1e-3f));
  }

  /** Proposition 2 of the paper. */
  @Test
  void renamingAndNegatingVariablesChangesNothingElse() {
    Cnf cnf = random(30, 80, 2, 5, 2);
    CnfBuilder mirror = new CnfBuilder();
    for (int c = cnf.clauses() - 1; c >= 0; c--) {
      for (int i = cnf.starts()[c + 1] - 1; i >= cnf.starts()[c]; i--) {
        int variable = Literals.variable(cnf.literals()[i]);
        boolean positive = Literals.isPositive(cnf.literals()[i]);
        mirror.add(Literals.of(29 - variable, positive == (variable % 2 == 0)));
      }
      mirror.endClause();
    }
    double[] before = NETWORK.marginals(cnf, 10, Stop.NEVER);
    double[] after = NETWORK.marginals(mirror.build(30), 10, Stop.NEVER);

    for (int v = 0; v < 30; v++) {
      assertThat(after[29 - v]).isCloseTo(v % 2 == 0 ? before[v] : 1 - before[v], within(1e-3));
    }
  }

  @Test
  void extremeFormulasGiveProbabilities() {
    CnfBuilder builder = new CnfBuilder();
    int n = 7000;
    builder.addDimacs(IntStream.rangeClosed(1, n).toArray());
    for (int v = 2; v <= n; v++) {
      builder.addDimacs(-v);
      builder.addDimacs(v % 3 == 0 ? 1 : -1, v);
    }

    assertThat(Arrays.stream(NETWORK.marginals(builder.build(n), 60, Stop.NEVER)))
        .hasSize(n)
        .allMatch(p -> p >= 0 && p <= 1);
  }

  @Test
  void aStopIsHeardWithinARound() {
    Cnf cnf = random(20_000, 60_000, 3, 3, 3);
    AtomicInteger checksLeft = new AtomicInteger(Integer.MAX_VALUE);
    Inference inference = new Inference(SESSION, cnf, () -> checksLeft.decrementAndGet() < 0);
    checksLeft.set(3);

    assertThatThrownBy(() -> inference.advance(1)).isInstanceOf(StoppedException.class);
  }

  @Test
  void aFormulaBeyondMemoryIsRefusedAtOnce() {
    assertThatThrownBy(() -> NETWORK.marginals(Cnf.of(100_000_000), 1, Stop.NEVER))
        .isInstanceOf(OutOfMemoryError.class)
        .hasMessageContaining("network");
  }

  @Test
  void threadsCanShareIt() throws InterruptedException {
    Cnf cnf = random(200, 800, 3, 3, 4);
    double[][] results = new double[4][];
    List<Thread> threads =
        IntStream.range(0, results.length)
            .mapToObj(t -> new Thread(() -> results[t] = NETWORK.marginals(cnf, 30, Stop.NEVER)))
            .toList();
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }

    double[] alone = NETWORK.marginals(cnf, 30, Stop.NEVER);
    assertThat(Arrays.asList(results)).allMatch(result -> Arrays.equals(result, alone));
  }

  private static long solved(List<Cnf> formulas, List<double[]> marginals) {
    long solved = 0;
    for (int f = 0; f < formulas.size(); f++) {
      boolean[] assignment = new boolean[formulas.get(f).variables()];
      for (int v = 0; v < assignment.length; v++) {
        assignment[v] = marginals.get(f)[v] >= 0.5;
      }
      solved += formulas.get(f).unsatisfied(assignment) == 0 ? 1 : 0;
    }
    return solved;
  }

  static Cnf random(int variables, int clauses, int shortest, int longest, long seed) {
    Random random = new Random(seed);
    CnfBuilder builder = new CnfBuilder();
    for (int c = 0; c < clauses; c++) {
      int length = random.nextInt(shortest, longest + 1);
      for (int variable : random.ints(0, variables).distinct().limit(length).toArray()) {
        builder.add(Literals.of(variable, random.nextBoolean()));
      }
      builder.endClause();
    }
    return builder.build(variables);
  }
}
