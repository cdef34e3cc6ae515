package nsnetsat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import nsnetsat.internal.count.CountSettings;
import nsnetsat.internal.count.hashing.Guarantee;
import nsnetsat.internal.marginals.NetworkLoader;
import nsnetsat.internal.marginals.NetworkRequest;
import nsnetsat.internal.search.SparrowParameters;
import nsnetsat.internal.settings.Settings;
import nsnetsat.internal.settings.Settings.Expectation;
import nsnetsat.internal.settings.Walk;
import org.jspecify.annotations.Nullable;

/** Immutable options for a {@link Solver}. They mean what those of the command line mean. */
public final class Options {
  /** What follows the initial assignment. */
  public enum Strategy {
    /** Everything in turns; the one to use. */
    AUTO,
    /** Local search alone, which never refutes. */
    SLS,
    /** The complete search alone, with the initial assignment as its phases. */
    CDCL,
    /** The paper's Algorithm 1, which may give up. */
    DECIMATION
  }

  /** Where marginals, and so the initial assignment, come from. */
  public enum Init {
    /** The network; needs nsnet-bridge on the class path. */
    NSNET,
    /** One half for every variable. */
    RANDOM,
    /** Belief propagation. */
    BP,
    /** Message passing that hardens into an assignment. */
    REINFORCED,
    /** The best run of the network's planting priors; needs nsnet-bridge on the class path. */
    GUESS
  }

  /** The kinds of local search. */
  public enum Sls {
    /** Clause weights and a preference for old variables. */
    SPARROW,
    /** A random choice by the clauses that a flip would break. */
    PROBSAT,
    /** Moves weight from satisfied clauses to unsatisfied ones. */
    DDFW
  }

  /** How a network passes its messages. The marginals agree to about a thousandth. */
  public enum Inference {
    /** Resident on a GPU, and blocks on the CPU. */
    AUTO,
    /** Small blocks of the formula, a round at a time; the faster way on the CPU. */
    BLOCKS,
    /** The whole formula and all its rounds inside ONNX Runtime. */
    RESIDENT
  }

  /** The language of a proof. Reasoning that it cannot express is left out of the solve. */
  public enum ProofFormat {
    /** What drat-trim checks. It cannot express symmetry breaking. */
    DRAT,
    /** Substitution redundancy, which dsr-trim checks. */
    SR
  }

  /** How to count. */
  public enum CountMethod {
    /** Exact while that is cheap, else an estimate with an interval. */
    AUTO,
    /** Exact, however long it takes. */
    EXACT,
    /** The shipped network's estimate; needs nsnet-bridge on the class path. */
    NSNET,
    /** Belief propagation's estimate. */
    BETHE,
    /** An estimate that keeps a {@linkplain Builder#guarantee guarantee}. */
    HASHING
  }

  private final Init init;
  private final @Nullable Path initFile;
  private final boolean binaryProof;
  private final ProofFormat proofFormat;
  private final Settings settings;
  private final CountSettings counting;

  private Options(Builder builder) {
    init = builder.chosenInit();
    initFile = builder.initFile;
    binaryProof = builder.binaryProof;
    proofFormat = builder.proofFormat;
    Map<String, Double> constants = Map.copyOf(builder.constants);
    settings =
        builder
            .settings
            .init(namesake(init, nsnetsat.internal.settings.Init.class))
            .network(
                new NetworkRequest(
                    builder.model, builder.device, builder.threads, builder.inference))
            .networkIsOptional(builder.init == null && !builder.needsNetwork())
            .sparrow(usual ->
                new SparrowParameters(
                    constants.getOrDefault("c1", usual.c1()),
                    constants.getOrDefault("c2", usual.c2()),
                    constants.getOrDefault("c3", usual.c3()),
                    constants.getOrDefault("smoothing", usual.smoothing())))
            .threads(builder.threads)
            .build();
    counting =
        new CountSettings(
            namesake(builder.countMethod, nsnetsat.internal.count.CountMethod.class),
            builder.timeout,
            settings.seed(),
            builder.guarantee,
            CountSettings.USUAL_BACKBONE_CONFLICTS,
            new NetworkRequest(null, builder.device, builder.threads));
  }

