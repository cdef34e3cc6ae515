package nsnetsat.internal.export;

import static org.assertj.core.api.Assertions.assertThat;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import nsnetsat.internal.countnet.CountingArchitecture;
import nsnetsat.internal.network.Architecture;
import nsnetsat.internal.network.MessagePassing;
import nsnetsat.internal.onnx.NetworkFile;
import nsnetsat.internal.onnx.ResidentGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A node without a CUDA kernel silently runs on the CPU, with a copy each way. */
class CudaKernelsTest {
  private record Kernel(int version, List<String> inputs) {
    Kernel(int version, String... inputs) {
      this(version, List.of(inputs));
    }
  }

  private static final int OPSET = 18;

  /**
   * The operators that we use: the version that opset 18 selects, and the types of input for which
   * ONNX Runtime 1.23 has a CUDA kernel of that version. Look up any other in its table of operator
   * kernels before adding it. Neighbouring inputs of one type are named once.
   */
  private static final Map<String, Kernel> KERNELS =
      Map.ofEntries(
          Map.entry("Add", new Kernel(14, "float")),
          Map.entry("Clip", new Kernel(13, "float")),
          Map.entry("Concat", new Kernel(13, "float")),
          Map.entry("Exp", new Kernel(13, "float")),
          Map.entry("Expand", new Kernel(13, "float int64")),
          Map.entry("Gather", new Kernel(13, "float int32", "float int64")),
          Map.entry("Identity", new Kernel(16, "float", "int32")),
          Map.entry("If", new Kernel(16, "bool")),
          Map.entry("Log", new Kernel(13, "float")),
          Map.entry("Loop", new Kernel(16, "int64 float")),
          Map.entry("MatMul", new Kernel(13, "float")),
          Map.entry("Mul", new Kernel(14, "float")),
          Map.entry("Pad", new Kernel(18, "float int64")),
          Map.entry("ReduceSum", new Kernel(13, "float int64")),
          Map.entry("Relu", new Kernel(14, "float")),
          Map.entry("Shape", new Kernel(15, "int32")),
          Map.entry("Sigmoid", new Kernel(13, "float")),
          Map.entry("Sign", new Kernel(13, "float")),
          Map.entry("Split", new Kernel(18, "float int64")),
          Map.entry("Squeeze", new Kernel(13, "float int64")),
          Map.entry("Sub", new Kernel(14, "float")),
          Map.entry("Tanh", new Kernel(13, "float")),
          Map.entry("Unsqueeze", new Kernel(13, "float int64")));

