package nsnetsat.internal.export;

import static nsnetsat.internal.export.GraphWriter.attribute;

import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.OperatorSetIdProto;
import ai.onnx.proto.OnnxMl.StringStringEntryProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import com.google.protobuf.InvalidProtocolBufferException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.network.MessagePassing;
import nsnetsat.internal.network.MessagePassing.Side;
import nsnetsat.internal.network.PriorMixture;
import nsnetsat.internal.onnx.Layout;
import nsnetsat.internal.onnx.NetworkFile;
import nsnetsat.internal.onnx.ResidentGraph;
import nsnetsat.internal.onnx.Stage;
import nsnetsat.internal.tensor.Tensor;
import nsnetsat.internal.tensor.Weight;
import nsnetsat.internal.tensor.Weights;

/** Writes a network as an ONNX model with one branch for each {@link Stage}, and reads it back. */
public final class OnnxExport {
  private static final int OPSET = 18;

  /** The version of the file format that came with opset 18. */
  private static final int IR_VERSION = 8;

  private OnnxExport() {}

  /** The bytes of a {@link NetworkFile}. The same weights and texts give the same bytes. */
  public static byte[] write(
      MessagePassing network, String kind, String architecture, String recipe) {
    Layout layout =
        new Layout(
            sum(network.edgeState()),
            network.edgeState().get(0),
            sum(network.literalState()),
            network.literalState().get(0));
    ModelProto.Builder model =
        model(graph(network, layout), network.weights())
            .addMetadataProps(entry(NetworkFile.FORMAT_KEY, String.valueOf(NetworkFile.VERSION)))
            .addMetadataProps(entry(NetworkFile.KIND_KEY, kind))
            .addMetadataProps(entry(NetworkFile.ARCHITECTURE_KEY, architecture))
            .addMetadataProps(entry(NetworkFile.LAYOUT_KEY, layout.encode()))
            .addMetadataProps(entry(NetworkFile.RECIPE_KEY, recipe));
    if (network instanceof PriorMixture priors) {
      String lengths =
          priors.lengths().stream().map(String::valueOf).collect(Collectors.joining(" "));
      model.addMetadataProps(entry(NetworkFile.LENGTHS_KEY, lengths));
    }
    if (kind.equals(NetworkFile.COUNTS)) {
      return sealed(model);
    }
    ModelProto resident = model(ResidentExport.graph(network), network.weights()).build();
    return attach(sealed(model), ResidentGraph.PART, resident.toByteArray());
  }

  private static ModelProto.Builder model(GraphProto.Builder graph, Weights weights) {
    weights.declared().forEach(weight -> graph.addInitializer(initializer(weight, weights)));
    return ModelProto.newBuilder()
        .setIrVersion(IR_VERSION)
        .setProducerName("nsnet-train")
        .addOpsetImport(OperatorSetIdProto.newBuilder().setVersion(OPSET))
        .setGraph(graph);
  }

  /** A file that {@link #write} made, with another model as its {@link NetworkFile#part}. */
  public static byte[] attach(byte[] file, String name, byte[] part) {
    return withMetadata(
        file, Map.of(NetworkFile.PART_KEY + name, Base64.getEncoder().encodeToString(part)));
  }

  /** A file that {@link #write} made, with these entries added or replaced. */
  public static byte[] withMetadata(byte[] file, Map<String, String> entries) {
    ModelProto old = parse(file, "an exported network");
    ModelProto.Builder model = old.toBuilder().clearMetadataProps();
    for (StringStringEntryProto each : old.getMetadataPropsList()) {
      if (!each.getKey().equals(NetworkFile.CHECKSUM_KEY) && !entries.containsKey(each.getKey())) {
        model.addMetadataProps(each);
      }
    }
    new TreeMap<>(entries).forEach((key, value) -> model.addMetadataProps(entry(key, value)));
    return sealed(model);
  }

  /** The model's bytes, ending in their checksum. */
  private static byte[] sealed(ModelProto.Builder model) {
    model.addMetadataProps(
        entry(NetworkFile.CHECKSUM_KEY, "0".repeat(NetworkFile.CHECKSUM_LENGTH)));
    byte[] bytes = model.build().toByteArray();
    byte[] checksum = NetworkFile.checksum(bytes).getBytes(StandardCharsets.US_ASCII);
    System.arraycopy(checksum, 0, bytes, bytes.length - checksum.length, checksum.length);
    return bytes;
  }

  private static ModelProto parse(byte[] bytes, String name) {
    try {
      return ModelProto.parseFrom(bytes);
    } catch (InvalidProtocolBufferException _) {
      throw new BadInputException(name + ": not a valid ONNX model");
    }
  }

