package nsnetsat.internal.train;

/**
 * The optimiser's settings.
 *
 * @param clipNorm the largest global norm of a gradient
 * @param anneal whether the rate warms up and later falls to zero, or stays constant
 * @param validateEvery steps between validations; each writes a checkpoint
 */
record Schedule(
    int steps,
    double learningRate,
    double weightDecay,
    double clipNorm,
    boolean anneal,
    int validateEvery,
    long seed) {
  private static final double WARM_UP_STEPS = 100;

  /** Level until this share of the steps is left, so a run can be lengthened when it resumes. */
  private static final double COOLING_SHARE = 0.5;

  /** The learning rate of a step, counted from 0. */
  double rate(int step) {
    if (!anneal) {
      return learningRate;
    }
    double warming = (step + 1) / Math.min(WARM_UP_STEPS, steps / 10.0);
    double cooling = (steps - step) / (COOLING_SHARE * steps);
    return learningRate * Math.min(1, Math.min(warming, cooling));
  }
}
