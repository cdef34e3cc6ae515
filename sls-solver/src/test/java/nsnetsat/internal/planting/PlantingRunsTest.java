package nsnetsat.internal.planting;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.CnfBuilder;
import nsnetsat.internal.estimation.Start;
import nsnetsat.internal.marginals.PlantingPriors;
import org.junit.jupiter.api.Test;

/** The order of runs, with scripted priors on a formula whose one model is all true. */
class PlantingRunsTest {
  private static final int VARIABLES = 10_000;
  private static final int PRIORS = 8;

  private interface Script {
    PlantingPriors.Beliefs at(int prior, boolean hasStart, int round);
  }

  private final List<Integer> started = new ArrayList<>();

  @Test
  void aFaintLeaderIsFollowedFirstAfterTheScreening() {
    firstModel((h, hasStart, round) ->
        h != 5 ? noise() : round < 7 ? beliefs(0.01 * round, 4000) : beliefs(5, 0));
    assertThat(started).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 5);
  }

  @Test
  void clearGrowthEndsTheScreeningEarly() {
    firstModel(
        (h, hasStart, round) -> h != 2 ? noise() : beliefs(0.1 * round, round < 9 ? 4000 : 0));
    assertThat(started).containsExactly(0, 1, 2);
  }

  @Test
  void theMirrorImageOfAModelIsTurnedRound() {
    PlantingRuns.Candidate candidate = firstModel((h, hasStart, round) -> beliefs(5, VARIABLES));
    assertThat(candidate.assignment()).containsOnly(true);
    assertThat(started).containsExactly(0);
  }

  @Test
  void anotherPriorFinishesWhatOneHasBegun() {
    firstModel((h, hasStart, round) ->
        hasStart && h == 6 ? beliefs(5, round < 3 ? 200 : 0) : h == 0 ? beliefs(2, 500) : noise());
    assertThat(started).containsExactly(0, 0, 1, 2, 3, 4, 5, 6, 7, 6);
  }

  @Test
  void aLeapTowardsAModelEndsTheComparisonEarly() {
    firstModel((h, hasStart, round) ->
        hasStart && h == 3 ? beliefs(5, round < 3 ? 10 : 0) : h == 0 ? beliefs(2, 500) : noise());
    assertThat(started).containsExactly(0, 0, 1, 2, 3);
  }

  @Test
  void aSignalThatIsSlowToShowIsWaitedForInTheEnd() {
    firstModel((h, hasStart, round) -> round < 25 ? noise() : beliefs(5, 0));
    assertThat(started).hasSizeGreaterThan(2 * PRIORS);
  }

  @Test
  void whereNoMessagesAgreeThereIsNoEvidence() {
    PlantingRuns runs = runs((h, hasStart, round) -> noise());
    for (int round = 0; round < 3 * PRIORS; round++) {
      assertThat(runs.round()).isEmpty();
    }
    assertThat(runs.plan().isScreening()).isFalse();
    assertThat(runs.plan().hasEvidence()).isFalse();
  }

  private PlantingRuns.Candidate firstModel(Script script) {
    PlantingRuns runs = runs(script);
    for (int round = 0; round < 300; round++) {
      PlantingRuns.Candidate candidate = runs.round().orElse(null);
      if (candidate != null && candidate.broken() == 0) {
        return candidate;
      }
    }
    throw new AssertionError("no model after runs of " + started);
  }

  private PlantingRuns runs(Script script) {
    CnfBuilder units = new CnfBuilder();
    for (int v = 1; v <= VARIABLES; v++) {
      units.addDimacs(v);
    }
    Cnf cnf = units.build(VARIABLES);
    PlantingPriors scripted =
        new PlantingPriors() {
          private boolean hasStart;
          private int round;

          @Override
          public int count() {
            return PRIORS;
          }

          @Override
          public void start(Start start, IntFunction<List<Start>> following) {
            started.add(start.prior());
            hasStart = start.logOdds().length > 0;
            round = 0;
          }

          @Override
          public void advance(int rounds) {
            round += rounds;
          }

          @Override
          public Beliefs read() {
            return script.at(started.get(started.size() - 1), hasStart, round);
          }
        };
    return new PlantingRuns(cnf, scripted, true, new SplittableRandom(0));
  }

  private static PlantingPriors.Beliefs noise() {
    return beliefs(0, VARIABLES / 2);
  }

  private static PlantingPriors.Beliefs beliefs(double snr, int wrong) {
    float[] logOdds = new float[VARIABLES];
    Arrays.fill(logOdds, 1);
    Arrays.fill(logOdds, 0, wrong, -1);
    return PlantingPriors.Beliefs.of(logOdds, VARIABLES / (1 + snr));
  }
}