  /** Gives a network of the file's architecture the file's weights, to train on from there. */
  public static void readWeights(NetworkFile file, Weights weights) {
    List<TensorProto> stored = parse(file.bytes(), file.name()).getGraph().getInitializerList();
    for (Weight weight : weights.declared()) {
      TensorProto tensor =
          stored.stream()
              .filter(each -> each.getName().equals(weight.name()))
              .filter(each -> each.getFloatDataCount() == weight.size())
              .findFirst()
              .orElseThrow(() -> file.fault("lacks the weights " + weight.name()));
      for (int i = 0; i < weight.size(); i++) {
        weights.values()[weight.offset() + i] = tensor.getFloatData(i);
      }
    }
  }

  private static GraphProto.Builder graph(MessagePassing network, Layout layout) {
    GraphProto clauses = side("clauses", network, layout, Stage.READ_CLAUSES, Stage.UPDATE_CLAUSES);
    GraphProto variables =
        side("variables", network, layout, Stage.READ_VARIABLES, Stage.UPDATE_VARIABLES);
    GraphProto.Builder graph =
        GraphProto.newBuilder()
            .setName("nsnet")
            .addInput(GraphWriter.flag(Stage.ON_CLAUSES))
            .addInput(GraphWriter.flag(Stage.READOUT))
            .addInput(GraphWriter.floats(Stage.ROUND))
            .addInput(GraphWriter.floats(Stage.STATE))
            .addInput(GraphWriter.floats(Stage.INCOMING))
            .addNode(choice(Stage.ON_CLAUSES, clauses, variables, Stage.OUTPUT))
            .addOutput(GraphWriter.floats(Stage.OUTPUT));
    if (network.priors() > 0) {
      graph.addInput(GraphWriter.floats(Stage.PRIOR));
    }
    return graph;
  }

  private static GraphProto side(
      String name, MessagePassing network, Layout layout, Stage read, Stage update) {
    return GraphProto.newBuilder()
        .setName(name)
        .addNode(
            choice(
                Stage.READOUT,
                branch(network, layout, read),
                branch(network, layout, update),
                name))
        .addOutput(GraphWriter.floats(name))
        .build();
  }

  private static GraphProto branch(MessagePassing network, Layout layout, Stage stage) {
    GraphWriter graph = new GraphWriter(stage.name().toLowerCase(Locale.ROOT));
    List<Integer> parts = stage.onClauses() ? network.edgeState() : network.literalState();
    Tensor state = new OnnxTensor(graph, Stage.STATE, layout.state(stage));
    Tensor incoming = new OnnxTensor(graph, Stage.INCOMING, layout.incoming(stage));
    Side side =
        new Side(
            state.split(parts.stream().mapToInt(Integer::intValue).toArray()),
            incoming,
            new OnnxTensor(graph, Stage.ROUND, 1),
            new OnnxTensor(graph, Stage.PRIOR, network.priors()),
            new OnnxGroups(graph, incoming));
    Tensor output =
        switch (stage) {
          case UPDATE_CLAUSES -> Tensor.stack(network.updateClauses(side));
          case UPDATE_VARIABLES -> Tensor.stack(network.updateVariables(side));
          case READ_CLAUSES -> network.readClauses(side).orElse(state);
          case READ_VARIABLES -> network.readVariables(side);
        };
    return graph.finish(OnnxTensor.nameOf(output));
  }

  private static NodeProto choice(String flag, GraphProto then, GraphProto other, String output) {
    return NodeProto.newBuilder()
        .setOpType("If")
        .addInput(flag)
        .addAttribute(attribute("then_branch", then))
        .addAttribute(attribute("else_branch", other))
        .addOutput(output)
        .build();
  }

  private static TensorProto initializer(Weight weight, Weights weights) {
    TensorProto.Builder tensor =
        TensorProto.newBuilder()
            .setName(weight.name())
            .setDataType(TensorProto.DataType.FLOAT_VALUE)
            .addDims(weight.rows())
            .addDims(weight.columns());
    for (int i = 0; i < weight.size(); i++) {
      tensor.addFloatData(weights.values()[weight.offset() + i]);
    }
    return tensor.build();
  }

  private static StringStringEntryProto entry(String key, String value) {
    return StringStringEntryProto.newBuilder().setKey(key).setValue(value).build();
  }

  private static int sum(List<Integer> widths) {
    return widths.stream().mapToInt(Integer::intValue).sum();
  }
}