  /** {@return a builder that holds the defaults} */
  public static Builder builder() {
    return new Builder();
  }

  /** {@return the source of marginals} By default that depends on the class path. */
  public Init init() {
    return init;
  }

  /** {@return the rounds of message passing, unless the solver chooses them} */
  public OptionalInt rounds() {
    return settings.rounds() > 0 ? OptionalInt.of(settings.rounds()) : OptionalInt.empty();
  }

  /** {@return the network's file, unless the shipped one is used} */
  public Optional<Path> model() {
    return Optional.ofNullable(settings.network().model());
  }

  /** {@return the device that was asked for} */
  public String device() {
    return settings.network().device();
  }

  /** {@return the seed} */
  public long seed() {
    return settings.seed();
  }

  @Nullable Path initFile() {
    return initFile;
  }

  boolean binaryProof() {
    return binaryProof;
  }

  ProofFormat proofFormat() {
    return proofFormat;
  }

  Settings settings() {
    return settings;
  }

  CountSettings counting() {
    return counting;
  }

  @Nullable Duration timeout() {
    return counting.timeout();
  }

  /** The internal constant behind one of the API's, which has the same name. */
  private static <E extends Enum<E>> E namesake(Enum<?> constant, Class<E> internal) {
    return Enum.valueOf(internal, constant.name());
  }

  /** Collects options. A value out of range is an {@link InputException}. */
  public static final class Builder {
    private final Settings.Builder settings = Settings.builder();
    private final Map<String, Double> constants = new HashMap<>();
    private @Nullable Init init;
    private CountMethod countMethod = CountMethod.AUTO;
    private Guarantee guarantee = Guarantee.USUAL;
    private @Nullable Path initFile;
    private @Nullable Path model;
    private String device = "auto";
    private NetworkRequest.Mode inference = NetworkRequest.Mode.AUTO;
    private @Nullable Duration timeout;
    private boolean binaryProof;
    private ProofFormat proofFormat = ProofFormat.DRAT;
    private int threads = 1;

    private Builder() {}

    /** Sets the strategy; {@link Strategy#AUTO} by default. */
    public Builder strategy(Strategy value) {
      settings.strategy(namesake(value, nsnetsat.internal.settings.Strategy.class));
      return this;
    }

    /** Sets the source of marginals; by default NSNet if nsnet-bridge is present, else BP. */
    public Builder init(Init value) {
      init = Objects.requireNonNull(value);
      return this;
    }

    /**
     * Starts each solve from the assignment in a file: a solver's output, or bare literals. The
     * variables that it does not name are drawn at random.
     */
    public Builder initFile(Path file) {
      initFile = Objects.requireNonNull(file);
      return this;
    }

    /** Allows only this local search; by default the strategy chooses. */
    public Builder sls(Sls value) {
      settings.walk(namesake(value, Walk.class));
      return this;
    }

    /** Sets one of Sparrow's constants: {@code c1}, {@code c2}, {@code c3} or {@code smoothing}. */
    public Builder sparrow(String constant, double value) {
      switch (constant) {
        case "c1" -> require(value >= 1 && value <= 1000, "c1 must be from 1 to 1000");
        case "c2" -> require(value >= 0 && value <= 16, "c2 must be from 0 to 16");
        case "c3" -> require(value >= 1 && value <= 1e15, "c3 must be from 1 to 1e15");
        case "smoothing" -> require(value >= 0 && value <= 1, "smoothing must be from 0 to 1");
        default -> throw new InputException("Sparrow has no constant '" + constant + "'");
      }
      constants.put(constant, value);
      return this;
    }

    /** Says which answer is likely. A wrong guess costs time, and never changes the answer. */
    public Builder expectSatisfiable(boolean likely) {
      settings.expectation(likely ? Expectation.SATISFIABLE : Expectation.UNSATISFIABLE);
      return this;
    }

