package nsnetsat.internal.export;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorShapeProto;
import ai.onnx.proto.OnnxMl.TypeProto;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects the nodes and constants of one branch of an ONNX graph. */
final class GraphWriter {
  private final String prefix;
  private final List<NodeProto> nodes = new ArrayList<>();
  private final Map<TensorProto, String> constantNames = new HashMap<>();
  private final List<TensorProto> constants = new ArrayList<>();
  private int names;

  /** The prefix keeps this branch's names apart from the others'. */
  GraphWriter(String prefix) {
    this.prefix = prefix;
  }

  /** Adds a node with one output, and returns that output's name. */
  String node(String operator, List<String> inputs, AttributeProto... attributes) {
    return node(operator, inputs, 1, attributes).get(0);
  }

  List<String> node(
      String operator, List<String> inputs, int outputs, AttributeProto... attributes) {
    NodeProto.Builder node =
        NodeProto.newBuilder()
            .setOpType(operator)
            .addAllInput(inputs)
            .addAllAttribute(List.of(attributes));
    for (int i = 0; i < outputs; i++) {
      node.addOutput(freshName());
    }
    nodes.add(node.build());
    return List.copyOf(node.getOutputList());
  }

  String scalar(double value) {
    return constant(
        TensorProto.newBuilder()
            .setDataType(TensorProto.DataType.FLOAT_VALUE)
            .addFloatData((float) value)
            .build());
  }

  String integers(int... values) {
    TensorProto.Builder tensor =
        TensorProto.newBuilder()
            .setDataType(TensorProto.DataType.INT64_VALUE)
            .addDims(values.length);
    Arrays.stream(values).forEach(tensor::addInt64Data);
    return constant(tensor.build());
  }

  /** The branch that computes a value, without the nodes that the value does not need. */
  GraphProto finish(String result) {
    // A branch cannot hand on a value of the enclosing graph as it is.
    String output = result.startsWith(prefix + ".") ? result : node("Identity", List.of(result));
    return computing(List.of(output)).toBuilder().addOutput(floats(output)).build();
  }

  /** The nodes and constants that these values need, with no inputs or outputs declared yet. */
  GraphProto computing(List<String> values) {
    Set<String> needed = new HashSet<>(values);
    List<NodeProto> kept = new ArrayList<>();
    for (NodeProto node : nodes.reversed()) {
      if (!Collections.disjoint(needed, node.getOutputList())) {
        kept.addFirst(node);
        needed.addAll(node.getInputList());
      }
    }
    return GraphProto.newBuilder()
        .setName(prefix)
        .addAllNode(kept)
        .addAllInitializer(constants.stream().filter(c -> needed.contains(c.getName())).toList())
        .build();
  }

  static AttributeProto attribute(String name, int value) {
    return AttributeProto.newBuilder()
        .setName(name)
        .setType(AttributeProto.AttributeType.INT)
        .setI(value)
        .build();
  }

  static AttributeProto attribute(String name, GraphProto branch) {
    return AttributeProto.newBuilder()
        .setName(name)
        .setType(AttributeProto.AttributeType.GRAPH)
        .setG(branch)
        .build();
  }

  /** Declares a tensor of floats with three dimensions of any size. */
  static ValueInfoProto floats(String name) {
    return value(name, TensorProto.DataType.FLOAT_VALUE, 3);
  }

  /** Declares a boolean scalar. */
  static ValueInfoProto flag(String name) {
    return value(name, TensorProto.DataType.BOOL_VALUE, 0);
  }

  /** Declares a tensor whose dimensions have any size. */
  static ValueInfoProto value(String name, int type, int rank) {
    TensorShapeProto.Builder shape =
        TensorShapeProto.newBuilder()
            .addAllDim(Collections.nCopies(rank, TensorShapeProto.Dimension.getDefaultInstance()));
    TypeProto.Tensor.Builder tensor =
        TypeProto.Tensor.newBuilder().setElemType(type).setShape(shape);
    return ValueInfoProto.newBuilder()
        .setName(name)
        .setType(TypeProto.newBuilder().setTensorType(tensor))
        .build();
  }

  private String constant(TensorProto unnamed) {
    return constantNames.computeIfAbsent(
        unnamed,
        tensor -> {
          String name = freshName();
          constants.add(tensor.toBuilder().setName(name).build());
          return name;
        });
  }

  private String freshName() {
    return prefix + "." + names++;
  }
}
