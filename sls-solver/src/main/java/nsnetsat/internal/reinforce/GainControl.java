package nsnetsat.internal.reinforce;

import nsnetsat.internal.tuning.Constant;
import nsnetsat.internal.tuning.Tuning;

/**
 * Chooses how much of its belief is fed back to each variable.
 *
 * <p>A formula is decided within a narrow range of gains, whose place depends on the formula, so a
 * gain that rises evenly wastes most sweeps. This is a proportional-integral controller instead: it
 * makes the polarisation, the mean of {@code (2 p - 1)^2}, follow a set curve. The last sweeps then
 * raise the gain quickly to settle the variables that are still free.
 */
final class GainControl {
  private final float proportionalFactor;
  private final float integralFactor;
  private final double curve;
  private final float decided;
  private final float finalGain;
  private final int sweeps;
  private final int warmUp;
  private final int steered;
  private float initialPolarisation;
  private float integral;
  private float steeredGain;

  GainControl(int sweeps, Tuning tuning) {
    this.sweeps = sweeps;
    proportionalFactor = (float) tuning.get(Constant.GAIN_PROPORTIONAL);
    integralFactor = (float) tuning.get(Constant.GAIN_INTEGRAL);
    curve = tuning.get(Constant.GAIN_CURVE);
    decided = 1 - (float) tuning.get(Constant.GAIN_UNDECIDED);
    finalGain = (float) tuning.get(Constant.GAIN_FINAL);
    integral = (float) tuning.get(Constant.GAIN_FIRST);
    warmUp = Math.min((int) Math.round(tuning.get(Constant.GAIN_WARM_UP)), sweeps / 4);
    steered = sweeps - (int) Math.round(tuning.get(Constant.GAIN_TAIL) * sweeps);
  }

  /** Whether the messages are still leaving their random start, after this sweep. */
  boolean isWarmingUp(int sweep) {
    return sweep <= warmUp / 2;
  }

  /** How far the steered part has come after this sweep, from 0 to 1. */
  float progress(int sweep) {
    return Math.clamp((sweep - warmUp) / (float) (steered - warmUp), 0, 1);
  }

  /** The gain to apply after this sweep, counted from 1. */
  float gain(int sweep, float polarisation) {
    if (sweep <= warmUp) {
      initialPolarisation = polarisation;
      return 0;
    }
    if (sweep > steered) {
      float rise = (sweep - steered) / (float) (sweeps - steered);
      return steeredGain + (finalGain - steeredGain) * rise * rise;
    }
    float way = (float) StrictMath.pow(progress(sweep), curve);
    float goal = initialPolarisation + (decided - initialPolarisation) * way;
    float shortfall = goal - polarisation;
    integral = Math.clamp(integral + integralFactor * shortfall, 0, finalGain);
    steeredGain = Math.clamp(integral + proportionalFactor * shortfall, 0, finalGain);
    return steeredGain;
  }
}
