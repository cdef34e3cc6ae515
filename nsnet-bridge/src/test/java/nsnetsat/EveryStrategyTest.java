package nsnetsat;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import nsnetsat.Options.Init;
import nsnetsat.Options.Strategy;
import org.junit.jupiter.api.Test;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

/** Seeded formulas through every strategy. -Dformulas=N asks for a longer run. */
class EveryStrategyTest {
  private static final int FORMULAS = Integer.getInteger("formulas", 240);

  /** So many formulas share a solver, and with it a seed and a source of marginals. */
  private static final int BATCH = 20;

  private final Map<String, Integer> answers = new TreeMap<>();

  @Test
  void noStrategyContradictsAnIndependentSolver() {
    for (int batch = 0; batch < FORMULAS / BATCH; batch++) {
      Map<Strategy, Solver> solvers = new EnumMap<>(Strategy.class);
      for (Strategy strategy : Strategy.values()) {
        solvers.put(strategy, Solver.create(options(strategy, batch)));
      }
      for (int seed = batch * BATCH; seed < (batch + 1) * BATCH; seed++) {
        check(solvers, seed);
      }
      solvers.values().forEach(Solver::close);
    }
    for (Strategy strategy : Strategy.values()) {
      assertThat(answers.get(strategy + " Satisfiable")).isGreaterThan(FORMULAS / 4);
    }
    assertThat(answers.get("AUTO Unsatisfiable")).isGreaterThan(FORMULAS / 10);
  }

  private static Options options(Strategy strategy, int batch) {
    Options.Builder options = Options.builder().strategy(strategy).seed(batch);
    if (strategy == Strategy.SLS) {
      options.maxFlips(500);
    }
    return options
        .init(Init.values()[batch % Init.values().length])
        .rounds(1 + batch % 3)
        .threads(batch % 11 == 10 ? 2 : 1)
        .build();
  }

  private void check(Map<Strategy, Solver> solvers, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int variables = 1 + random.nextInt(seed % 4 == 0 ? 15 : 100);
    List<int[]> clauses = clauses(variables, random);
    Formula.Builder builder = Formula.builder().variables(variables);
    clauses.forEach(builder::addClause);
    Formula formula = builder.build();
    boolean satisfiable = isSatisfiable(clauses);

    solvers.forEach((strategy, solver) -> {
      Result result = solver.solve(formula);
      answers.merge(strategy + " " + result.getClass().getSimpleName(), 1, Integer::sum);
      boolean right;
      if (result instanceof Result.Satisfiable found) {
        right = clauses.stream().allMatch(c -> Arrays.stream(c).anyMatch(found.model()::isTrue));
      } else if (result instanceof Result.Unsatisfiable) {
        right = !satisfiable;
      } else {
        right = strategy == Strategy.SLS || strategy == Strategy.DECIMATION;
      }
      assertThat(right).as("seed %d, %s: %s", seed, strategy, result).isTrue();
    });
  }

  private static boolean isSatisfiable(List<int[]> clauses) {
    ISolver sat4j = SolverFactory.newDefault();
    sat4j.setTimeoutOnConflicts(Integer.MAX_VALUE);
    try {
      for (int[] clause : clauses) {
        sat4j.addClause(new VecInt(clause.clone()));
      }
      return sat4j.isSatisfiable();
    } catch (ContradictionException e) {
      return false;
    } catch (TimeoutException e) {
      throw new AssertionError(e);
    }
  }

  /** Near the threshold, with repeated literals, tautologies, equivalences and empty clauses. */
  private static List<int[]> clauses(int variables, SplittableRandom random) {
    // Unit clauses would settle a larger formula without any search.
    int shortest = variables > 15 ? 2 + Math.min(random.nextInt(4), 1) : 1 + random.nextInt(3);
    int spread = 1 + random.nextInt(variables > 40 ? 2 : 3);
    double ratio = Math.pow(2, shortest + spread / 2.0 - 1) * random.nextDouble(0.3, 1.3);
    List<int[]> clauses = new ArrayList<>();
    while (clauses.size() < ratio * variables) {
      int[] clause = new int[random.nextInt(20_000) == 0 ? 0 : shortest + random.nextInt(spread)];
      Arrays.setAll(clause, i -> (1 + random.nextInt(variables)) * (random.nextBoolean() ? 1 : -1));
      clauses.add(clause);
      if (clause.length == 2 && random.nextInt(8) == 0) {
        clauses.add(new int[] {-clause[0], -clause[1]});
      }
    }
    return clauses;
  }
}
