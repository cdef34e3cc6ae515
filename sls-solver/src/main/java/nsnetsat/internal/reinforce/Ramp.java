package nsnetsat.internal.reinforce;

import java.util.SplittableRandom;

/**
 * The settings of one try of {@link Reinforcement}.
 *
 * @param sweeps how many the try takes in all
 * @param rho 0 for belief propagation, towards 1 for survey propagation
 * @param noise the size of a random field on each variable, in bits, which makes tries differ
 */
public record Ramp(int sweeps, float rho, float noise) {
  /** Enough for most large random formulas below the threshold. */
  public static final int USUAL_SWEEPS = 300;

  /** Too high a rho collapses all messages to 1, while too low a one only costs a little. */
  private static final float MOST_RHO_DROP = 0.15f;

  /** Tuned on uniform random k-SAT near the threshold, for k from 3 to 7 and mixed lengths. */
  public static Ramp forLength(double typicalLength, int sweeps) {
    double rho = 0.96 - 0.11 * (typicalLength - 3);
    return new Ramp(sweeps, (float) Math.max(0.45, Math.min(rho, 0.96)), 0);
  }

  /** A random variation. Without one, tries on a formula end in the same place. */
  public Ramp varied(double mostNoise, SplittableRandom random) {
    return new Ramp(
        sweeps,
        rho - MOST_RHO_DROP * random.nextFloat() * random.nextFloat(),
        (float) mostNoise * random.nextFloat());
  }
}
