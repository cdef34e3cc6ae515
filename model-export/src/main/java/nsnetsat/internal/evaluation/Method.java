package nsnetsat.internal.evaluation;

import java.nio.file.Path;
import java.util.List;
import nsnetsat.internal.cli.Arguments;
import nsnetsat.internal.cli.CommonFlags;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.data.Example;
import nsnetsat.internal.marginals.BeliefPropagation;
import nsnetsat.internal.marginals.NetworkRequest;
import nsnetsat.internal.onnx.BlockNetwork;
import nsnetsat.internal.onnx.BlockNetwork.Observer;
import nsnetsat.internal.onnx.OnnxLoader;
import org.jspecify.annotations.Nullable;

/**
 * A way to estimate marginals, run as the solver runs it.
 *
 * @param network null for belief propagation
 */
public record Method(String name, @Nullable NetworkRequest network) {
  /** Stands for the shipped network where an exported file is asked for. */
  public static final String SHIPPED = "shipped";

  /** The file that a user names; null for {@link #SHIPPED}. */
  public static @Nullable Path model(String word) {
    return word.equals(SHIPPED) ? null : Arguments.toPath(word);
  }

  /** The method that a user names: {@code bp}, {@code shipped} or a file. It is known to load. */
  static Method of(String word, Arguments arguments) {
    if (word.equals("bp")) {
      return new Method(word, null);
    }
    NetworkRequest request = CommonFlags.request(model(word), arguments);
    new OnnxLoader().load(request).close();
    return new Method(word, request);
  }

  /** Shows each formula's marginals after each of the rising numbers of rounds. */
  private void trace(List<Cnf> formulas, List<Integer> rounds, Observer observer) {
    if (network != null) {
      try (BlockNetwork loaded = OnnxLoader.inBlocks(network)) {
        loaded.trace(formulas, rounds, Stop.NEVER, observer);
      }
      return;
    }
    BeliefPropagation bp = new BeliefPropagation();
    for (int f = 0; f < formulas.size(); f++) {
      for (int stage = 0; stage < rounds.size(); stage++) {
        observer.accept(f, stage, bp.marginals(formulas.get(f), rounds.get(stage), Stop.NEVER));
      }
    }
  }

  /** One score for each number of rounds, with that many runs of Sparrow from each start. */
  List<Score> measure(List<Example> examples, List<Integer> rounds, int runs, Runnable progress) {
    List<Score> scores = rounds.stream().map(_ -> new Score(runs)).toList();
    trace(
        Example.formulas(examples),
        rounds,
        (f, stage, marginals) -> {
          scores.get(stage).add(examples.get(f), marginals);
          if (stage == rounds.size() - 1) {
            progress.run();
          }
        });
    return scores;
  }
}
