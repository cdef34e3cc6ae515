package nsnetsat.internal.countnet;

import java.util.List;
import nsnetsat.internal.count.estimate.CountingNetwork;
import nsnetsat.internal.count.estimate.LiteralFeatures;
import nsnetsat.internal.count.estimate.NetworkInput.Part;
import nsnetsat.internal.network.MessagePassing;
import nsnetsat.internal.onnx.FormulaUnion;
import nsnetsat.internal.tensor.Tensor;
import nsnetsat.internal.torch.Batch;
import nsnetsat.internal.torch.Tape;
import nsnetsat.internal.torch.Unrolling;

/** A counting network on a tape, for several formulas at once. */
public final class CountBatch {
  // Beyond this error the loss grows linearly, so that one wild estimate cannot steer a step.
  private static final double LARGEST_SQUARED = 4;

  private CountBatch() {}

  /** The mean squared error of ln(count), once summed. */
  public static Tensor loss(Tape tape, MessagePassing network, List<CountExample> examples) {
    float[] targets = new float[examples.size()];
    for (int i = 0; i < targets.length; i++) {
      targets[i] = (float) (examples.get(i).lnCount() - examples.get(i).input().known());
    }
    Tensor error = estimates(tape, network, examples).minus(tape.constant(1, targets));
    Tensor near = error.clip(-LARGEST_SQUARED, LARGEST_SQUARED);
    return near.times(error.affine(2, 0).minus(near)).affine(1.0 / targets.length, 0);
  }

  /** One column for each example: the sum of the estimates for its parts. */
  public static Tensor estimates(Tape tape, MessagePassing network, List<CountExample> examples) {
    List<Part> parts = examples.stream().flatMap(each -> each.input().parts().stream()).toList();
    Batch batch =
        new Batch(
            examples.stream()
                .map(each -> each.input().parts().stream().map(Part::cnf).toList())
                .map(cnfs -> FormulaUnion.of(cnfs).cnf())
                .toList());
    Unrolling run = new Unrolling(tape, network, batch);
    run.startFrom(features(parts, batch.literals()));
    run.advance(CountingNetwork.ROUNDS);
    return batch
        .sumLiterals(run.readVariables())
        .plus(batch.sumClauses(batch.clauses().total(run.readClauses())));
  }

  /** In a batch's order of columns: all positive literals, then all negative ones. */
  private static float[] features(List<Part> parts, int literals) {
    float[] values = new float[LiteralFeatures.ROWS * literals];
    for (int row = 0; row < LiteralFeatures.ROWS; row++) {
      int column = row * literals;
      for (Part part : parts) {
        float[] source = part.features().get(row);
        for (int literal = 0; literal < source.length; literal += 2, column++) {
          values[column] = source[literal];
          values[column + literals / 2] = source[literal + 1];
        }
      }
    }
    return values;
  }
}
