package nsnetsat.internal.sat4j;

import static nsnetsat.internal.sat4j.HybridSolvers.answeredBy;
import static nsnetsat.internal.sat4j.HybridSolvers.count;
import static nsnetsat.internal.sat4j.HybridSolvers.eager;
import static nsnetsat.internal.sat4j.HybridSolvers.load;
import static nsnetsat.internal.sat4j.HybridSolvers.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.CnfBuilder;
import nsnetsat.internal.cnf.Formulas;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.sat4j.Backend.Answer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.minisat.core.IPhaseSelectionStrategy;
import org.sat4j.minisat.core.Solver;
import org.sat4j.minisat.orders.NegativeLiteralSelectionStrategy;
import org.sat4j.minisat.orders.PositiveLiteralSelectionStrategy;
import org.sat4j.minisat.orders.RandomLiteralSelectionStrategy;
import org.sat4j.minisat.orders.UserFixedPhaseSelectionStrategy;
import org.sat4j.minisat.orders.VarOrderHeap;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.ISolverService;
import org.sat4j.specs.SearchListenerAdapter;
import org.sat4j.specs.TimeoutException;
import org.sat4j.tools.ModelIterator;
import org.sat4j.tools.xplain.Xplain;

class HybridSolverTest {
  private static final Cnf SMALL = Formulas.uniform(3, 60, 4.0, 1);

  private static final Cnf HARD = withFeatures(Formulas.uniform(3, 500, 3.8, 1));

  /** Has no model, and takes any search some hundred conflicts. */
  private static final Cnf REFUTABLE = Formulas.uniform(3, 120, 5.0, 1);

  /** No search refutes this within a test. */
  private static final Cnf HOPELESS = Formulas.uniform(3, 1000, 4.6, 1);

  private static final int FEATURES = 200;

  static Stream<String> searchingSolvers() {
    return Stream.of(NamedSolvers.names())
        .filter(name -> SolverFactory.instance().createSolverByName(name) instanceof Solver<?>);
  }

  static Stream<IPhaseSelectionStrategy> fixedPhases() {
    return Stream.of(
        new NegativeLiteralSelectionStrategy(),
        new PositiveLiteralSelectionStrategy(),
        new RandomLiteralSelectionStrategy());
  }

  @ParameterizedTest
  @MethodSource("searchingSolvers")
  void eachSolverReachesTheBackendsModelWithoutAnotherConflict(String name) throws Exception {
    ISolver solver = load(eager(name), HARD);

    assertThat(solver.isSatisfiable()).isTrue();
    assertThat(Formulas.satisfies(HARD, model(solver, HARD))).isTrue();
    assertThat(count(solver, "conflicts")).isEqualTo(1);
    if (!name.equals("RandomSolver")) {
      assertThat(features(solver)).containsOnly(false);
    }
  }

  @ParameterizedTest
  @MethodSource("fixedPhases")
  void fixedPhasesGiveWayToAModelAndThenReturn(IPhaseSelectionStrategy phases) throws Exception {
    Solver<?> solver = load(eager("Default"), HARD);
    solver.getOrder().setPhaseSelectionStrategy(phases);

    assertThat(solver.isSatisfiable()).isTrue();
    assertThat(count(solver, "conflicts")).isEqualTo(1);
    assertThat(solver.getOrder().getPhaseSelectionStrategy()).isSameAs(phases);
  }

  @Test
  @SuppressWarnings("serial")
  void keepsTheValuesThatTheUsersOrderPrefers() throws Exception {
    int first = HARD.variables() - FEATURES + 1;
    Solver<?> solver = load(eager("Default"), HARD);
    solver.setOrder(
        new VarOrderHeap(new UserFixedPhaseSelectionStrategy()) {
          @Override
          public void init() {
            super.init();
            IntStream.range(first, first + 100)
                .forEach(v -> phaseStrategy.init(v, LiteralsUtils.posLit(v)));
          }
        });

    assertThat(solver.isSatisfiable()).isTrue();
    assertThat(Arrays.copyOfRange(features(solver), 0, 100)).containsOnly(true);
    assertThat(Arrays.copyOfRange(features(solver), 100, FEATURES)).containsOnly(false);
  }

