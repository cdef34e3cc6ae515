package nsnetsat.internal.export;

import static nsnetsat.internal.export.GraphWriter.attribute;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import nsnetsat.internal.tensor.Tensor;
import nsnetsat.internal.tensor.Weight;

/**
 * A tensor that is only described: each operation writes an ONNX node.
 *
 * <p>Its shape is (members of a group, features, groups). Element-wise kernels then run along the
 * long last axis, a layer is one broadcast MatMul, a clause's sum is a reduction of the first axis,
 * and nothing is ever reshaped or transposed.
 */
record OnnxTensor(GraphWriter graph, String name, int width) implements Tensor {
  private static final int FEATURE_AXIS = 1;

  static String nameOf(Tensor tensor) {
    return ((OnnxTensor) tensor).name;
  }

  @Override
  public Tensor plus(Tensor other) {
    return binary("Add", nameOf(other), other.width());
  }

  @Override
  public Tensor plus(Weight bias) {
    return binary("Add", bias.name(), bias.rows());
  }

  @Override
  public Tensor minus(Tensor other) {
    return binary("Sub", nameOf(other), other.width());
  }

  @Override
  public Tensor times(Tensor other) {
    return binary("Mul", nameOf(other), other.width());
  }

  @Override
  public Tensor times(Weight factors) {
    return binary("Mul", factors.name(), factors.rows());
  }

  @Override
  public Tensor affine(double scale, double shift) {
    OnnxTensor scaled = scale == 1 ? this : binary("Mul", graph.scalar(scale), 1);
    return shift == 0 ? scaled : scaled.binary("Add", graph.scalar(shift), 1);
  }

  @Override
  public Tensor linear(Weight matrix) {
    return result(graph.node("MatMul", List.of(matrix.name(), name)), matrix.rows());
  }

  @Override
  public Tensor exp() {
    return unary("Exp");
  }

  @Override
  public Tensor log() {
    return unary("Log");
  }

  @Override
  public Tensor sigmoid() {
    return unary("Sigmoid");
  }

  @Override
  public Tensor tanh() {
    return unary("Tanh");
  }

  @Override
  public Tensor relu() {
    return unary("Relu");
  }

  @Override
  public Tensor clip(double low, double high) {
    return result(graph.node("Clip", List.of(name, graph.scalar(low), graph.scalar(high))), width);
  }

  @Override
  public Tensor sumRows() {
    return result(graph.node("ReduceSum", List.of(name, graph.integers(FEATURE_AXIS))), 1);
  }

  @Override
  public List<Tensor> split(int... widths) {
    if (widths.length == 1) {
      return List.of(this);
    }
    List<String> parts =
        graph.node(
            "Split",
            List.of(name, graph.integers(widths)),
            widths.length,
            attribute("axis", FEATURE_AXIS));
    return IntStream.range(0, widths.length)
        .<Tensor>mapToObj(i -> result(parts.get(i), widths[i]))
        .toList();
  }

  @Override
  public Tensor append(List<Tensor> others) {
    List<String> parts = new ArrayList<>(List.of(name));
    others.forEach(other -> parts.add(nameOf(other)));
    return result(
        graph.node("Concat", parts, attribute("axis", FEATURE_AXIS)),
        width + others.stream().mapToInt(Tensor::width).sum());
  }

  private OnnxTensor unary(String operator) {
    return result(graph.node(operator, List.of(name)), width);
  }

  private OnnxTensor binary(String operator, String other, int otherWidth) {
    return result(graph.node(operator, List.of(name, other)), Math.max(width, otherWidth));
  }

  private OnnxTensor result(String output, int outputWidth) {
    return new OnnxTensor(graph, output, outputWidth);
  }
}
