package nsnetsat.internal.constants;

import static nsnetsat.internal.constants.CombinatorialFormulas.graphColouring;
import static nsnetsat.internal.constants.CombinatorialFormulas.pythagorean;
import static nsnetsat.internal.constants.CombinatorialFormulas.ramsey;
import static nsnetsat.internal.constants.CombinatorialFormulas.schur;
import static nsnetsat.internal.constants.CombinatorialFormulas.steiner;
import static nsnetsat.internal.constants.CombinatorialFormulas.vanDerWaerden;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Occurrences;
import nsnetsat.internal.constants.Evolution.Knob;
import nsnetsat.internal.data.UniformFormulas;
import nsnetsat.internal.marginals.Rounding;
import nsnetsat.internal.reinforce.Ramp;
import nsnetsat.internal.reinforce.Reinforcement;
import nsnetsat.internal.search.Ddfw;
import nsnetsat.internal.search.LocalSearch;
import nsnetsat.internal.search.ProbSat;
import nsnetsat.internal.search.Sparrow;
import nsnetsat.internal.search.SparrowParameters;
import nsnetsat.internal.tuning.Constant;
import nsnetsat.internal.tuning.Tuning;

/** A method's constants, and the generated formulas on which they are judged. */
enum Suite {
  SPARROW,
  PROBSAT,
  DDFW,
  REINFORCEMENT;

  /** A walk that has no model after this much work counts as thrice that. */
  private static final long MOST_WORK = 100_000_000;

  /** The work of the walk after a try of reinforcement. */
  private static final long REPAIR_WORK = 10_000_000;

  /** A kind of formula, and what a run on one costs: a positive number, judged by its logarithm. */
  record Trial(String name, Evolution.Cost cost) {
    double logCost(Tuning tuning, long seed) {
      return StrictMath.log(cost.of(tuning, seed));
    }
  }

  String costName() {
    return this == REINFORCEMENT
        ? "1 + the clauses that a try and a short walk leave"
        : "the work to a model, in millions";
  }

  List<Knob> knobs() {
    return switch (this) {
      case SPARROW ->
          List.of(
              new Knob(Constant.SPARROW_C1_3, 0.2, 20),
              new Knob(Constant.SPARROW_C1_5, 0.2, 20),
              new Knob(Constant.SPARROW_C1_7, 0.2, 20),
              new Knob(Constant.SPARROW_SMOOTH_3, 0.15, 1),
              new Knob(Constant.SPARROW_SMOOTH_5, 0.1, 1),
              new Knob(Constant.SPARROW_SMOOTH_7, 0.1, 1));
      case PROBSAT ->
          Stream.of(
                  Constant.PROBSAT_3,
                  Constant.PROBSAT_OFFSET,
                  Constant.PROBSAT_4,
                  Constant.PROBSAT_5,
                  Constant.PROBSAT_6,
                  Constant.PROBSAT_7)
              .map(constant -> new Knob(constant, 0.08, 20))
              .toList();
      case DDFW ->
          List.of(
              new Knob(Constant.DDFW_FIRST_GIFT, 0.25, 0.3, 1),
              new Knob(Constant.DDFW_FIXED_GIFT, 0.05, 0.4, 1),
              new Knob(Constant.DDFW_GIFT_SHARE, 0.1, 0.3, 1),
              new Knob(Constant.DDFW_RANDOM_DONOR, 0.1, 0.5, 1));
      case REINFORCEMENT ->
          List.of(
              new Knob(Constant.GAIN_PROPORTIONAL, 0.4, 0.3, 4),
              new Knob(Constant.GAIN_INTEGRAL, 0.1, 0.3, 1),
              new Knob(Constant.GAIN_FIRST, 0.08, 0.3, 0.5),
              new Knob(Constant.GAIN_CURVE, 0.7, 0.15, 2),
              new Knob(Constant.GAIN_UNDECIDED, 0.15, 0.15, 0.5),
              new Knob(Constant.GAIN_TAIL, 0.07, 0.3, 0.5),
              new Knob(Constant.GAIN_FINAL, 0.7, 0.15, 0.95),
              new Knob(Constant.GAIN_WARM_UP, 7, 0.25, 30),
              new Knob(Constant.RHO_GAP, 0.04, 0.25, 0.5),
              new Knob(Constant.RHO_SLOPE, 0.11, 0.15, 0.3),
              new Knob(Constant.RHO_WARM_UP, 0.06, 0.3, 0.4));
    };
  }

