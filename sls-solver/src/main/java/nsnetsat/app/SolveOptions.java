package nsnetsat.app;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import nsnetsat.Options;
import nsnetsat.internal.cli.Arguments;
import nsnetsat.internal.cli.CommonFlags;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cli.Flag;
import nsnetsat.internal.control.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * The table of options for solving, and a checked command line.
 *
 * @param input a file, or {@code -}
 */
record SolveOptions(String input, Options library, Duration timeout, @Nullable Path proof) {
  static final Flag STRATEGY =
      Flag.value(
          "strategy",
          "S",
          "auto",
          "auto: everything in turns, and the one to use; sls: local search alone, as in the paper;"
              + " cdcl: the complete search alone; decimation: the paper's Algorithm 1");
  static final Flag INIT =
      Flag.value(
          "init", "I", "nsnet", "the initial assignment: nsnet, random, bp, reinforced or guess");
  static final Flag INIT_FILE =
      Flag.value("init-file", "F", "an initial assignment, as v lines or bare literals");
  static final Flag SLS =
      Flag.value(
          "sls", "L", "sparrow, probsat or ddfw (default: sparrow under sls, all under auto)");
  static final Flag C1 =
      Flag.value("c1", "X", "Sparrow's base for scores (default: 2.15, 2.85 or 6.5, by length)");
  static final Flag C2 = Flag.value("c2", "X", "Sparrow's exponent for age (default: 4)");
  static final Flag C3 =
      Flag.value("c3", "X", "Sparrow's scale for age (default: 100000; 75000 for 4- and 5-SAT)");
  static final Flag SMOOTHING =
      Flag.value("smoothing", "P", "Sparrow's chance to smooth (default: 0.347, 1 or 0.83)");
  static final Flag MAX_FLIPS =
      Flag.value("max-flips", "N", "give up after this many flips (default: never)");
  static final Flag TIMEOUT =
      Flag.value(
          "timeout", "SECONDS", "give up after this long, reading included (default: never)");
  static final Flag TIME =
      Flag.value("time", "SECONDS", "the same, where 0 means never").withLetter("t");
  static final Flag CONFLICTS =
      Flag.value("conflicts", "N", "give up after this many conflicts (default: never)")
          .withLetter("c");
  static final Flag MEMORY =
      Flag.value("mem-lim", "MB", "MiniSat's limit on memory, as -mem-lim=MB; the heap gets 75 %");
  static final Flag ASSUME =
      Flag.value(
          "assume",
          "'LITERALS'",
          "these must hold; an UNSAT answer blames some on a 'c core' line");
  static final Flag SAT = Flag.toggle("sat", "favour the methods that find models");
  static final Flag UNSAT = Flag.toggle("unsat", "favour the complete search");
  static final Flag PROOF =
      Flag.value(
          "proof",
          "F",
          "write a proof of an UNSAT answer, packed if F ends in .gz, .bz2 or .xz; - is"
              + " standard output");
  static final Flag PROOF_FORMAT =
      Flag.value(
          "proof-format", "P", "drat", "drat, or sr, which can also express symmetry breaking");
  static final Flag NO_SYMMETRY = Flag.toggle("no-symmetry", "do not break symmetries");
  static final Flag BINARY = Flag.toggle("binary", "write the proof in binary");
  static final Flag NO_BINARY = Flag.toggle("no-binary", "write it as text, the default");
  static final Flag RESULT =
      Flag.value("result", "F", "write MiniSat's result file: SAT and a model, UNSAT or INDET");
  static final Flag WITNESS =
      Flag.value("solution", "F", "write the s line and the v lines to F, and print no v lines")
          .withLetter("w");
  static final Flag RELAXED = Flag.toggle("relaxed", "do not warn about the header's counts");
  static final Flag FORCE =
      Flag.toggle("force", "like --relaxed, and allow writing over a .cnf file").withLetter("f");
  static final Flag VERBOSE =
      Flag.toggle("verbose", "print progress every second, not every five").withLetter("v");
  static final Flag QUIET = Flag.toggle("quiet", "print no c lines").withLetter("q");
  static final Flag NO_MODEL = Flag.toggle("no-model", "print no v lines").withLetter("n");

  static final List<Flag> ALL =
      List.of(
          STRATEGY,
          ASSUME,
          INIT,
          INIT_FILE,
          CommonFlags.ROUNDS,
          CommonFlags.MODEL,
          CommonFlags.DEVICE,
          CommonFlags.INFERENCE,
          SLS,
          C1,
          C2,
          C3,
          SMOOTHING,
          MAX_FLIPS,
          CONFLICTS,
          TIMEOUT,
          TIME,
          MEMORY,
          SAT,
          UNSAT,
          NO_SYMMETRY,
          CommonFlags.SEED,
          CommonFlags.THREADS,
          PROOF,
          PROOF_FORMAT,
          BINARY,
          NO_BINARY,
          RESULT,
          WITNESS,
          SolverFlags.STRICT,
          RELAXED,
          FORCE,
          VERBOSE,
          QUIET,
          NO_MODEL);

