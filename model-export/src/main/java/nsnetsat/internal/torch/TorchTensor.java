package nsnetsat.internal.torch;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.nn.Activation;
import java.util.ArrayList;
import java.util.List;
import nsnetsat.internal.tensor.Tensor;
import nsnetsat.internal.tensor.Weight;

/** A tensor that is computed at once, as a DJL array of shape (features, members). */
record TorchTensor(Tape tape, NDArray array, int width) implements Tensor {
  static NDArray array(Tensor tensor) {
    return ((TorchTensor) tensor).array;
  }

  static Tape tape(Tensor tensor) {
    return ((TorchTensor) tensor).tape;
  }

  /** A result of the same width as the given tensor. */
  static Tensor like(Tensor tensor, NDArray result) {
    return ((TorchTensor) tensor).result(result, tensor.width());
  }

  /** The chosen columns, in the given order. */
  static Tensor gather(Tensor tensor, int[] columns) {
    Tape tape = tape(tensor);
    NDArray index = tape.keep(tape.index(columns).broadcast(tensor.width(), columns.length));
    return like(tensor, array(tensor).gather(index, 1));
  }

  @Override
  public Tensor plus(Tensor other) {
    return result(array.add(array(other)), Math.max(width, other.width()));
  }

  @Override
  public Tensor plus(Weight bias) {
    return result(array.add(tape.matrix(bias)), Math.max(width, bias.rows()));
  }

  @Override
  public Tensor minus(Tensor other) {
    return result(array.sub(array(other)), Math.max(width, other.width()));
  }

  @Override
  public Tensor times(Tensor other) {
    return result(array.mul(array(other)), Math.max(width, other.width()));
  }

  @Override
  public Tensor times(Weight factors) {
    return result(array.mul(tape.matrix(factors)), Math.max(width, factors.rows()));
  }

  @Override
  public Tensor affine(double scale, double shift) {
    NDArray scaled = scale == 1 ? array : tape.keep(array.mul(tape.scalar(scale)));
    return new TorchTensor(
        tape, shift == 0 ? scaled : tape.keep(scaled.add(tape.scalar(shift))), width);
  }

  @Override
  public Tensor linear(Weight matrix) {
    return result(tape.matrix(matrix).matMul(array), matrix.rows());
  }

  @Override
  public Tensor exp() {
    return result(array.exp(), width);
  }

  @Override
  public Tensor log() {
    return result(array.log(), width);
  }

  @Override
  public Tensor sigmoid() {
    return result(Activation.sigmoid(array), width);
  }

  @Override
  public Tensor tanh() {
    return result(array.tanh(), width);
  }

  @Override
  public Tensor relu() {
    return result(Activation.relu(array), width);
  }

  @Override
  public Tensor clip(double low, double high) {
    return result(array.clip((float) low, (float) high), width);
  }

  @Override
  public Tensor sumRows() {
    return result(array.sum(new int[] {0}, true), 1);
  }

  @Override
  public List<Tensor> split(int... widths) {
    if (widths.length == 1) {
      return List.of(this);
    }
    long[] cuts = new long[widths.length - 1];
    for (int i = 0; i < cuts.length; i++) {
      cuts[i] = (i == 0 ? 0 : cuts[i - 1]) + widths[i];
    }
    NDList arrays = array.split(cuts, 0);
    List<Tensor> parts = new ArrayList<>();
    for (int i = 0; i < widths.length; i++) {
      parts.add(result(arrays.get(i), widths[i]));
    }
    return List.copyOf(parts);
  }

  @Override
  public Tensor append(List<Tensor> others) {
    NDList arrays = new NDList(array);
    others.forEach(other -> arrays.add(array(other)));
    return result(
        NDArrays.concat(arrays, 0), width + others.stream().mapToInt(Tensor::width).sum());
  }

  private Tensor result(NDArray result, int resultWidth) {
    return new TorchTensor(tape, tape.keep(result), resultWidth);
  }
}
