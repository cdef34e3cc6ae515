package nsnetsat.app;

import java.nio.file.Path;
import java.util.function.Consumer;
import nsnetsat.Formula;
import nsnetsat.Options;
import nsnetsat.internal.cli.Arguments;
import nsnetsat.internal.cli.CommonFlags;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cli.Flag;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.dimacs.DimacsFile;
import nsnetsat.internal.dimacs.DimacsReader;
import nsnetsat.internal.marginals.NetworkRequest;
import nsnetsat.internal.marginals.NetworkRequest.Mode;

/** What the flags and operands that the commands of {@code nsnet-sat} share ask for. */
final class SolverFlags {
  static final Flag STRICT = Flag.toggle("strict", "make every warning about the input an error");

  private SolverFlags() {}

  static long seed(Arguments arguments) {
    return arguments.whole(CommonFlags.SEED, Long.MIN_VALUE, Long.MAX_VALUE);
  }

  /** Refuses a model or a GPU that would silently go unused. */
  static NetworkRequest network(Arguments arguments, boolean isUsed) {
    NetworkRequest request = CommonFlags.request(arguments);
    if (request.model() != null && namesFormula(request.model())) {
      throw new BadInputException(
          request.model() + ": --model takes a network; a formula's model is printed without it");
    }
    if (!isUsed && request.isChosen()) {
      String option = request.model() != null ? "--model" : "--device cuda";
      throw new BadInputException(option + " has no effect without --init nsnet or guess");
    }
    if (!isUsed && request.inference() == Mode.RESIDENT) {
      throw new BadInputException(
          "--inference resident has no effect without --init nsnet or guess");
    }
    return request;
  }

  /** The library's options for the {@link CommonFlags}. */
  static Options.Builder options(Arguments arguments, boolean usesNetwork) {
    NetworkRequest network = network(arguments, usesNetwork);
    Options.Builder options =
        Options.builder().device(network.device()).threads(network.threads()).seed(seed(arguments));
    options.inference(arguments.choice(CommonFlags.INFERENCE, Options.Inference.class));
    if (network.model() != null) {
      options.model(network.model());
    }
    return arguments.has(CommonFlags.ROUNDS)
        ? options.rounds(CommonFlags.rounds(arguments))
        : options;
  }

  static boolean usesNetwork(Options.Init init) {
    return init == Options.Init.NSNET || init == Options.Init.GUESS;
  }

  /** Reads a file, or standard input for {@code -}. */
  static Formula formula(String file, Console console, Consumer<String> warnings) {
    return isStandardInput(file)
        ? Formula.read(console.in(), "standard input", warnings)
        : Formula.read(Arguments.toPath(file), warnings);
  }

  /** Like {@link #formula}, with the file's directives for counting. */
  static DimacsFile read(String file, Arguments arguments, Console console, Stop stop) {
    Consumer<String> warnings = warnings(arguments, console);
    return isStandardInput(file)
        ? DimacsReader.read(console.in(), "standard input", warnings, stop)
        : DimacsReader.read(Arguments.toPath(file), warnings, stop);
  }

  static boolean namesFormula(Path file) {
    return file.toString().matches("(?is).*\\.(cnf|dimacs)(\\.(gz|bz2|xz|lzma))?");
  }

  /** By either name, since a socket cannot be opened anew. */
  private static boolean isStandardInput(String file) {
    return file.equals("-") || file.equals("/dev/stdin");
  }

  /** Where warnings about the input go. */
  static Consumer<String> warnings(Arguments arguments, Console console) {
    return warning -> {
      if (arguments.has(STRICT)) {
        throw new BadInputException(warning + " (an error under --strict)");
      }
      console.warning(warning);
    };
  }
}
