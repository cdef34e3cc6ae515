package nsnetsat.internal.cdcl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import nsnetsat.internal.cdcl.Cdcl.Setup;
import nsnetsat.internal.cdcl.Cdcl.Status;
import nsnetsat.internal.cdcl.store.Arena;
import nsnetsat.internal.cdcl.store.Database;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Formulas;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.proof.Proof;
import nsnetsat.internal.tuning.Constant;
import nsnetsat.internal.tuning.Pacing;
import org.junit.jupiter.api.Test;

/** Each technique of the search, on a case where it has something to do. */
class SearchTechniquesTest {
  private static final Cnf HARD = Formulas.uniform(3, 250, 5, 1);

  @Test
  void learningStopsAtTheFirstUniqueImplicationPoint() {
    Loaded formula = Loaded.of("-2 3, -3 4, -3 5, -1 -4 -5");
    assertThat(learnedAfter(formula, 1, 2)).containsExactly(-3, -1);
  }

  @Test
  void minimisationDropsALiteralThatOthersImply() {
    Loaded formula = Loaded.of("-1 -2 3, -4 -1 -2 5, -4 -3 -5");
    assertThat(learnedAfter(formula, 1, 2, 4)).containsExactly(-4, -2, -1);
  }

  @Test
  void shrinkingReplacesALevelsLiteralsByOne() {
    Loaded formula = Loaded.of("-1 2, -1 3, -4 -2 5, -4 -3 -5");
    assertThat(learnedAfter(formula, 1, 4)).containsExactly(-4, -1);
  }

  @Test
  void theReasonsOfALearnedClauseAreBumpedToo() {
    Loaded formula = Loaded.of("-1 2, -3 -2 4, -3 -2 -4");
    learnedAfter(formula, 1, 3);
    assertThat(formula.search.analysis.involved.toArray()).doesNotContain(0);
    formula.search.analysis.involveReasons();
    assertThat(formula.search.analysis.involved.toArray()).contains(0);
  }

  @Test
  void aBumpedVariableIsDecidedNextInEitherMode() {
    for (boolean stable : new boolean[] {false, true}) {
      Loaded formula = Loaded.of("1 2 3 4 5");
      Branching branching = formula.search.branching;
      branching.reset(stable);
      assertThat(branching.next()).isEqualTo(4);
      decide(formula, 2);
      IntList bumped = new IntList();
      bumped.add(1);
      branching.bump(bumped);
      branching.backtrack(0);
      assertThat(branching.next()).isEqualTo(1);
    }
  }

  @Test
  void aRestartKeepsTheDecisionsThatItWouldRepeat() {
    Loaded formula = Loaded.of("1 2 3 4 5");
    decide(formula, 5, 4, 1);
    assertThat(formula.search.branching.reusableLevel(0)).isEqualTo(2);
  }

  @Test
  void phasesAreSavedAndTheStableModeAimsAtTheLongestTrail() {
    Loaded formula = Loaded.of("1 2 3 4");
    Phases phases = formula.search.phases;
    decide(formula, -1, -2);
    phases.reached(2, true);
    formula.search.backtrack(0);
    assertThat(phases.choose(0, false)).isEqualTo(Literals.fromDimacs(-1));
    decide(formula, 1);
    phases.reached(1, true);
    formula.search.backtrack(0);
    assertThat(phases.choose(0, false)).isEqualTo(Literals.fromDimacs(1));
    assertThat(phases.choose(0, true)).isEqualTo(Literals.fromDimacs(-1));
  }

  @Test
  void rephasingTakesTheBestThenASuggestionThenTheInverse() {
    Loaded formula = Loaded.of("1 2 3 4");
    Phases phases = formula.search.phases;
    decide(formula, -1);
    phases.reached(1, true);
    formula.database.assignment.backtrack(0);
    phases.suggest(new boolean[] {true, false, true, true});
    int[][] expected = {{-1, 2}, {1, -2}, {-1, -2}};
    for (int[] literals : expected) {
      phases.rephase(0);
      assertThat(Literals.toDimacs(new int[] {phases.choose(0, true), phases.choose(1, true)}))
          .isEqualTo(literals);
    }
  }