  List<Trial> trials() {
    return switch (this) {
      case SPARROW, PROBSAT ->
          List.of(
              walked("3-SAT", random -> UniformFormulas.withRatio(3, 4.1, 2000, random)),
              walked("4-SAT", random -> UniformFormulas.withRatio(4, 9.3, 500, random)),
              walked("5-SAT", random -> UniformFormulas.withRatio(5, 19.3, 200, random)),
              walked("6-SAT", random -> UniformFormulas.withRatio(6, 39, 110, random)),
              walked("7-SAT", random -> UniformFormulas.withRatio(7, 78, 70, random)));
      case DDFW ->
          List.of(
              walked("van der Waerden 3, 13", vanDerWaerden(156, 3, 13)),
              walked("van der Waerden 5, 5", vanDerWaerden(170, 5, 5)),
              walked("van der Waerden 3, 4, 4", vanDerWaerden(76, 3, 4, 4)),
              walked("Schur, 5 colours", schur(122, 5)),
              walked("Ramsey 3, 3, 3", ramsey(16, 3, 3, 3)),
              walked("Ramsey 3, 3, 3, 3", ramsey(36, 3, 3, 3, 3)),
              walked("Pythagorean triples", pythagorean(6200)),
              walked("3-colouring", random -> graphColouring(300, 3, 4.6, random)),
              walked("8-colouring", random -> graphColouring(120, 8, 28, random)),
              walked("Steiner", random -> steiner(27, 0.5, false, random)),
              walked("Steiner by ladders", random -> steiner(19, 0.8, true, random)));
      case REINFORCEMENT ->
          List.of(
              swept(3, 40_000, 4.24, 110),
              swept(3, 20_000, 4.2, 40),
              swept(4, 8000, 9.6, 80),
              swept(5, 4000, 19.8, 60),
              swept(7, 1000, 76, 40));
    };
  }

  private Trial walked(String name, Cnf cnf) {
    return walked(name, _ -> cnf);
  }

  private Trial walked(String name, Function<SplittableRandom, Cnf> family) {
    return new Trial(
        name,
        (tuning, seed) -> {
          SplittableRandom random = new SplittableRandom(seed);
          Cnf cnf = family.apply(random);
          LocalSearch search = walker(cnf, tuning, random);
          search.start(Rounding.sample(Rounding.undecided(cnf.variables()), random));
          return (search.run(Long.MAX_VALUE, MOST_WORK) ? search.work() : 3 * MOST_WORK) / 1e6;
        });
  }

  /** The tries are too short to succeed, so that the clauses left tell good from better. */
  private Trial swept(int k, int variables, double ratio, int sweeps) {
    return new Trial(
        k + "-SAT at " + ratio + ", " + sweeps + " sweeps",
        (tuning, seed) -> {
          SplittableRandom random = new SplittableRandom(seed);
          Cnf cnf = UniformFormulas.withRatio(k, ratio, variables, random);
          Reinforcement reinforcement = new Reinforcement(cnf, 1, tuning, random);
          reinforcement.begin(
              Ramp.forLength(k, sweeps, tuning), Rounding.undecided(cnf.variables()));
          while (!reinforcement.isFinished()) {
            reinforcement.sweep();
          }
          LocalSearch search = walker(cnf, tuning, random);
          search.start(reinforcement.assignment());
          search.run(Long.MAX_VALUE, REPAIR_WORK);
          return 1 + search.fewestUnsatisfied();
        });
  }

  private LocalSearch walker(Cnf cnf, Tuning tuning, SplittableRandom random) {
    Occurrences index = Occurrences.of(cnf);
    int k = cnf.longestClause();
    return switch (this) {
      case SPARROW, REINFORCEMENT ->
          new Sparrow(cnf, index, SparrowParameters.forLength(k, tuning), random);
      case PROBSAT -> new ProbSat(cnf, index, k, tuning, random);
      case DDFW -> new Ddfw(cnf, index, tuning, random);
    };
  }
}
