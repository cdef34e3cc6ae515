package nsnetsat.internal.train;

import java.util.Optional;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.countnet.CountingArchitecture;
import nsnetsat.internal.evaluation.Method;
import nsnetsat.internal.export.OnnxExport;
import nsnetsat.internal.network.Architecture;
import nsnetsat.internal.network.MessagePassing;
import nsnetsat.internal.network.PriorMixture;
import nsnetsat.internal.onnx.NetworkFile;

/** A network with its weights, and what an exported file says about them. */
record Trained(MessagePassing network, String architecture, String recipe) {
  /** The weights that validated best; the name is for messages. */
  static Trained bestOf(Checkpoint checkpoint, String name) {
    MessagePassing network = create(checkpoint.architecture(), name);
    checkpoint.loadBest(network.weights());
    return new Trained(network, checkpoint.architecture(), checkpoint.recipe());
  }

  /** From an exported file or {@code shipped}: its network for marginals, or its priors. */
  static Trained exported(String source, String kind) {
    NetworkFile file = file(source);
    return kind.equals(NetworkFile.MARGINALS)
        ? of(file)
        : of(
            file.priors()
                .orElseThrow(() -> new BadInputException(file.name() + " has no planting priors")));
  }

  static NetworkFile file(String source) {
    return NetworkFile.of(Method.model(source), NetworkFile.MARGINALS);
  }

  static Trained of(NetworkFile file) {
    MessagePassing network = create(file.architecture(), file.name());
    OnnxExport.readWeights(file, network.weights());
    return new Trained(network, file.architecture(), file.recipe());
  }

  static Trained noPriors() {
    return new Trained(Architecture.HYPOTHESES.create(0), Architecture.HYPOTHESES.label(), "");
  }

  /** The same network, with a run of {@code tune} in its recipe. */
  Trained after(String tuning) {
    return new Trained(network, architecture, recipeAfter(recipe, tuning));
  }

  static String recipeAfter(String recipe, String tuning) {
    return "tune " + (recipe.isEmpty() ? "" : "--from [" + recipe + "] ") + tuning;
  }

  String kind() {
    if (network instanceof PriorMixture) {
      return NetworkFile.PRIORS;
    }
    return CountingArchitecture.labelled(architecture).isPresent()
        ? NetworkFile.COUNTS
        : NetworkFile.MARGINALS;
  }

  byte[] export() {
    return OnnxExport.write(network, kind(), architecture, recipe);
  }

  byte[] exportWith(Optional<Trained> priors) {
    return priors.isEmpty()
        ? export()
        : OnnxExport.attach(export(), NetworkFile.PRIORS, priors.get().export());
  }

  private static MessagePassing create(String architecture, String name) {
    return CountingArchitecture.labelled(architecture)
        .map(counting -> counting.create(0))
        .orElseGet(() -> Architecture.named(architecture, name).create(0));
  }
}
