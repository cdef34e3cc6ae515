package nsnetsat.internal.tensor;

import java.util.List;

/**
 * A table of numbers with one row for each feature and one column for each member: an edge, a
 * literal, a clause. Networks are written once against this interface, which computes with DJL in
 * training and writes ONNX nodes in export.
 *
 * <p>Binary operations stretch an operand that has a single row or a single column.
 */
public interface Tensor {
  /** The number of rows. */
  int width();

  Tensor plus(Tensor other);

  /** Adds a learned column to every column. */
  Tensor plus(Weight bias);

  Tensor minus(Tensor other);

  Tensor times(Tensor other);

  /** Scales each row by a learned factor. */
  Tensor times(Weight factors);

  /** {@code scale * this + shift}. */
  Tensor affine(double scale, double shift);

  /** The matrix product {@code matrix * this}. */
  Tensor linear(Weight matrix);

  Tensor exp();

  Tensor log();

  Tensor sigmoid();

  Tensor tanh();

  Tensor relu();

  Tensor clip(double low, double high);

  /** One row: the sum of all rows. */
  Tensor sumRows();

  /** Cuts the rows into consecutive parts. The widths must add up to {@link #width()}. */
  List<Tensor> split(int... widths);

  /** These rows followed by those of the others. */
  Tensor append(List<Tensor> others);

  /** The rows of all parts, in order. */
  static Tensor stack(List<Tensor> parts) {
    return parts.size() == 1 ? parts.get(0) : parts.get(0).append(parts.subList(1, parts.size()));
  }

  static Tensor stack(Tensor... parts) {
    return stack(List.of(parts));
  }

  /** {@code log(sigmoid(this))}, without overflow at either end. */
  default Tensor logSigmoid() {
    // Clipping, unlike the usual form with an absolute value, has the right gradient at zero.
    Tensor bounded = clip(-30, 30);
    Tensor below = affine(-1, -30).relu();
    return bounded.affine(-1, 0).exp().affine(1, 1).log().plus(below).affine(-1, 0);
  }

  /** {@code log(exp(this) + exp(other))}. */
  default Tensor logAddExp(Tensor other) {
    return minus(minus(other).logSigmoid());
  }
}
