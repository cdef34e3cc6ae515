package nsnetsat.internal.train;

/**
 * Adam (Kingma and Ba, 2015) with clipping by the global norm. DJL's own clips only one side of
 * each entry and keeps its moments where a checkpoint cannot reach them. The moments are updated in
 * place.
 */
record Adam(Schedule schedule, float[] means, float[] squares) {
  private static final double MEAN_DECAY = 0.9;
  private static final double SQUARE_DECAY = 0.999;
  private static final double EPSILON = 1e-8;

  /** Takes a step, counted from 0, unless the gradient is not finite. Says whether it did. */
  boolean update(float[] weights, float[] gradient, int step, double learningRate) {
    double squaredNorm = 0;
    for (float entry : gradient) {
      squaredNorm += (double) entry * entry;
    }
    if (!Double.isFinite(squaredNorm)) {
      return false;
    }
    double scale = Math.min(1, schedule.clipNorm() / (Math.sqrt(squaredNorm) + EPSILON));
    double rate = learningRate / (1 - Math.pow(MEAN_DECAY, step + 1));
    double squareCorrection = 1 - Math.pow(SQUARE_DECAY, step + 1);
    for (int i = 0; i < weights.length; i++) {
      double entry = scale * gradient[i] + schedule.weightDecay() * weights[i];
      means[i] = (float) (MEAN_DECAY * means[i] + (1 - MEAN_DECAY) * entry);
      squares[i] = (float) (SQUARE_DECAY * squares[i] + (1 - SQUARE_DECAY) * entry * entry);
      weights[i] -=
          (float) (rate * means[i] / (Math.sqrt(squares[i] / squareCorrection) + EPSILON));
    }
    return true;
  }
}