  @Test
  void withNegativePhasesTheModelIsMinimal() throws Exception {
    Solver<?> solver = load(eager("Default"), HARD);
    solver.getOrder().setPhaseSelectionStrategy(new NegativeLiteralSelectionStrategy());
    int[] model = solver.findModel();
    ISolver plain = load(SolverFactory.newDefault(), HARD);
    plain.addClause(new VecInt(Arrays.stream(model).filter(l -> l > 0).map(l -> -l).toArray()));

    assertThat(count(solver, "localSearchModels")).isEqualTo(1);
    assertThat(plain.isSatisfiable(new VecInt(Arrays.stream(model).filter(l -> l < 0).toArray())))
        .isFalse();
  }

  @Test
  void anEnumerationGoesOnFromTheLastModel() throws Exception {
    ISolver solver = load(eager("Default"), HARD);
    ISolver iterator = new ModelIterator(solver, 20);
    Set<String> models = new HashSet<>();
    while (iterator.isSatisfiable()) {
      assertThat(Formulas.satisfies(HARD, model(solver, HARD))).isTrue();
      models.add(Arrays.toString(iterator.model()));
    }

    assertThat(models).hasSize(20);
    assertThat(count(solver, "conflicts")).isEqualTo(20);
    StringWriter printed = new StringWriter();
    solver.printStat(new PrintWriter(printed, true));
    assertThat(printed.toString().lines())
        .contains("c local search models\t: 20", "c local search repairs\t: 19");
  }

  @ParameterizedTest
  @MethodSource("searchingSolvers")
  void eachSolverTakesARefutationWithItsCoreAndLivesOn(String name) throws Exception {
    Solver<?> solver = eager(name);
    int guard = REFUTABLE.variables() + 1;
    solver.newVar(guard + 1);
    for (int[] clause : Formulas.clauses(REFUTABLE)) {
      solver.addClause(new VecInt(clause).push(-guard));
    }

    assertThat(solver.isSatisfiable(new VecInt(new int[] {-guard - 1, guard}))).isFalse();
    assertThat(solver.unsatExplanation()).isEqualTo(new VecInt(new int[] {guard}));
    assertThat(count(solver, "conflicts")).isEqualTo(1);
    assertThat(solver.findModel()).contains(-guard);
  }

  @Test
  void aRemovedConstraintNoLongerRefutes() throws Exception {
    Solver<?> solver = load(eager("Default"), HARD);
    IConstr bound = solver.addAtMost(new VecInt(IntStream.rangeClosed(1, 500).toArray()), 5);

    assertThat(solver.isSatisfiable()).isFalse();
    assertThat(solver.unsatExplanation()).isNull();
    assertThat(count(solver, "refutations")).isEqualTo(1);
    solver.removeConstr(bound);
    assertThat(solver.isSatisfiable()).isTrue();
  }

  @Test
  void underCardinalityConstraintsTheModelIsMinimalToo() throws Exception {
    Solver<?> solver = load(eager("Default"), HARD);
    int[] features = IntStream.rangeClosed(501, 500 + FEATURES).toArray();
    solver.addAtLeast(new VecInt(features), 7);

    assertThat(solver.isSatisfiable()).isTrue();
    assertThat(count(solver, "localSearchModels")).isEqualTo(1);
    assertThat(Arrays.stream(features).filter(solver::model)).hasSize(8);
  }

  @Test
  void xplainFindsAMinimalExplanation() throws Exception {
    Solver<?> solver = eager("Default");
    Cnf pigeons = Formulas.pigeonhole(4);
    Xplain<ISolver> explaining = load(new Xplain<>(solver), pigeons);
    explaining.addClause(new VecInt(new int[] {1, 2, 3, 4, 7}));

    assertThat(explaining.isSatisfiable()).isFalse();
    assertThat(explaining.minimalExplanation()).hasSize(pigeons.clauses());
    assertThat(count(solver, "refutations")).isPositive();
  }

