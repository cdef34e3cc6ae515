package nsnetsat.internal.reinforce;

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

  /** Tuned on uniform random k-SAT near the threshold, for k from 3 to 7. */
  public static Ramp forLength(double meanClauseLength, int sweeps) {
    double rho = 0.96 - 0.12 * (meanClauseLength - 3);
    return new Ramp(sweeps, (float) Math.max(0.45, Math.min(rho, 0.96)), 0);
  }

  public Ramp withNoise(float bits) {
    return new Ramp(sweeps, rho, bits);
  }
}
