package nsnetsat.internal.reinforce;

/**
 * Chooses how much of its belief is fed back to each variable.
 *
 * <p>A formula is decided within a narrow range of gains, whose place depends on the formula, so a
 * gain that rises evenly wastes most sweeps. This is a proportional-integral controller instead: it
 * makes the polarisation, the mean of {@code (2 p - 1)^2}, follow a set curve. The last sweeps then
 * raise the gain quickly to settle the variables that are still free.
 *
 * <p>The constants come from an evolution strategy that minimised the clauses left by short tries
 * on generated 3-, 4- and 5-SAT.
 */
final class GainControl {
  private static final float PROPORTIONAL = 0.4f;
  private static final float INTEGRAL = 0.1f;
  private static final float FIRST_GAIN = 0.08f;

  /** Below 1, so that the easy early choices are made faster than the hard late ones. */
  private static final double CURVE = 0.6;

  /** The polarisation at which the hard choices are made. */
  private static final float DECIDED = 0.82f;

  /** The share of the sweeps that settle the free variables. */
  private static final float TAIL = 0.12f;

  private static final float FINAL_GAIN = 0.7f;
  private static final int WARM_UP = 7;

  private final int sweeps;
  private final int warmUp;
  private final int steered;
  private float initialPolarisation;
  private float integral = FIRST_GAIN;
  private float steeredGain;

  GainControl(int sweeps) {
    this.sweeps = sweeps;
    warmUp = Math.min(WARM_UP, sweeps / 4);
    steered = sweeps - Math.round(TAIL * sweeps);
  }

  /** How far the steered part has come after this sweep, from 0 to 1. */
  float progress(int sweep) {
    return Math.min(1, Math.max(0, (sweep - warmUp) / (float) (steered - warmUp)));
  }

  /** The gain to apply after this sweep, counted from 1. */
  float gain(int sweep, float polarisation) {
    if (sweep <= warmUp) {
      initialPolarisation = polarisation;
      return 0;
    }
    if (sweep > steered) {
      float rise = (sweep - steered) / (float) (sweeps - steered);
      return steeredGain + (FINAL_GAIN - steeredGain) * rise * rise;
    }
    float way = (float) StrictMath.pow(progress(sweep), CURVE);
    float goal = initialPolarisation + (DECIDED - initialPolarisation) * way;
    float shortfall = goal - polarisation;
    integral = clamp(integral + INTEGRAL * shortfall);
    steeredGain = clamp(integral + PROPORTIONAL * shortfall);
    return steeredGain;
  }

  private static float clamp(float gain) {
    return Math.max(0, Math.min(gain, FINAL_GAIN));
  }
}
