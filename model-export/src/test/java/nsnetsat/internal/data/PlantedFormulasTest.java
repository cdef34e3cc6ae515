package nsnetsat.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.estimation.Estimator;
import nsnetsat.internal.method.Outcome;
import nsnetsat.internal.progress.Listener;
import nsnetsat.internal.proof.Proof;
import nsnetsat.internal.schedule.Pipeline;
import nsnetsat.internal.settings.Init;
import nsnetsat.internal.settings.Settings;
import nsnetsat.internal.settings.Strategy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlantedFormulasTest {
  /** Limits in counted work, far above what the network needs. */
  private final Settings.Builder limited = Settings.builder().incompleteWork(1_000_000_000);

  @Test
  void clausesHaveTheirTrueLiteralsInProportionToTheWeights() {
    FormulaRecipe.Draw planting =
        new PlantedFormulas(10, 3, 0, 1, 4).draw(2000, new SplittableRandom(1));
    Cnf cnf = planting.cnf();
    double[] shares = new double[5];
    for (int c = 0; c < cnf.clauses(); c++) {
      long agreeing =
          Arrays.stream(cnf.clause(c)).filter(l -> Literals.isTrue(l, planting.model())).count();
      shares[(int) agreeing] += 1.0 / cnf.clauses();
    }

    assertThat(cnf.clauses()).isEqualTo(20_000);
    assertThat(cnf.normalized()).isSameAs(cnf);
    // There are 4, 6, 4 and 1 patterns of signs.
    assertThat(shares).containsExactly(new double[] {0, 0.6, 0, 0.2, 0.2}, within(0.015));
    assertThat(shares[0] + shares[2]).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fla", "qhid", "komb"})
  void theShippedNetworkSolvesTheCompetitionsFamilies(String family) {
    assertThat(solve(draw(family), limited))
        .isInstanceOfSatisfying(
            Outcome.Satisfiable.class, found -> assertThat(found.solvedBy()).startsWith("nsnet"));
  }

  @Test
  void itsBestRunStartsALocalSearchWhereOtherStartsFail() {
    limited.strategy(Strategy.SLS).maxFlips(20_000);
    assertThat(solve(draw("komb"), limited.init(Init.GUESS)))
        .isInstanceOf(Outcome.Satisfiable.class);
    assertThat(solve(draw("komb"), limited.init(Init.BP))).isInstanceOf(Outcome.Unknown.class);
  }

  /** Large enough that luck does not decide whether beliefs form, as it can for a small fla. */
  private static Cnf draw(String family) {
    SplittableRandom random = new SplittableRandom(1);
    return PlantedFormulas.named(family).orElseThrow().apply(random).draw(4000, random).cnf();
  }

  private static Outcome solve(Cnf cnf, Settings.Builder builder) {
    Settings settings = builder.build();
    try (Estimator estimator = Estimator.open(settings, Listener.SILENT)) {
      return new Pipeline(settings, estimator, Listener.SILENT).solve(cnf, Proof.NONE, Stop.NEVER);
    }
  }
}
