package nsnetsat.internal.torch;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.DataType;
import java.util.Arrays;
import nsnetsat.internal.tensor.Tensor;

/**
 * Sums columns by owner. DJL has no {@code index_add}, and its sparse products cost a call for each
 * entry, so this sorts the columns by owner and takes differences of a running sum, in double
 * precision. That is linear whatever the sizes of the segments, and deterministic.
 */
final class Segments {
  /** The columns sorted by owner, after one spare that gives the first segment a left end. */
  private final int[] order;

  private final int[] starts;
  private final int[] ends;

  Segments(int[] owners, int segments) {
    int[] bounds = new int[segments + 1];
    for (int owner : owners) {
      bounds[owner + 1]++;
    }
    for (int segment = 0; segment < segments; segment++) {
      bounds[segment + 1] += bounds[segment];
    }
    starts = Arrays.copyOf(bounds, segments);
    ends = Arrays.copyOfRange(bounds, 1, segments + 1);
    order = new int[owners.length + 1];
    for (int column = 0; column < owners.length; column++) {
      order[++bounds[owners[column]]] = column;
    }
  }

  Tensor sum(Tensor columns) {
    Tape tape = TorchTensor.tape(columns);
    if (order.length == 1) {
      return tape.zeros(columns.width(), starts.length);
    }
    NDArray sorted = TorchTensor.array(TorchTensor.gather(columns, order));
    Tensor running = TorchTensor.like(columns, convert(tape, sorted, DataType.FLOAT64).cumSum(1));
    Tensor sums = TorchTensor.gather(running, ends).minus(TorchTensor.gather(running, starts));
    NDArray result = convert(tape, TorchTensor.array(sums), sorted.getDataType());
    return new TorchTensor(tape, result, columns.width());
  }

  /** DJL's {@code toType} cuts the gradient; adding in place converts and keeps it. */
  private static NDArray convert(Tape tape, NDArray array, DataType type) {
    return tape.keep(array.getManager().zeros(array.getShape(), type).addi(array));
  }
}
