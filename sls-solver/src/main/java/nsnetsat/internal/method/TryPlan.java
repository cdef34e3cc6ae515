package nsnetsat.internal.method;

import nsnetsat.internal.features.Features;
import nsnetsat.internal.reinforce.Ramp;
import nsnetsat.internal.tuning.Constant;
import nsnetsat.internal.tuning.Tuning;

/**
 * How {@link ReinforcedTries} suits a formula.
 *
 * <p>A large formula behaves like the average one, so a single try succeeds if it is slow enough
 * for the density. On a small one luck counts, which favours many short and noisy tries.
 *
 * @param first the first try's ramp, of which later ones are longer variations
 * @param mostNoise of a later try, in bits
 * @param repair the work of the local search after a try, as a share of the try's
 * @param threads that share each sweep
 */
public record TryPlan(Ramp first, double mostNoise, double repair, int threads) {
  /** The {@link Features#load} up to which slow tries solve large k-SAT, for k from 2 to 7. */
  private static final double[] REACH = {
    Constant.REACH_2.value(),
    Constant.REACH_3.value(),
    Constant.REACH_4.value(),
    Constant.REACH_5.value(),
    Constant.REACH_6.value(),
    Constant.REACH_7.value()
  };

  public static TryPlan of(Features features, int literals, int mostThreads) {
    double root = Math.sqrt(features.variables());
    double luck = Math.min(Constant.TRY_LUCK.value() / root, Constant.TRY_MOST_LUCK.value());
    Ramp first = Ramp.forLength(features.typicalLength(), sweeps(features), Tuning.DEFAULT);
    int useful = features.defeatsWalks() ? (int) (literals / Constant.SWEEP_SHARE.value()) : 1;
    int threads = Math.clamp(useful, 1, mostThreads);
    return new TryPlan(first, luck, Math.max(luck, Constant.TRY_REPAIR.value()), threads);
  }

  /** More the smaller the slack, the share by which the load falls short of the reach. */
  private static int sweeps(Features features) {
    double slack = Math.max(1 - features.load() / reach(features.typicalLength()), 0);
    double needed = Constant.TRY_BASE.value() + Constant.TRY_SLACK.value() / slack;
    double bySize = Constant.TRY_ROOT.value() * Math.sqrt(features.variables());
    double sweeps = Math.min(needed, bySize);
    return (int)
        Math.clamp(sweeps, Constant.TRY_SHORTEST.value(), Constant.TRY_LONGEST_FIRST.value());
  }

  private static double reach(double length) {
    double at = Math.clamp(length - 2, 0.0, REACH.length - 1.0);
    int below = Math.min((int) at, REACH.length - 2);
    return REACH[below] + (at - below) * (REACH[below + 1] - REACH[below]);
  }
}
