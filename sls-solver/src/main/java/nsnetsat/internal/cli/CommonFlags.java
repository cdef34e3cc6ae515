package nsnetsat.internal.cli;

import java.nio.file.Path;
import nsnetsat.internal.count.CountSettings;
import nsnetsat.internal.marginals.NetworkRequest;
import nsnetsat.internal.marginals.NetworkRequest.Mode;
import nsnetsat.internal.settings.Init;
import org.jspecify.annotations.Nullable;

/** The options that commands of all three programs take, and what they mean. */
public final class CommonFlags {
  public static final Flag ROUNDS =
      Flag.value(
          "rounds",
          "T",
          "rounds of message passing (default: 10; "
              + Init.REINFORCED.defaultRounds()
              + " for reinforced, "
              + Init.GUESS.defaultRounds()
              + " for guess)");
  public static final Flag MODEL =
      Flag.value("model", "F", "an exported network, in place of the shipped one");
  public static final Flag DEVICE =
      Flag.value(
          "device", "D", "auto", "auto, cpu or cuda[:N]; auto falls back to the CPU, cuda never");
  public static final Flag INFERENCE =
      Flag.value(
          "inference",
          "I",
          "auto",
          "resident keeps all rounds inside ONNX Runtime; auto takes that on a GPU, and blocks on"
              + " the CPU");
  public static final Flag SEED = Flag.value("seed", "N", "0", "of all random choices");
  public static final Flag THREADS =
      Flag.value("threads", "N", "1", "threads to use, inference included");

  public static final Flag BACKBONE =
      Flag.value(
          "backbone",
          "CONFLICTS",
          Integer.toString(CountSettings.USUAL_BACKBONE_CONFLICTS),
          "how long simplification may search for units; 0 for no search");

  private static final int MOST_THREADS = 1024;

  private CommonFlags() {}

  /** The rounds asked for, or 0. */
  public static int rounds(Arguments arguments) {
    return arguments.has(ROUNDS) ? arguments.integer(ROUNDS, 1, 100_000_000) : 0;
  }

  public static int backboneConflicts(Arguments arguments) {
    return arguments.integer(BACKBONE, 0, Integer.MAX_VALUE);
  }

  /** The threads asked for, or fewer if the launcher has found no room for their stacks. */
  public static int threads(Arguments arguments) {
    int room = Math.max(1, Integer.getInteger("nsnetsat.maxThreads", MOST_THREADS));
    return Math.min(arguments.integer(THREADS, 1, MOST_THREADS), room);
  }

  static void warnOfFewerThreads(Arguments arguments, Console console) {
    if (arguments.has(THREADS)
        && threads(arguments) < arguments.integer(THREADS, 1, MOST_THREADS)) {
      console.warning(
          THREADS
              + " is lowered to "
              + threads(arguments)
              + ", since ulimit -v or -d leaves no room for more; raise it, or lower ulimit -s");
    }
  }

  /** The network of {@code --model}, or else the shipped one. */
  public static NetworkRequest request(Arguments arguments) {
    return request(arguments.has(MODEL) ? arguments.path(MODEL) : null, arguments);
  }

  /** The network in {@code model}, or else the shipped one, where the user wants it to run. */
  public static NetworkRequest request(@Nullable Path model, Arguments arguments) {
    return new NetworkRequest(
        model, arguments.text(DEVICE), threads(arguments), arguments.choice(INFERENCE, Mode.class));
  }
}
