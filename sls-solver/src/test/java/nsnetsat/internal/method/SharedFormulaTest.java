package nsnetsat.internal.method;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import nsnetsat.internal.cnf.Allocations;
import nsnetsat.internal.cnf.Allocations.Encoding;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Formulas;
import nsnetsat.internal.cnf.RupChecker;
import nsnetsat.internal.cnf.SrChecker;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.estimation.Estimator;
import nsnetsat.internal.estimation.Start;
import nsnetsat.internal.progress.EffortMeter;
import nsnetsat.internal.progress.Listener;
import nsnetsat.internal.proof.Proof;
import nsnetsat.internal.settings.Settings;
import org.junit.jupiter.api.Test;

/**
 * Counting arguments and symmetry breaking, compared with Sat4j and with checkers of proofs. The
 * property {@code nsnetsat.formulas} sets the number of formulas.
 */
class SharedFormulaTest {
  private static final int FORMULAS = Integer.getInteger("nsnetsat.formulas", 240);
  private static final long PLENTY = 1L << 40;

  @Test
  void answersAgreeOnOneAndTwoThreads() {
    Map<String, Integer> ways = new TreeMap<>();
    for (long seed = 1; seed <= FORMULAS; seed++) {
      Cnf cnf = SymmetricFormulas.of(seed);
      boolean satisfiable = Formulas.sat4jSatisfies(cnf);
      for (int threads = 1; threads <= 2; threads++) {
        SharedFormula shared = new SharedFormula(0, PLENTY);
        for (Outcome outcome : solve(cnf, shared, threads, Proof.NONE)) {
          assertAnswer(cnf, outcome, satisfiable, seed);
        }
        String refuted = shared.refutedBy();
        String broken = satisfiable ? "broken-sat" : "broken-unsat";
        ways.merge(
            refuted != null ? refuted : shared.broken() != null ? broken : "", 1, Integer::sum);
      }
    }
    for (String way : List.of("counting", "symmetry", "broken-sat")) {
      assertThat(ways.get(way)).as(way).isGreaterThan(FORMULAS / 20);
    }
  }

  @Test
  void everyStepOfAnSrProofHolds() {
    int broken = 0;
    for (long seed = 1; seed <= FORMULAS / 4; seed++) {
      Cnf cnf = SymmetricFormulas.of(seed);
      SharedFormula shared = new SharedFormula(0, 0);
      assertThat(SrChecker.accepts(cnf, prove(cnf, shared, seed, true)))
          .as("seed " + seed)
          .isTrue();
      broken += shared.broken() != null ? 1 : 0;
    }
    assertThat(broken).isGreaterThan(FORMULAS / 20);
  }

  @Test
  void aDratProofHasCountingArgumentsButNoSymmetryBreaking() {
    int counted = 0;
    for (long seed = 1; seed <= FORMULAS / 4; seed++) {
      Cnf cnf = SymmetricFormulas.of(seed);
      SharedFormula shared = new SharedFormula(0, 0);
      String proof = prove(cnf, shared, seed, false);
      assertThat(shared.broken()).isNull();
      if (shared.refutedBy() != null) {
        assertThat(RupChecker.refutes(cnf, proof)).as("seed " + seed).isTrue();
        counted++;
      }
    }
    assertThat(counted).isGreaterThan(FORMULAS / 100);
  }

  @Test
  void whatIsLearnedAfterBreakingStaysInTheSearch() {
    Cnf cnf = new Allocations(Encoding.LADDER, 1).colouring(12, 4, true);
    SharedFormula shared = new SharedFormula(0, PLENTY);
    CdclMethod learning = new CdclMethod(task(cnf, 1, Proof.NONE), shared, 0);
    assertAnswer(cnf, learning.run(), true, 1);
    Cnf broken = Objects.requireNonNull(shared.broken()).cnf();
    assertThat(broken.shortestClause()).isEqualTo(1);
    assertThat(learning.units()).isEmpty();
    assertThat(learning.unitCount()).isZero();
  }

  @Test
  void searchesThatAreUnderWayStartAnew() {
    Cnf cnf = Allocations.shuffled(new Allocations(Encoding.LOG, 1).timetable(1, 13, false), 1);
    SharedFormula shared = new SharedFormula(3 * Task.SLICE, PLENTY);
    assertThat(solve(cnf, shared, 2, Proof.NONE)).containsOnly(new Outcome.Unsatisfiable("cdcl"));
    assertThat(shared.broken()).isNotNull();
  }

  private static String prove(Cnf cnf, SharedFormula shared, long seed, boolean substitutions) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    Proof proof = new Proof(text, false, substitutions);
    Outcome outcome = solve(cnf, shared, 1 + (int) (seed % 2), proof).get(0);
    assertAnswer(cnf, outcome, Formulas.sat4jSatisfies(cnf), seed);
    if (outcome instanceof Outcome.Unsatisfiable) {
      proof.conclude();
    }
    proof.flush();
    return text.toString(US_ASCII);
  }

  private static void assertAnswer(Cnf cnf, Outcome outcome, boolean satisfiable, long seed) {
    assertThat(
            outcome instanceof Outcome.Satisfiable found
                ? satisfiable && Formulas.satisfies(cnf, found.model())
                : !satisfiable)
        .as("seed " + seed)
        .isTrue();
  }

  /** Each thread's outcome. */
  private static List<Outcome> solve(Cnf cnf, SharedFormula shared, int threads, Proof proof) {
    Task task = task(cnf, threads, proof);
    List<Task> tasks =
        IntStream.range(0, threads).mapToObj(t -> task.forThread(t, Stop.NEVER)).toList();
    return tasks.parallelStream().map(own -> new CdclMethod(own, shared, 0).run()).toList();
  }

  private static Task task(Cnf formula, int threads, Proof proof) {
    Cnf cnf = formula.normalized();
    Settings settings = Settings.builder().threads(threads).maxConflicts(200_000).build();
    EffortMeter meter = new EffortMeter(settings, Listener.SILENT);
    SplittableRandom random = new SplittableRandom(0);
    Start start = new Start(cnf, settings, () -> Estimator.RANDOM, meter, random);
    return new Task(cnf, start, settings, proof, meter, Stop.NEVER, random, 0);
  }
}
