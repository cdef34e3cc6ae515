package nsnetsat.internal.schedule;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Formulas;
import nsnetsat.internal.cnf.RupChecker;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.count.ExactMarginalSource;
import nsnetsat.internal.estimation.Estimator;
import nsnetsat.internal.method.Outcome;
import nsnetsat.internal.progress.Effort;
import nsnetsat.internal.progress.Listener;
import nsnetsat.internal.proof.Proof;
import nsnetsat.internal.settings.Init;
import nsnetsat.internal.settings.Settings;
import nsnetsat.internal.settings.Strategy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PipelineTest {
  private final Recorder heard = new Recorder();
  private final ByteArrayOutputStream proof = new ByteArrayOutputStream();

  @ParameterizedTest
  @EnumSource(Strategy.class)
  void agreesWithEnumeration(Strategy strategy) {
    long maxFlips = strategy == Strategy.SLS ? 2000 : Long.MAX_VALUE;
    for (int seed = 0; seed < 300; seed++) {
      Cnf cnf = Formulas.untidy(seed);
      Init init = Init.values()[1 + seed % 3];
      Outcome outcome =
          solve(cnf, settings(strategy).init(init).seed(seed).threads(1 + seed % 2), maxFlips);
      boolean satisfiable = !Formulas.models(cnf).isEmpty();
      if (outcome instanceof Outcome.Satisfiable found) {
        assertThat(Formulas.satisfies(cnf, found.model())).isTrue();
      } else if (outcome instanceof Outcome.Unsatisfiable) {
        assertThat(satisfiable).isFalse();
        assertThat(RupChecker.refutes(cnf, proof.toString(US_ASCII))).isTrue();
      } else {
        assertThat(strategy == Strategy.DECIMATION || (strategy == Strategy.SLS && !satisfiable))
            .isTrue();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"AUTO,1", "AUTO,3", "CDCL,1", "CDCL,2"})
  void provesWhatTakesASearchToRefute(Strategy strategy, int threads) {
    for (Cnf cnf : List.of(Formulas.pigeonhole(6), Formulas.uniform(3, 80, 5, 1))) {
      assertThat(solve(cnf, settings(strategy).threads(threads), Long.MAX_VALUE))
          .isEqualTo(new Outcome.Unsatisfiable("cdcl"));
      assertThat(RupChecker.refutes(cnf, proof.toString(US_ASCII))).isTrue();
    }
  }

  @Test
  void autoSolvesALargeRandomFormulaByReinforcementAndReproducesTheRun() {
    Cnf cnf = Formulas.uniform(3, 5000, 4.15, 1);
    Outcome.Satisfiable first = (Outcome.Satisfiable) solve(cnf, settings(Strategy.AUTO), 1 << 30);
    Effort firstProgress = heard.last;
    Outcome.Satisfiable second = (Outcome.Satisfiable) solve(cnf, settings(Strategy.AUTO), 1 << 30);
    assertThat(first.solvedBy()).startsWith("reinforcement");
    assertThat(second.model()).isEqualTo(first.model());
    assertThat(heard.last).isEqualTo(firstProgress);
  }

  @ParameterizedTest
  @CsvSource({"AUTO,1", "AUTO,2", "SLS,1", "SLS,2"})
  void stopsAtTheLimitOnFlips(Strategy strategy, int threads) {
    assertThat(solve(Formulas.endless(), settings(strategy).threads(threads), 100_001))
        .isEqualTo(new Outcome.Unknown());
    assertThat(heard.last.flips()).isEqualTo(100_001);
  }

  @ParameterizedTest
  @EnumSource(Strategy.class)
  void stopsOnRequest(Strategy strategy) {
    // Every strategy solves this formula if it is let, but not from the initial assignment.
    Cnf cnf = Formulas.uniform(3, 1000, 3.5, 1);
    Settings settings = settings(strategy).build();
    assertThat(solve(cnf, settings, heard, Stop.NEVER)).isInstanceOf(Outcome.Satisfiable.class);

    Recorder stopped = new Recorder();
    Stop onceSearching = () -> stopped.last != null;
    assertThat(solve(cnf, settings, stopped, onceSearching)).isEqualTo(new Outcome.Unknown());
    assertThat(stopped.last.flips() + stopped.last.conflicts()).isZero();
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "CDCL"})
  void stopsAtTheLimitOnConflicts(Strategy strategy) {
    assertThat(solve(Formulas.endless(), settings(strategy).maxConflicts(777), Long.MAX_VALUE))
        .isEqualTo(new Outcome.Unknown());
    assertThat(heard.last.conflicts()).isBetween(777L, 790L);
  }

  @Test
  void decimationOnExactMarginalsNeverFails() {
    Pipeline pipeline =
        new Pipeline(
            settings(Strategy.DECIMATION).build(),
            new Estimator("exact", new ExactMarginalSource(), 0),
            heard);
    int decimated = 0;
    for (int seed = 0; seed < 200; seed++) {
      Cnf cnf = Formulas.uniform(3, 10, 3.5, seed);
      if (!Formulas.models(cnf).isEmpty()) {
        Outcome.Satisfiable found =
            (Outcome.Satisfiable) pipeline.solve(cnf, Proof.NONE, Stop.NEVER);
        decimated += found.solvedBy().equals("decimation") ? 1 : 0;
      }
    }
    assertThat(decimated).isPositive();
  }

  @Test
  void decimationFixesAShareAtATimeOnABigFormula() {
    assertThat(solve(Formulas.uniform(3, 1000, 3.5, 1), settings(Strategy.DECIMATION), 0))
        .isInstanceOf(Outcome.Satisfiable.class);
  }

  @Test
  void goesOnWithoutANetworkThatDoesNotFitAndSaysSo() {
    Estimator tooBig =
        new Estimator(
            "nsnet",
            (cnf, rounds, stop) -> {
              throw new OutOfMemoryError();
            },
            10);
    Outcome outcome =
        new Pipeline(settings(Strategy.AUTO).build(), tooBig, heard)
            .solve(Formulas.uniform(3, 50, 3, 1), Proof.NONE, Stop.NEVER);
    assertThat(outcome).isInstanceOf(Outcome.Satisfiable.class);
    assertThat(heard.messages)
        .containsExactly("nsnet does not fit in memory; starting at random instead", "random");
  }

  private static Settings.Builder settings(Strategy strategy) {
    return Settings.builder().strategy(strategy).init(Init.BP);
  }

  static Outcome solve(Cnf cnf, Settings settings, Listener listener, Stop stop) {
    try (Estimator estimator = Estimator.open(settings, listener)) {
      return new Pipeline(settings, estimator, listener).solve(cnf, Proof.NONE, stop);
    }
  }

  private Outcome solve(Cnf cnf, Settings.Builder builder, long maxFlips) {
    Settings settings = builder.maxFlips(maxFlips).build();
    proof.reset();
    return new Pipeline(settings, Estimator.open(settings, heard), heard)
        .solve(cnf, new Proof(proof, false, false), Stop.NEVER);
  }

  private static final class Recorder implements Listener {
    final List<String> messages = new ArrayList<>();
    Effort last;

    @Override
    public void warning(String message) {
      messages.add(message);
    }

    @Override
    public void estimated(String source, int rounds) {
      messages.add(source);
    }

    @Override
    public void progress(Effort progress) {
      last = progress;
    }
  }
}
