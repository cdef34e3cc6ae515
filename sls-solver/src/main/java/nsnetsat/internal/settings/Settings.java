package nsnetsat.internal.settings;

import java.util.Optional;
import java.util.function.UnaryOperator;
import nsnetsat.internal.branching.BranchingHead;
import nsnetsat.internal.marginals.NetworkLoader;
import nsnetsat.internal.marginals.NetworkRequest;
import nsnetsat.internal.search.SparrowParameters;
import org.jspecify.annotations.Nullable;

/**
 * Everything that decides how a formula is solved.
 *
 * @param rounds of message passing, or 0 for the default
 * @param head that of the network
 * @param networkIsOptional whether the network is only the default, so that BP may stand in for it
 * @param walk the only local search to use, or null to leave the choice to the strategy
 * @param sparrow changes Sparrow's constants for a formula into those to use
 * @param maxFlips of all threads together
 * @param maxConflicts of all threads together
 * @param symmetry whether the complete search may break symmetries
 * @param incompleteWork if above 0, {@link Strategy#AUTO} leaves the complete search out and gives
 *     up after this much work, in roughly nanoseconds
 */
public record Settings(
    Strategy strategy,
    Init init,
    int rounds,
    NetworkRequest network,
    StoredHead head,
    boolean networkIsOptional,
    @Nullable Walk walk,
    UnaryOperator<SparrowParameters> sparrow,
    long maxFlips,
    long maxConflicts,
    Expectation expectation,
    long seed,
    int threads,
    boolean symmetry,
    long incompleteWork) {

  /** The answer that the user expects. It is a hint for the schedule, and may be wrong. */
  public enum Expectation {
    NONE,
    SATISFIABLE,
    UNSATISFIABLE
  }

  /** Whether the user's network was tuned on formulas that the complete search answers. */
  public boolean hasHead() {
    return head.get().isPresent();
  }

  /** Whether the user's network was trained for the other methods, which should then be tried. */
  public boolean favoursNetwork() {
    return network.model() != null && !hasHead();
  }

  /** Starts from the defaults of the command line. */
  public static Builder builder() {
    return new Builder();
  }

  /** The branching head of the user's network file, which is read once, when it is first needed. */
  public static final class StoredHead {
    private final NetworkRequest network;
    private @Nullable BranchingHead head;
    private boolean isRead;

    private StoredHead(NetworkRequest network) {
      this.network = network;
    }

    /** Empty for the shipped network, and for a file without a head. */
    public synchronized Optional<BranchingHead> get() {
      if (!isRead && network.model() != null) {
        head = NetworkLoader.require().branchingHead(network).orElse(null);
        isRead = true;
      }
      return Optional.ofNullable(head);
    }
  }

  /** Collects settings. */
  public static final class Builder {
    private Strategy strategy = Strategy.AUTO;
    private Init init = Init.NSNET;
    private int rounds;
    private NetworkRequest network = NetworkRequest.DEFAULT;
    private boolean networkIsOptional;
    private @Nullable Walk walk;
    private UnaryOperator<SparrowParameters> sparrow = UnaryOperator.identity();
    private long maxFlips = Long.MAX_VALUE;
    private long maxConflicts = Long.MAX_VALUE;
    private Expectation expectation = Expectation.NONE;
    private long seed;
    private int threads = 1;
    private boolean symmetry = true;
    private long incompleteWork;

    private Builder() {}

    public Builder strategy(Strategy value) {
      strategy = value;
      return this;
    }

    public Builder init(Init value) {
      init = value;
      return this;
    }

    public Builder rounds(int value) {
      rounds = value;
      return this;
    }

    public Builder network(NetworkRequest value) {
      network = value;
      return this;
    }

    public Builder networkIsOptional(boolean value) {
      networkIsOptional = value;
      return this;
    }

    public Builder walk(@Nullable Walk value) {
      walk = value;
      return this;
    }

    public Builder sparrow(UnaryOperator<SparrowParameters> value) {
      sparrow = value;
      return this;
    }

    public Builder maxFlips(long value) {
      maxFlips = value;
      return this;
    }

    public Builder maxConflicts(long value) {
      maxConflicts = value;
      return this;
    }

    public Builder expectation(Expectation value) {
      expectation = value;
      return this;
    }

    public Builder seed(long value) {
      seed = value;
      return this;
    }

    public Builder threads(int value) {
      threads = value;
      return this;
    }

    public Builder symmetry(boolean value) {
      symmetry = value;
      return this;
    }

    public Builder incompleteWork(long value) {
      incompleteWork = value;
      return this;
    }

    public Settings build() {
      return new Settings(
          strategy,
          init,
          rounds,
          network,
          new StoredHead(network),
          networkIsOptional,
          walk,
          sparrow,
          maxFlips,
          maxConflicts,
          expectation,
          seed,
          threads,
          symmetry,
          incompleteWork);
    }
  }
}
