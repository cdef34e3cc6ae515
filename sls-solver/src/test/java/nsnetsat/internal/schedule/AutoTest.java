package nsnetsat.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Formulas;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.estimation.Estimator;
import nsnetsat.internal.features.Features;
import nsnetsat.internal.method.Outcome;
import nsnetsat.internal.progress.Listener;
import nsnetsat.internal.proof.Proof;
import nsnetsat.internal.settings.Init;
import nsnetsat.internal.settings.Settings;
import org.junit.jupiter.api.Test;

/** Formulas whose statistics mislead. The limits are on counted work, and none on time. */
class AutoTest {
  private static final int RANDOM_PART = 5000;

  private final List<String> topics = new ArrayList<>();

  @Test
  void refutesASmallContradictionInsideALargeRandomFormula() {
    List<int[]> clauses = randomPart(3);
    for (int signs = 0; signs < 8; signs++) {
      int[] clause = new int[3];
      for (int i = 0; i < 3; i++) {
        clause[i] = (RANDOM_PART + 1 + i) * ((signs >> i & 1) == 0 ? 1 : -1);
      }
      clauses.add(clause);
    }
    assertThat(Features.of(formula(clauses)).looksRandom()).isTrue();
    assertThat(solve(formula(clauses), 500_000)).isEqualTo(new Outcome.Unsatisfiable("cdcl"));
  }

  @Test
  void reinforcesARandomFormulaThatLooksStructured() {
    List<int[]> clauses = randomPart(4.15);
    disguise(RANDOM_PART + 1, clauses);
    assertThat(Features.of(formula(clauses)).looksRandom()).isFalse();
    assertThat(solvedBy(solve(formula(clauses), 3_000_000))).startsWith("reinforcement");
  }

  @Test
  void learnedUnitsShrinkTheFormulaOfTheOtherMethods() {
    List<int[]> clauses = randomPart(4.15);
    boolean[] model = ((Outcome.Satisfiable) solve(formula(clauses), 3_000_000)).model();
    // A switch must be on, which unit propagation cannot see, and it implies a tenth of a model.
    int on = RANDOM_PART + 3;
    for (int a : new int[] {1, -1}) {
      for (int b : new int[] {1, -1}) {
        clauses.add(new int[] {on, a * (on - 1), b * (on - 2)});
      }
    }
    for (int v = 1; v <= 500; v++) {
      clauses.add(new int[] {-on, model[v - 1] ? v : -v});
    }
    disguise(on + 1, clauses);
    assertThat(solve(formula(clauses), 3_000_000)).isInstanceOf(Outcome.Satisfiable.class);
    assertThat(topics).contains("narrowed");
  }

  @Test
  void aLargeCircuitIsSolvedBeforeAnyInference() {
    assertThat(solvedBy(solveByDefault(Formulas.circuit(3000, 1)))).isEqualTo("cdcl");
    assertThat(topics).containsExactly("search", "none");
  }

  @Test
  void smallAndRandomFormulasBeginWithInference() {
    solveByDefault(Formulas.circuit(300, 1));
    solveByDefault(formula(randomPart(3)));
    assertThat(topics).containsExactly("opened", "bp", "search", "opened", "bp", "search");
  }

  @Test
  void localSearchStartsFromTheMarginalsAfterAHeadStart() {
    List<int[]> clauses = randomPart(4.1);
    disguise(RANDOM_PART + 1, clauses);
    assertThat(solvedBy(solveByDefault(formula(clauses)))).doesNotStartWith("cdcl");
    assertThat(topics).containsExactly("search", "opened", "bp");
  }

  private Outcome solveByDefault(Cnf cnf) {
    Listener listener =
        new Listener() {
          @Override
          public void estimated(String source, int rounds) {
            topics.add(source);
          }

          @Override
          public void searching() {
            topics.add("search");
          }
        };
    Settings settings = Settings.builder().init(Init.BP).networkIsOptional(true).build();
    Estimator[] opened = new Estimator[1];
    Supplier<Estimator> source =
        () -> {
          if (opened[0] == null) {
            topics.add("opened");
            opened[0] = Estimator.open(settings, listener);
          }
          return opened[0];
        };
    return new Pipeline(settings, source, listener).solve(cnf, Proof.NONE, Stop.NEVER);
  }

  private static List<int[]> randomPart(double ratio) {
    return new ArrayList<>(Formulas.clauses(Formulas.uniform(3, RANDOM_PART, ratio, 1)));
  }

  /**
   * Adds an easy part with so many binary clauses that the complete search gets the first turns.
   */
  private static void disguise(int first, List<int[]> clauses) {
    for (int group = 0; group < 100; group++) {
      exactlyOne(first + 20 * group, 20, clauses);
    }
  }

  private static void exactlyOne(int first, int count, List<int[]> clauses) {
    int[] some = new int[count];
    Arrays.setAll(some, i -> first + i);
    clauses.add(some);
    for (int a : some) {
      for (int b = first; b < a; b++) {
        clauses.add(new int[] {-a, -b});
      }
    }
  }

  private static Cnf formula(List<int[]> clauses) {
    int variables = clauses.stream().flatMapToInt(Arrays::stream).map(Math::abs).max().orElse(0);
    return Cnf.of(variables, clauses.toArray(int[][]::new));
  }

  private static String solvedBy(Outcome outcome) {
    assertThat(outcome).isInstanceOf(Outcome.Satisfiable.class);
    return ((Outcome.Satisfiable) outcome).solvedBy();
  }

  private Outcome solve(Cnf cnf, long maxFlips) {
    Listener listener =
        new Listener() {
          @Override
          public void note(String topic, String text) {
            topics.add(topic);
          }
        };
    Settings settings =
        Settings.builder().init(Init.RANDOM).maxConflicts(200_000).maxFlips(maxFlips).build();
    return PipelineTest.solve(cnf, settings, listener, Stop.NEVER);
  }
}
