package nsnetsat.internal.reinforce;

/**
 * Chooses how much of its belief is fed back to each variable.
 *
 * <p>A formula is decided within a narrow range of gains, whose place depends on the formula, so a
 * gain that rises evenly wastes most sweeps. This is a proportional-integral controller instead: it
 * makes the polarisation, the mean of {@code (2 p - 1)^2}, rise evenly. The last sweeps then raise
 * the gain quickly to settle the variables that are still free.
 */
final class GainControl {
  private static final float PROPORTIONAL = 0.3f;
  private static final float INTEGRAL = 0.03f;

  /** The polarisation at which the hard choices are made. */
  private static final float DECIDED = 0.68f;

  /** The share of the sweeps that settle the free variables. */
  private static final float TAIL = 0.15f;

  private static final float FINAL_GAIN = 0.7f;
  private static final int WARM_UP = 10;

  private final int sweeps;
  private final int warmUp;
  private final int steered;
  private float initialPolarisation;
  private float integral;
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
    float goal = initialPolarisation + (DECIDED - initialPolarisation) * progress(sweep);
    float shortfall = goal - polarisation;
    integral = clamp(integral + INTEGRAL * shortfall);
    steeredGain = clamp(integral + PROPORTIONAL * shortfall);
    return steeredGain;
  }

  private static float clamp(float gain) {
    return Math.max(0, Math.min(gain, FINAL_GAIN));
  }
}
