package nsnetsat.internal.train;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import nsnetsat.internal.branching.BranchingHead;
import nsnetsat.internal.cli.Arguments;
import nsnetsat.internal.cli.Command;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cli.Flag;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.evaluation.Method;
import nsnetsat.internal.export.OnnxExport;
import nsnetsat.internal.io.AtomicFile;
import nsnetsat.internal.onnx.NetworkFile;

/** {@code nsnet-train export}. */
final class ExportCommand implements Command {
  private static final Flag OUT = Flag.value("out", "FILE", "the ONNX file to write");
  private static final Flag PRIORS =
      Flag.value(
          "hypotheses",
          "SOURCE",
          Method.SHIPPED,
          "whose planting priors to include; 'none'; or 'bp-grid' for hand-set ones");

  @Override
  public Help help() {
    return new Help(
        "export",
        "Write a checkpoint's best weights as an ONNX file for nsnet-sat --model.",
        "--out FILE [--hypotheses SOURCE] CHECKPOINT|FILE.onnx|shipped",
        "nsnet-train export --out mine.onnx mine.ckpt",
        "nsnet-train export --out mine.onnx --hypotheses priors.ckpt shipped");
  }

  @Override
  public List<Flag> flags() {
    return List.of(OUT, PRIORS);
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    Path out = arguments.path(OUT);
    if (arguments.operands().size() != 1) {
      throw new BadInputException("name one checkpoint to export; see --help");
    }
    String source = arguments.operands().get(0);
    Trained network = read(source, NetworkFile.MARGINALS, out);
    if (network.kind().equals(NetworkFile.PRIORS)) {
      throw new BadInputException(
          "planting priors go with a network for marginals: export " + PRIORS + " FILE shipped");
    }
    Optional<Trained> priors = priors(arguments, network, out);
    byte[] bytes = withHeadOf(source, network.exportWith(priors));
    AtomicFile.write(out, stream -> stream.write(bytes));
    console.line(Console.oneLine(out + ": " + network.recipe()));
    priors.ifPresent(each -> console.line(Console.oneLine("hypotheses: " + each.recipe())));
    return 0;
  }

  private static byte[] withHeadOf(String source, byte[] network) {
    Optional<BranchingHead> head =
        source.endsWith(".onnx") ? Trained.file(source).branchingHead() : Optional.empty();
    return head.isEmpty()
        ? network
        : OnnxExport.withMetadata(
            network, Map.of(NetworkFile.BRANCHING_KEY, head.get().toString()));
  }

  private static Optional<Trained> priors(Arguments arguments, Trained network, Path out)
      throws IOException {
    boolean forMarginals = network.kind().equals(NetworkFile.MARGINALS);
    String source = arguments.text(PRIORS);
    if (source.equals("none") || (!forMarginals && !arguments.has(PRIORS))) {
      return Optional.empty();
    }
    Trained priors =
        source.equals(PriorGrid.NAME) ? PriorGrid.priors() : read(source, NetworkFile.PRIORS, out);
    if (!forMarginals || !priors.kind().equals(NetworkFile.PRIORS)) {
      throw new BadInputException(
          PRIORS + " takes a run of '--config hypotheses', for a network for marginals");
    }
    return Optional.of(priors);
  }

  /** A checkpoint, or else the network of this kind in an exported file. */
  private static Trained read(String source, String kind, Path out) throws IOException {
    if (source.equals(Method.SHIPPED) || source.endsWith(".onnx")) {
      return Trained.exported(source, kind);
    }
    Path file = Arguments.toPath(source);
    Checkpoint checkpoint = Checkpoint.read(file);
    if (Files.exists(out) && Files.isSameFile(file, out)) {
      throw new BadInputException(OUT + " would overwrite the checkpoint");
    }
    if (checkpoint.step() == 0) {
      throw new BadInputException(file + ": the run ended before its first checkpoint");
    }
    return Trained.bestOf(checkpoint, source);
  }
}