    /** Writes proofs in binary, which is smaller; by default they are text. */
    public Builder binaryProof(boolean binary) {
      binaryProof = binary;
      return this;
    }

    /** Sets the format of proofs; {@link ProofFormat#DRAT} by default. */
    public Builder proofFormat(ProofFormat value) {
      proofFormat = Objects.requireNonNull(value);
      return this;
    }

    /** Says whether a solve may break symmetries, as it does by default. Counts never do. */
    public Builder symmetry(boolean allowed) {
      settings.symmetry(allowed);
      return this;
    }

    /** Sets the way to count; {@link CountMethod#AUTO} by default. */
    public Builder countMethod(CountMethod value) {
      countMethod = Objects.requireNonNull(value);
      return this;
    }

    /**
     * Has a count by hashing lie within a factor of {@code 1 + epsilon} of the truth, except with a
     * chance of {@code delta}; 0.8 and 0.2 by default.
     */
    public Builder guarantee(double epsilon, double delta) {
      guarantee = InputException.translating(() -> new Guarantee(epsilon, delta));
      return this;
    }

    /** Sets the rounds of message passing; by default the solver chooses. */
    public Builder rounds(int value) {
      require(value >= 1, "rounds must be at least 1");
      settings.rounds(value);
      return this;
    }

    /** Takes marginals from a network that {@code nsnet-train export} wrote. */
    public Builder model(Path file) {
      model = Objects.requireNonNull(file);
      return this;
    }

    /** Runs networks on {@code auto} (the default), {@code cpu}, {@code cuda} or {@code cuda:N}. */
    public Builder device(String name) {
      device = Objects.requireNonNull(name);
      return this;
    }

    /** Sets how the network for marginals runs; {@link Inference#AUTO} by default. */
    public Builder inference(Inference value) {
      inference = namesake(value, NetworkRequest.Mode.class);
      return this;
    }

    /** Limits each call. By default only {@link CountMethod#AUTO} has a limit, of ten seconds. */
    public Builder timeout(Duration limit) {
      require(!limit.isNegative(), "the timeout must not be negative");
      timeout = limit;
      return this;
    }

    /** Limits the flips of each solve; no limit by default. */
    public Builder maxFlips(long limit) {
      require(limit >= 0, "the flip limit must not be negative");
      settings.maxFlips(limit);
      return this;
    }

    /** Limits the conflicts of each solve; no limit by default. */
    public Builder maxConflicts(long limit) {
      require(limit >= 0, "the conflict limit must not be negative");
      settings.maxConflicts(limit);
      return this;
    }

    /** Sets the seed; 0 by default. With one thread on the CPU, a seed reproduces a solve. */
    public Builder seed(long value) {
      settings.seed(value);
      return this;
    }

    /** Sets the threads of each call, inference included; 1 by default. */
    public Builder threads(int count) {
      require(count >= 1 && count <= 1024, "threads must be from 1 to 1024");
      threads = count;
      return this;
    }

    /** {@return the options so far} */
    public Options build() {
      return InputException.translating(() -> new Options(this));
    }

    private boolean needsNetwork() {
      return model != null
          || device.startsWith("cuda")
          || inference == NetworkRequest.Mode.RESIDENT;
    }

    private Init chosenInit() {
      require(init == null || initFile == null, "init and initFile exclude each other");
      Init named = initFile != null ? Init.RANDOM : init;
      if (named == null) {
        return needsNetwork() || NetworkLoader.isPresent() ? Init.NSNET : Init.BP;
      }
      require(
          model == null || namesake(named, nsnetsat.internal.settings.Init.class).usesNetwork(),
          "a model file is of no use when starting from " + (initFile != null ? "a file" : named));
      return named;
    }

    private static void require(boolean condition, String rule) {
      if (!condition) {
        throw new InputException(rule);
      }
    }
  }
}