  @Test
  void theFocusedModeRestartsWhenGlueRisesAndThenGivesWay() {
    Restarts restarts = new Restarts(new Pacing(false), false);
    for (int conflict = 0; conflict < 500; conflict++) {
      restarts.learned(5, 1);
    }
    assertThat(restarts.isDue(500)).isFalse();
    for (int conflict = 0; conflict < 10; conflict++) {
      restarts.learned(20, 1);
    }
    assertThat(restarts.isDue(510)).isTrue();

    Loaded formula = new Loaded(HARD, Proof.NONE);
    formula.search.run(Cdcl.UNLIMITED, Constant.MODE_INTERVAL.intValue() + 10);
    assertThat(formula.search.restarts.count).isPositive();
    assertThat(formula.search.restarts.stable).isTrue();
  }

  @Test
  void reductionKeepsLowGlueAndDropsHalfOfTheRest() {
    Loaded formula = Loaded.of("1 2 3 4");
    int[] clause = {0, 2, 4};
    for (int glue : new int[] {2, 9, 9, 20, 30}) {
      formula.database.store(clause, 3, glue);
    }
    formula.search.reduction.reduce(0);
    assertThat(formula.database.learned).isEqualTo(3);
  }

  @Test
  void aLearnedClauseRemovesARecentOneThatItSubsumes() {
    Database database = Loaded.of("1 2 3 4 5").database;
    EagerSubsumption subsumption = new EagerSubsumption(database);
    subsumption.grow(5);
    for (int[] clause : new int[][] {{0, 2, 4, 6}, {1, 2, 4, 6}, {6, 0, 2}}) {
      subsumption.learned(clause, clause.length, database.store(clause, clause.length, 2));
    }
    assertThat(database.learned).isEqualTo(2);
    assertThat(database.isWatchedProperly()).isTrue();
  }

  @Test
  void luckyPhasesSolveACircuitWithoutAConflict() {
    Cnf circuit = Formulas.circuit(2000, 1);
    Cdcl lucky = new Cdcl(circuit);
    assertThat(lucky.solve(Cdcl.UNLIMITED, Stop.NEVER)).isEqualTo(Status.SATISFIABLE);
    assertThat(lucky.statistics().decisions()).isZero();
  }

  @Test
  void twoSearchesThatShareClausesEachNeedFewerConflicts() {
    Cnf cnf = Formulas.uniform(3, 180, 4.6, 1);
    Cdcl alone = new Cdcl(cnf);
    assertThat(alone.solve(Cdcl.UNLIMITED, Stop.NEVER)).isEqualTo(Status.UNSATISFIABLE);
    Setup shared = Setup.DEFAULT.withExchange(new ClauseExchange());
    Cdcl[] team = {new Cdcl(cnf, shared), new Cdcl(cnf, shared.withVariant(1))};
    int turn = 0;
    while (team[turn % 2].solve(new int[0], Cdcl.UNLIMITED, 5, Stop.NEVER) == Status.UNKNOWN) {
      turn++;
    }
    assertThat(team[0].statistics().conflicts()).isLessThan(alone.statistics().conflicts() * 3 / 4);
  }

  private static int[] learnedAfter(Loaded formula, int... decisions) {
    Analysis analysis = formula.search.analysis;
    analysis.analyze(decide(formula, decisions));
    return Literals.toDimacs(Arrays.copyOf(analysis.clause, analysis.size));
  }

  /** Returns the conflict of the last decision. */
  private static int decide(Loaded formula, int... decisions) {
    int conflict = Arena.NONE;
    for (int decision : decisions) {
      formula.database.assignment.decide(Literals.fromDimacs(decision));
      conflict = formula.search.propagation.propagate();
    }
    return conflict;
  }
}
