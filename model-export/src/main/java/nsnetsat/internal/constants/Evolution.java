package nsnetsat.internal.constants;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import nsnetsat.internal.tuning.Constant;
import nsnetsat.internal.tuning.Tuning;

/**
 * An evolution strategy for a noisy cost. Each generation tries mirrored random changes to the
 * constants' logarithms, all with one seed, and moves to the mean of the better half.
 */
record Evolution(List<Evolution.Knob> knobs, Evolution.Cost cost, SplittableRandom random) {
  static final int POPULATION = 8;

  /**
   * A positive constant that the search may change.
   *
   * @param start its value at first
   * @param step the standard deviation of a change to its logarithm
   */
  record Knob(Constant constant, double start, double step, double most) {
    /** Starts from the table's value. */
    Knob(Constant constant, double step, double most) {
      this(constant, constant.value(), step, most);
    }
  }

  /** What is minimised. Equal arguments give an equal cost. */
  interface Cost {
    double of(Tuning tuning, long seed);
  }

  private record Candidate(double[] logarithms, double cost) {}

  /**
   * The mean place over the later half of the generations, which evens out their noise; or the
   * start, after none.
   */
  Tuning run(int generations) {
    double[] centre = knobs.stream().mapToDouble(knob -> StrictMath.log(knob.start())).toArray();
    List<double[]> path = new ArrayList<>();
    for (int generation = 0; generation < generations; generation++) {
      centre = next(centre);
      path.add(centre);
    }
    return path.isEmpty()
        ? tuning(centre)
        : tuning(mean(path.subList(generations / 2, generations)));
  }

  private double[] next(double[] centre) {
    long seed = random.nextLong();
    List<Candidate> candidates = new ArrayList<>();
    while (candidates.size() < POPULATION) {
      double[] change = knobs.stream().mapToDouble(k -> k.step() * random.nextGaussian()).toArray();
      for (int sign : new int[] {1, -1}) {
        double[] place = new double[centre.length];
        for (int i = 0; i < place.length; i++) {
          place[i] = Math.min(centre[i] + sign * change[i], StrictMath.log(knobs.get(i).most()));
        }
        candidates.add(new Candidate(place, cost.of(tuning(place), seed)));
      }
    }
    candidates.sort(Comparator.comparingDouble(Candidate::cost));
    return mean(candidates.stream().limit(POPULATION / 2).map(Candidate::logarithms).toList());
  }

  private Tuning tuning(double[] logarithms) {
    Tuning tuning = Tuning.DEFAULT;
    for (int i = 0; i < logarithms.length; i++) {
      tuning = tuning.with(knobs.get(i).constant(), StrictMath.exp(logarithms[i]));
    }
    return tuning;
  }

  private double[] mean(List<double[]> places) {
    double[] mean = new double[knobs.size()];
    for (double[] place : places) {
      for (int i = 0; i < mean.length; i++) {
        mean[i] += place[i] / places.size();
      }
    }
    return mean;
  }
}