  @ParameterizedTest
  @EnumSource
  void everyNodeOfBothGraphsHasAKernel(Architecture architecture) throws IOException {
    NetworkFile file = export(architecture.create(0), NetworkFile.MARGINALS);

    assertThat(withoutKernel(ModelProto.parseFrom(file.bytes()))).isEmpty();
    assertThat(withoutKernel(resident(file))).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void soHasEveryNodeOfACountingNetwork(CountingArchitecture architecture) throws IOException {
    NetworkFile file = export(architecture.create(0), NetworkFile.COUNTS);

    assertThat(withoutKernel(ModelProto.parseFrom(file.bytes()))).isEmpty();
  }

  @Test
  void theCheckSeesAnOperatorAndATypeInsideTheLoop() throws IOException {
    ModelProto.Builder model = resident(NetworkFile.shipped(NetworkFile.MARGINALS)).toBuilder();
    GraphProto.Builder body =
        model.getGraphBuilder().getNodeBuilderList().stream()
            .filter(node -> node.getOpType().equals("Loop"))
            .findFirst()
            .orElseThrow()
            .getAttributeBuilder(0)
            .getGBuilder();
    body.addNodeBuilder().setOpType("Mish").addInput(body.getInput(2).getName());
    body.addNodeBuilder().setOpType("Relu").addInput(body.getInput(0).getName());

    assertThat(withoutKernel(model.build())).containsExactly("Mish float", "Relu int64");
  }

  @ParameterizedTest
  @EnumSource
  void nothingInTheLoopComesFromTheHostOrGoesThere(Architecture architecture) throws IOException {
    GraphProto call = resident(export(architecture.create(0), NetworkFile.MARGINALS)).getGraph();
    GraphProto body =
        call.getNodeList().stream()
            .filter(node -> node.getOpType().equals("Loop"))
            .findFirst()
            .orElseThrow()
            .getAttribute(0)
            .getG();
    List<String> onHost = new ArrayList<>(names(call.getInputList()));
    onHost.addAll(names(body.getInputList().subList(0, 2)));
    Set<String> constants =
        body.getInitializerList().stream().map(TensorProto::getName).collect(Collectors.toSet());

    assertThat(body.getOutput(0)).as("the condition").isEqualTo(body.getInput(1));
    assertThat(body.getNodeList()).extracting(NodeProto::getOpType).contains("Gather", "MatMul");
    for (NodeProto node : body.getNodeList()) {
      assertThat(node.getInputList()).doesNotContainAnyElementsOf(onHost);
      assertThat(node.getOpType()).isNotIn("Shape", "Expand", "If", "Loop");
      if (Set.of("Pad", "ReduceSum", "Split", "Squeeze").contains(node.getOpType())) {
        assertThat(constants).as("read on the host").contains(node.getInput(1));
      }
      if (Set.of("Concat", "Split").contains(node.getOpType())) {
        assertThat(node.getAttribute(0).getI()).as("only features are cut or joined").isEqualTo(1);
      }
    }
  }

  private static List<String> withoutKernel(ModelProto model) {
    assertThat(model.getOpsetImportList())
        .singleElement()
        .matches(set -> set.getDomain().isEmpty() && set.getVersion() == OPSET);
    assertThat(KERNELS.values()).allMatch(kernel -> kernel.version() <= OPSET);
    List<String> faults = new ArrayList<>();
    check(model.getGraph(), new HashMap<>(), faults);
    return faults;
  }

  /** Follows the types through a graph and its subgraphs. */
  private static void check(GraphProto graph, Map<String, Integer> types, List<String> faults) {
    graph.getInputList().forEach(in -> types.put(in.getName(), typeOf(in)));
    graph.getInitializerList().forEach(each -> types.put(each.getName(), each.getDataType()));
    for (NodeProto node : graph.getNodeList()) {
      List<Integer> inputs =
          node.getInputList().stream().filter(name -> !name.isEmpty()).map(types::get).toList();
      String signature =
          inputs.stream()
              .map(type -> TensorProto.DataType.forNumber(type).name().toLowerCase(Locale.ROOT))
              .distinct()
              .collect(Collectors.joining(" "));
      Kernel kernel = KERNELS.get(node.getOpType());
      if (kernel == null || !node.getDomain().isEmpty() || !kernel.inputs().contains(signature)) {
        faults.add(node.getOpType() + " " + signature);
      }
      node.getAttributeList().stream()
          .filter(AttributeProto::hasG)
          .forEach(attribute -> check(attribute.getG(), new HashMap<>(types), faults));
      int output =
          switch (node.getOpType()) {
            case "Shape" -> TensorProto.DataType.INT64_VALUE;
            case "If", "Loop" -> TensorProto.DataType.FLOAT_VALUE;
            default -> inputs.get(0);
          };
      node.getOutputList().forEach(name -> types.put(name, output));
    }
  }

  private static int typeOf(ValueInfoProto value) {
    return value.getType().getTensorType().getElemType();
  }

  private static List<String> names(List<ValueInfoProto> values) {
    return values.stream().map(ValueInfoProto::getName).toList();
  }

  private static NetworkFile export(MessagePassing network, String kind) {
    return NetworkFile.parse(OnnxExport.write(network, kind, "any", ""), "test", kind);
  }

  private static ModelProto resident(NetworkFile file) throws IOException {
    return ModelProto.parseFrom(file.part(ResidentGraph.PART).orElseThrow());
  }
}