  private static final long LARGEST_SEED_OPERAND = 0xffff_ffffL;

  static final Duration NO_LIMIT = Duration.ofNanos(Long.MAX_VALUE);

  static SolveOptions of(Arguments arguments) {
    List<String> operands = arguments.operands();
    if (operands.size() > 2) {
      throw new BadInputException(
          "too many arguments: give one formula, then a seed or a proof file");
    }
    String input = operands.isEmpty() ? "-" : operands.getFirst();
    if (!new File(input).exists() && input.matches("[a-z]+")) {
      throw new BadInputException(input + ": no such file or command; see --help");
    }
    Options.Builder options = options(arguments);
    Path proof = arguments.has(PROOF) ? output(arguments.text(PROOF)) : null;
    if (operands.size() == 2) {
      String second = operands.get(1);
      boolean isSeed =
          second.matches("[0-9]{1,18}") && Long.parseLong(second) <= LARGEST_SEED_OPERAND;
      Flag rival = isSeed ? CommonFlags.SEED : PROOF;
      if (arguments.has(rival)) {
        throw new BadInputException(
            "'" + second + "' and " + rival + " both give the " + rival.name());
      }
      if (isSeed) {
        options.seed(Long.parseLong(second));
      } else {
        proof = output(second);
      }
    }
    if (proof != null && !proof.toString().equals("-") && Files.isDirectory(proof)) {
      proof = proof.resolve("proof.out");
    }
    if (proof != null && !arguments.has(FORCE)) {
      OtherSolversFlags.refuseLratName(proof);
    }
    return new SolveOptions(input, options.build(), timeout(arguments), proof);
  }

  private static Options.Builder options(Arguments arguments) {
    arguments.refuseBoth(INIT, INIT_FILE);
    arguments.refuseBoth(SolverFlags.STRICT, RELAXED);
    Options.Init init = arguments.choice(INIT, Options.Init.class);
    Options.Builder options =
        SolverFlags.options(arguments, SolverFlags.usesNetwork(init) && !arguments.has(INIT_FILE))
            .strategy(arguments.choice(STRATEGY, Options.Strategy.class));
    if (arguments.has(INIT_FILE)) {
      Path file = arguments.path(INIT_FILE);
      if (Files.notExists(file)) {
        throw new BadInputException(file + ": cannot read: no such file or folder");
      }
      options.initFile(file);
    } else if (arguments.has(INIT)) {
      options.init(init);
    }
    if (arguments.has(SLS)) {
      options.sls(arguments.choice(SLS, Options.Sls.class));
    }
    for (Flag constant : List.of(C1, C2, C3, SMOOTHING)) {
      if (arguments.has(constant)) {
        options.sparrow(constant.name(), arguments.decimal(constant));
      }
    }
    if (arguments.has(MAX_FLIPS)) {
      options.maxFlips(arguments.whole(MAX_FLIPS, 0, Long.MAX_VALUE));
    }
    options.maxConflicts(conflicts(arguments));
    if (arguments.has(SAT) || arguments.has(UNSAT)) {
      options.expectSatisfiable(arguments.prefers(SAT, UNSAT));
    }
    options.symmetry(!arguments.has(NO_SYMMETRY));
    options.proofFormat(arguments.choice(PROOF_FORMAT, Options.ProofFormat.class));
    return options.binaryProof(arguments.prefers(BINARY, NO_BINARY));
  }

  static long conflicts(Arguments arguments) {
    return arguments.has(CONFLICTS)
        ? arguments.whole(CONFLICTS, 0, Long.MAX_VALUE)
        : Long.MAX_VALUE;
  }

  /** A path forgets a final slash, and so would turn a missing folder into a file. */
  static Path output(String word) {
    Path path = Arguments.toPath(word);
    if (word.endsWith("/") && !Files.isDirectory(path)) {
      throw new BadInputException(word + ": no such folder");
    }
    return path;
  }

  /** The launcher applies this limit, since a running Java cannot shrink its heap. */
  static void checkMemoryLimit(Arguments arguments, Console console) {
    long megabytes = arguments.has(MEMORY) ? arguments.whole(MEMORY, 0, Integer.MAX_VALUE) : 0;
    long heap = Runtime.getRuntime().maxMemory() >> 20;
    if (megabytes > 0 && heap > megabytes) {
      console.warning(
          "-mem-lim is not in force: the heap may grow to "
              + heap
              + " MB; lower that with JAVA_OPTS=-Xmx<size>");
    }
  }

  private static Duration timeout(Arguments arguments) {
    if (arguments.prefers(TIME, TIMEOUT)) {
      return arguments.decimal(TIME) == 0 ? NO_LIMIT : arguments.seconds(TIME);
    }
    return arguments.has(TIMEOUT) ? arguments.seconds(TIMEOUT) : NO_LIMIT;
  }
}
