package nsnetsat.internal.onnx;

import static nsnetsat.internal.onnx.OnnxNetworkTest.random;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.control.StoppedException;
import nsnetsat.internal.marginals.Network;
import nsnetsat.internal.marginals.NetworkRequest;
import nsnetsat.internal.marginals.NetworkRequest.Mode;
import nsnetsat.internal.marginals.PlantingPriors;
import nsnetsat.internal.marginals.PlantingPriors.Beliefs;
import nsnetsat.internal.marginals.PlantingPriors.Start;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ResidentNetworkTest {
  private static final NetworkFile FILE = NetworkFile.shipped(NetworkFile.MARGINALS);
  private static final Session SESSION = Session.open(FILE, "cpu", 1);
  private static final Network BLOCKS = new BlockNetwork(SESSION);
  private static final Cnf SMALL = random(100, 430, 3, 3, 1);

  @AfterAll
  static void close() {
    BLOCKS.close();
  }

  /** Both counts are proportional to the formula; {@code -Dvariables=100000} shows that. */
  @Test
  void thirtyRoundsMoveFewerBytesThanOneRoundOfBlocks() {
    int variables = Integer.getInteger("variables", 2000);
    Cnf cnf = random(variables, variables / 5 * 21, 3, 3, 0);
    Inference blocks = new Inference(SESSION, cnf, Stop.NEVER);
    blocks.advance(1);
    long before = SESSION.usage().bytes();
    blocks.advance(1);
    long oneRound = SESSION.usage().bytes() - before;

    ResidentBatches batches = batches(bytes -> true);
    try (Network resident = new ResidentNetwork(batches)) {
      resident.marginals(cnf, 30, Stop.NEVER);
      long thirty = batches.session().usage().bytes();
      resident.marginals(cnf, 1, Stop.NEVER);

      assertThat(thirty).isBetween(4L * cnf.size(), oneRound / 2);
      assertThat(batches.session().usage().bytes()).as("whatever the rounds").isEqualTo(2 * thirty);
    }
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aStopEndsACallThatWouldRunForDays() {
    try (Network resident = new ResidentNetwork(batches(bytes -> true))) {
      Thread caller = Thread.currentThread();
      // Requested once another thread has asked, which happens only inside the call.
      AtomicBoolean heard = new AtomicBoolean();
      Stop stop =
          () -> {
            heard.compareAndSet(false, Thread.currentThread() != caller);
            return heard.get();
          };

      assertThatThrownBy(() -> resident.marginals(SMALL, Integer.MAX_VALUE, stop))
          .isInstanceOf(StoppedException.class);
      assertAgree(resident, List.of(SMALL));
    }
  }

  @Test
  void aBatchThatDoesNotFitIsSplitAndAFormulaThatDoesNotRunsInBlocks() {
    List<Cnf> formulas = IntStream.range(0, 8).mapToObj(s -> random(100, 400, 1, 5, s)).toList();
    try (Network resident = new ResidentNetwork(batches(bytes -> bytes < 2_000_000))) {
      assertAgree(resident, formulas);
      assertThat(resident.takeWarnings()).singleElement().asString().contains("halves");

      assertAgree(resident, formulas);
      assertThat(resident.takeWarnings()).as("the smaller size is kept").isEmpty();

      assertAgree(resident, List.of(random(1000, 4000, 3, 3, 0)));
      assertThat(resident.takeWarnings()).singleElement().asString().contains("in blocks");
    }
  }

  @Test
  void theRuntimesOwnWordsForNoMemoryAreKnown() {
    assertThat(
            List.of(
                "BFCArena::AllocateRawInternal Failed to allocate memory for requested buffer",
                "CUDA failure 2: out of memory ; GPU=0",
                "CUBLAS failure 3: CUBLAS_STATUS_ALLOC_FAILED"))
        .allMatch(Session::tellsOfNoMemory);
    assertThat(Session.tellsOfNoMemory("CUDA failure 101: invalid device ordinal")).isFalse();
  }

  @Test
  void priorsInABatchShowWhatBlocksShowInFewCalls() {
    NetworkFile file = FILE.priors().orElseThrow();
    ResidentBatches outer = batches(bytes -> true);
    ResidentBatches batches = outer.beside(Session.open(file, Mode.RESIDENT, "cpu", 1));
    try (ResidentNetwork network = new ResidentNetwork(outer);
        Session graph = batches.session()) {
      PlantingPriors resident = new ResidentPriors(network, batches, SMALL, Stop.NEVER);
      List<Start> starts = starts(resident.count());
      List<Long> moved = new ArrayList<>();
      for (int s = 0; s < starts.size(); s++) {
        assertAgree(resident, starts, s);
        moved.add(graph.usage().bytes());
      }

      assertThat(moved).as("the first run's calls served all").containsOnly(moved.get(0));
      assertThat(resident.read().broken()).isPresent();
    }
  }

  @Test
  void priorsGoOnWhenMemoryRunsOutUnderThem() {
    long[] room = {Long.MAX_VALUE};
    try (Network network = new ResidentNetwork(batches(bytes -> bytes < room[0]))) {
      PlantingPriors resident = network.priors(SMALL, Stop.NEVER);
      List<Start> starts = starts(resident.count());
      room[0] = 800_000;
      assertAgree(resident, starts, 0);
      assertAgree(resident, starts, 1);
      assertThat(network.takeWarnings()).singleElement().asString().contains("halves");

      room[0] = 0;
      assertAgree(resident, starts, 4);
      assertAgree(resident, starts, 5);
      assertThat(network.takeWarnings()).last().asString().contains("in blocks");
    }
  }

  @Test
  void aFileOfFormatOneRunsInBlocksAndSaysWhyItCannotBeResident() throws IOException {
    NetworkFile old = NetworkFile.parse(NetworkFileTest.sample(), "old", NetworkFile.MARGINALS);

    assertThat(Session.isResident(FILE, Mode.AUTO, true)).isTrue();
    assertThat(Session.isResident(FILE, Mode.AUTO, false)).isFalse();
    assertThat(Session.isResident(old, Mode.AUTO, true)).isFalse();
    assertThatThrownBy(
            () -> OnnxLoader.load(old, new NetworkRequest(null, "cpu", 1, Mode.RESIDENT)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("old: has no graph for resident inference");
  }

  @Test
  void aLongClauseOrABusyLiteralDoesNotPadTheOthers() {
    int[] groups = new int[40_000];
    Arrays.setAll(groups, edge -> edge < 30_000 ? edge / 3 : 10_000);

    assertThat(new SumPlan(groups, groups.length, 10_001, Stop.NEVER).entries())
        .isBetween(40_000L, 51_000L);
  }

  @Test
  void clausesAndLiteralsOfEverySizeAreSummedWhole() {
    List<Cnf> formulas =
        IntStream.range(1, 12).mapToObj(s -> random(4 * s, 3 * s, 1, 1 + s * s / 4, s)).toList();
    try (Network resident = new ResidentNetwork(batches(bytes -> true))) {
      formulas.forEach(cnf -> assertAgree(resident, List.of(cnf)));
    }
  }

  private static ResidentBatches batches(LongPredicate hasRoom) {
    return new ResidentBatches(Session.open(FILE, Mode.RESIDENT, "cpu", 1), hasRoom);
  }

  private static List<Start> starts(int priors) {
    Random random = new Random(0);
    List<Start> starts = new ArrayList<>();
    for (int s = 0; s < 6; s++) {
      float[] noise = new float[s == 1 ? 0 : SMALL.variables()];
      IntStream.range(0, noise.length).forEach(v -> noise[v] = (float) random.nextGaussian());
      starts.add(new Start(s % priors, s < 3 ? 1 : 0.85f, noise));
    }
    return starts;
  }

  private static void assertAgree(Network resident, List<Cnf> formulas) {
    List<double[]> results = resident.marginals(formulas, 10, Stop.NEVER);
    assertThat(results).hasSameSizeAs(formulas);
    for (int f = 0; f < formulas.size(); f++) {
      assertThat(results.get(f))
          .containsExactly(BLOCKS.marginals(formulas.get(f), 10, Stop.NEVER), within(1e-3));
    }
  }

  /** Makes one of the runs both ways, and looks every few rounds. */
  private static void assertAgree(PlantingPriors resident, List<Start> starts, int index) {
    PlantingPriors blocks = BLOCKS.priors(SMALL, Stop.NEVER);
    for (PlantingPriors each : List.of(resident, blocks)) {
      each.start(starts.get(index), most -> starts.stream().skip(index + 1).limit(most).toList());
    }
    for (int rounds : new int[] {3, 2, 2, 1}) {
      resident.advance(rounds);
      blocks.advance(rounds);
      Beliefs seen = resident.read();
      Beliefs expected = blocks.read();
      // A prior may amplify rounding errors on a few variables; another run differs on all.
      assertThat(
              IntStream.range(0, SMALL.variables())
                  .mapToDouble(v -> Math.abs(seen.logOdds()[v] - expected.logOdds()[v]))
                  .sum())
          .isLessThan(0.005 * SMALL.variables());
      assertThat(seen.snr()).isCloseTo(expected.snr(), within(0.01));
      seen.broken().ifPresent(count -> assertThat(count).isEqualTo(broken(seen.logOdds())));
    }
  }

  private static long broken(float[] logOdds) {
    return IntStream.range(0, SMALL.clauses())
        .filter(c ->
            Arrays.stream(SMALL.clause(c))
                .noneMatch(
                    l -> (Literals.isPositive(l) ? 1 : -1) * logOdds[Literals.variable(l)] > 0))
        .count();
  }
}