  @Test
  @SuppressWarnings("serial")
  void aListenerHearsSat4jsOwnCourse() throws Exception {
    ISolver plain = load(SolverFactory.newDefault(), REFUTABLE);
    ISolver solver = load(eager("Default"), REFUTABLE);
    solver.setSearchListener(new SearchListenerAdapter<ISolverService>() {});

    assertThat(solver.isSatisfiable()).isFalse().isEqualTo(plain.isSatisfiable());
    assertThat(solver.getStat()).containsAllEntriesOf(plain.getStat());
  }

  @Test
  void sat4jWorksAloneBesideAParityConstraint() throws Exception {
    ISolver solver = load(eager("Default"), REFUTABLE);
    solver.addParity(new VecInt(new int[] {1, 2, 3}), true);

    assertThat(solver.isSatisfiable()).isFalse();
    assertThat(count(solver, "localSearchTurns")).isZero();
  }

  @Test
  void aWrongModelCannotCauseAWrongAnswer() throws Exception {
    ISolver solver = load(answeredBy(stop -> new Answer.Model(new boolean[0])), SMALL);

    assertThat(solver.isSatisfiable()).isTrue();
    assertThat(count(solver, "localSearchTurns")).isEqualTo(1);
    assertThat(Formulas.satisfies(SMALL, model(solver, SMALL))).isTrue();
  }

  @Test
  void sat4jGoesOnWhenTheBackendRunsOutOfMemory() throws Exception {
    ISolver solver =
        answeredBy(stop -> {
          throw new OutOfMemoryError();
        });

    assertThat(load(solver, REFUTABLE).isSatisfiable()).isFalse();
    assertThat(count(solver, "localSearchTurns")).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void bothKindsOfTimeoutEndTheBackend(boolean inConflicts) throws Exception {
    ISolver solver = load(eager("Default"), HOPELESS);
    if (inConflicts) {
      solver.setTimeoutOnConflicts(50);
    } else {
      solver.setTimeoutMs(50);
    }

    // The first call gets the default strategy, and the second the incremental search.
    assertThatThrownBy(solver::isSatisfiable).isInstanceOf(TimeoutException.class);
    assertThatThrownBy(solver::isSatisfiable).isInstanceOf(TimeoutException.class);
    assertThat(count(solver, "conflicts")).isLessThanOrEqualTo(2);
  }

  @Test
  void globalCallsShareATimeoutInConflicts() throws Exception {
    ISolver solver = load(eager("Default"), Formulas.uniform(3, 200, 4.6, 1));
    solver.setTimeoutOnConflicts(2000);

    // Each of these refutations alone is well within the limit.
    assertThatThrownBy(
            () -> {
              for (int cube = 0; cube < 256; cube++) {
                solver.isSatisfiable(cube(cube), true);
              }
            })
        .isInstanceOf(TimeoutException.class);
    assertThat(count(solver, "refutations")).isGreaterThan(3);
  }

  @Test
  void anotherThreadEndsTheBackendAndTheSolverLivesOn() throws Exception {
    CompletableFuture<Void> searching = new CompletableFuture<>();
    ISolver solver = answeredBy(stop -> searching.complete(null) ? await(stop) : new Answer.None());
    load(solver, SMALL);
    searching.thenRunAsync(solver::expireTimeout);

    assertThatThrownBy(solver::isSatisfiable).isInstanceOf(TimeoutException.class);
    assertThat(solver.isSatisfiable()).isTrue();
  }

  private static VecInt cube(int bits) {
    return new VecInt(
        IntStream.rangeClosed(1, 8).map(v -> (bits >> (v - 1)) % 2 == 0 ? v : -v).toArray());
  }

  private static Answer await(Stop stop) {
    while (true) {
      stop.check();
      Thread.yield();
    }
  }

  /** Adds optional features, in pairs of which neither can change alone. */
  private static Cnf withFeatures(Cnf hard) {
    CnfBuilder builder = new CnfBuilder();
    Formulas.clauses(hard).forEach(builder::addDimacs);
    for (int v = hard.variables() + 1; v < hard.variables() + FEATURES; v += 2) {
      builder.addDimacs(-v, v + 1);
      builder.addDimacs(v, -(v + 1));
    }
    return builder.build(0);
  }

  private static boolean[] features(ISolver solver) {
    return Arrays.copyOfRange(model(solver, HARD), HARD.variables() - FEATURES, HARD.variables());
  }
}
