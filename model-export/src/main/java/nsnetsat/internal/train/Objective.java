package nsnetsat.internal.train;

import java.util.random.RandomGenerator;
import nsnetsat.internal.tensor.Tensor;
import nsnetsat.internal.torch.Tape;
import nsnetsat.internal.torch.Torch;

/** What a {@link Trainer} minimises. */
interface Objective {
  /** The literals of a batch, where no option sets them. */
  int BATCH_LITERALS = 12_000;

  /**
   * How the weights do on formulas that they are not trained on.
   *
   * @param error lower is better; the weights with the lowest are the ones exported
   * @param summary one line for the user
   */
  record Validation(double error, String summary) {}

  /** Draws a batch and gives its loss: the sum of the tensor's values. */
  Tensor loss(Tape tape, RandomGenerator random);

  Validation validate(Torch torch);
}
