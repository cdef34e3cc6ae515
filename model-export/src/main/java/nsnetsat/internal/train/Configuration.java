package nsnetsat.internal.train;

import static nsnetsat.internal.train.Curriculum.Supervision.ASSIGNMENT;
import static nsnetsat.internal.train.Curriculum.Supervision.MARGINAL;

import nsnetsat.internal.network.Architecture;

/**
 * The settings that an architecture trains with unless told otherwise.
 *
 * @param clipNorm the largest global norm of a gradient
 */
record Configuration(
    Curriculum curriculum,
    int steps,
    double learningRate,
    double weightDecay,
    double clipNorm,
    boolean anneal) {
  /** Literals in a batch that is limited by its number of formulas. */
  private static final int ANY = 1_000_000;

  static Configuration of(Architecture architecture) {
    return switch (architecture) {
      case REINFORCED ->
          new Configuration(
              new Curriculum(MARGINAL, 0.08, 0, 500, 64, 5000), 7000, 4e-3, 0, 0.1, true);
      case NSNET, NEUROSAT ->
          new Configuration(new Curriculum(MARGINAL, 0, 0, 10, 8, ANY), 1500, 5e-3, 0, 0.65, true);
      case HYPOTHESES ->
          new Configuration(
              new Curriculum(ASSIGNMENT, 0, 0, 10, 64, 8000), 4500, 5e-3, 0, 0.3, true);
      // Appendix B.1: 200 epochs over 30,000 formulas in batches of 128.
      case PAPER ->
          new Configuration(
              new Curriculum(MARGINAL, 0, 0, 10, 128, ANY), 46_875, 1e-4, 1e-10, 0.65, false);
    };
  }

  /** For {@code tune}: the ten rounds that start a search, judged by nearness to a model. */
  static Configuration forTuning() {
    Curriculum curriculum = new Curriculum(MARGINAL, 0.005, 1, Curriculum.ROUNDS, 64, 5000);
    return new Configuration(curriculum, 0, 3e-3, 0, 0.1, true);
  }

  /** For a network that is already trained: a short run that does not undo what it knows. */
  Configuration forFineTuning() {
    return new Configuration(
        curriculum, 2000, Math.min(learningRate, 1e-3), weightDecay, clipNorm, anneal);
  }
}
