package nsnetsat.internal.count.exact;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import nsnetsat.internal.cdcl.ChronologicalLearner;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.count.exact.ComponentSplitter.Component;
import nsnetsat.internal.marginals.ExactMarginals;
import org.jspecify.annotations.Nullable;

/**
 * Counts models exactly: branch on a variable, split what is left into components, multiply their
 * counts, and remember each. Time is exponential in the formula's treewidth at worst.
 *
 * <p>Learned clauses hold for the whole formula, not for each component. Beside a component with no
 * model they can make the others' counts too small, so a branch that ends with 0 takes back all
 * that it put in the cache (Sang, Bacchus, Beame, Kautz and Pitassi, SAT 2004).
 */
public final class ComponentCounter {
  // Splitting costs more than propagating, and gains nothing where there are no models. While this
  // share of the recent components has had none, only every few levels are split.
  private static final double MOSTLY_UNSATISFIABLE = 0.8;
  private static final int SPLIT_EVERY = 4;
  private static final double SMOOTHING = 0.02;

  private static final int WORK_BETWEEN_LOOKS = 1000;

  private final Measure measure;
  private final boolean[] projected;
  private final int[] allVariables;
  private final int[] allClauses;
  private final Propagator propagator;
  private final ChronologicalLearner learner;
  private final ComponentSplitter splitter;
  private final ComponentCache cache;
  private final int width;
  private @Nullable SearchTrace trace;
  private @Nullable Search paused;
  private double unsatisfiableShare;

  /** Prepares to count the assignments of the projected variables of a normalized formula. */
  public ComponentCounter(Cnf cnf, boolean[] projected, Stop stop) {
    this(cnf, Measure.on(projected), new CacheSpace(), stop);
  }

  /** Prepares to count a normalized formula, beside other counters. */
  public ComponentCounter(Cnf cnf, Measure measure, CacheSpace space, Stop stop) {
    this(cnf, measure, space, new TreeDecomposition(cnf, Integer.MAX_VALUE, stop), stop);
  }

  private ComponentCounter(
      Cnf cnf, Measure measure, CacheSpace space, TreeDecomposition decomposition, Stop stop) {
    this.measure = measure;
    projected = measure.projected();
    allVariables = IntStream.range(0, cnf.variables()).toArray();
    allClauses = IntStream.range(0, cnf.clauses()).toArray();
    propagator = new Propagator(cnf, stop);
    width = decomposition.width();
    BranchingOrder order = new BranchingOrder(decomposition, projected);
    learner = new ChronologicalLearner(propagator.database, propagator.propagation, order::bump);
    splitter = new ComponentSplitter(cnf, propagator, order);
    cache = new ComponentCache(space);
  }

  /** A counter if the formula is at most so wide, which is much cheaper to learn than its width. */
  public static Optional<ComponentCounter> ifNarrow(
      Cnf cnf, Measure measure, int widest, Stop stop) {
    TreeDecomposition decomposition = new TreeDecomposition(cnf, widest, stop);
    return decomposition.width() > widest
        ? Optional.empty()
        : Optional.of(new ComponentCounter(cnf, measure, new CacheSpace(), decomposition, stop));
  }

  /** The count, the marginals and a model of any formula. Memory grows with the search. */
  public static ExactMarginals exactMarginals(Cnf cnf, Stop stop) {
    ComponentCounter counter =
        new ComponentCounter(
            cnf.normalized(), Measure.plain(cnf.variables()), new CacheSpace(), stop);
    SearchTrace trace = new SearchTrace();
    counter.trace = trace;
    return trace.exactMarginals(counter.count(stop), cnf.variables(), stop);
  }

  public Measure measure() {
    return measure;
  }

  /** The width of the tree decomposition that guides the search. */
  public int width() {
    return width;
  }

  public BigInteger count(Stop stop) {
    return count(new int[0], Long.MAX_VALUE, stop).orElseThrow();
  }

  /**
   * Counts the models that hold the assumed literals, or gives up after so much {@link #work}. The
   * cache and the learned clauses serve later calls.
   */
  public Optional<BigInteger> count(int[] assumptions, long workAllowed, Stop stop) {
    abandon();
    paused = new Search(assumptions);
    try {
      return resume(workAllowed, stop);
    } finally {
      abandon();
    }
  }

  /**
   * Counts all models, for so much more {@link #work}. After a limit or a stop the next call goes
   * on from there, unless another question was asked in between.
   */
  public Optional<BigInteger> resume(long workAllowed, Stop stop) {
    Search search = paused != null ? paused : new Search(new int[0]);
    paused = search;
    Optional<BigInteger> count = search.run(workAllowed, stop);
    paused = count.isPresent() ? null : search;
    return count;
  }

  /** Gives the cache's space back. The counter must not be used again. */
  public void close() {
    cache.close();
  }

  private void abandon() {
    if (paused != null) {
      // An unfinished branch may yet have ended with 0.
      cache.discardSince(paused.began);
      propagator.backtrack(0);
      paused = null;
    }
  }

  /**
   * Where a count would branch.
   *
   * @param variable a projected variable of the largest component that has one
   * @param componentSize the variables of that component
   * @param assigned the assumptions, and all that they imply
   */
  public record Fork(int variable, int componentSize, int[] assigned) {}

  /** Empty if the assumptions conflict, or leave no projected variable in a clause. */
  public Optional<Fork> fork(int[] assumptions) {
    abandon();
    Fork fork = null;
    if (assume(assumptions)) {
      int[] assigned = IntStream.range(0, propagator.assigned()).map(propagator::trail).toArray();
      for (Component part : splitter.split(allVariables, allClauses, new IntList())) {
        if (projected[part.decision()]) {
          fork = new Fork(part.decision(), part.variables().length, assigned);
        }
      }
    }
    propagator.backtrack(0);
    return Optional.ofNullable(fork);
  }

  /** Clauses and watches visited so far: a measure of time that is the same on every machine. */
  public long work() {
    return propagator.work() + splitter.work();
  }

  private boolean assume(int[] assumptions) {
    propagator.openLevel();
    boolean consistent = !propagator.refuted() && learner.propagate();
    for (int i = 0; consistent && i < assumptions.length; i++) {
      int literal = assumptions[i];
      consistent =
          propagator.isAssigned(Literals.variable(literal))
              ? propagator.isTrue(literal)
              : decide(literal);
    }
    return consistent;
  }

  private boolean decide(int literal) {
    propagator.database.assignment.decide(literal);
    return learner.propagate();
  }

  /** A count under way. */
  private final class Search {
    final long began = cache.now();
    private final Deque<Frame> stack = new ArrayDeque<>();
    private Frame frame = new Frame(null);

    Search(int[] assumptions) {
      frame.open(allVariables, allClauses, assume(assumptions), 0);
    }

    Optional<BigInteger> run(long workAllowed, Stop stop) {
      long start = work();
      for (long nextLook = start; work() - start <= workAllowed; ) {
        if (work() >= nextLook) {
          stop.check();
          nextLook = work() + WORK_BETWEEN_LOOKS;
        }
        Component part = frame.nextUncachedPart();
        if (part != null) {
          stack.push(frame);
          frame = new Frame(part);
          frame.branch(part, false);
          continue;
        }
        frame.close();
        Component component = frame.component;
        if (component != null && frame.needsSecondBranch(component)) {
          frame.branch(component, true);
          continue;
        }
        BigInteger count = frame.sum;
        int node = trace == null ? -1 : trace.add(frame.branches);
        if (component == null) {
          return Optional.of(count);
        }
        ComponentCache.Key key = component.key();
        if (key != null) {
          cache.put(key, count, node);
        }
        unsatisfiableShare += SMOOTHING * ((count.signum() == 0 ? 1 : 0) - unsatisfiableShare);
        frame = stack.pop();
        frame.multiply(count, node);
      }
      return Optional.empty();
    }
  }

  /** A component being counted, and its present branch. The whole formula has one branch. */
  private final class Frame {
    final @Nullable Component component;
    final List<SearchTrace.Branch> branches = new ArrayList<>(0);
    BigInteger sum = BigInteger.ZERO;

    private final int level = propagator.level();
    private final IntList free = new IntList();
    private final IntList children = new IntList();
    private Product product = new Product();
    private List<Component> parts = List.of();
    private int[] implied = {};
    private int nextPart;
    private long opened;
    private boolean secondBranch;

    Frame(@Nullable Component component) {
      this.component = component;
    }

    void branch(Component part, boolean second) {
      secondBranch = second;
      int trailStart = propagator.assigned();
      boolean consistent = decide(Literals.of(part.decision(), second));
      open(part.variables(), part.clauses(), consistent, trailStart);
    }

    void open(int[] variables, int[] clauses, boolean consistent, int trailStart) {
      opened = cache.now();
      nextPart = 0;
      free.clear();
      children.clear();
      parts = consistent ? divide(variables, clauses) : List.of();
      product = new Product();
      if (!consistent) {
        product.multiply(BigInteger.ZERO);
        return;
      }
      if (trace != null || measure.hasWeights()) {
        implied = impliedAmong(variables, trailStart);
      }
      multiplyByOwnLiterals();
    }

    /** Learned clauses may also imply literals of other components, which those must weigh. */
    private int[] impliedAmong(int[] variables, int trailStart) {
      IntList own = new IntList();
      for (int i = trailStart; i < propagator.assigned(); i++) {
        if (Arrays.binarySearch(variables, Literals.variable(propagator.trail(i))) >= 0) {
          own.add(propagator.trail(i));
        }
      }
      return own.toArray();
    }

    private void multiplyByOwnLiterals() {
      for (int literal : implied) {
        product.multiply(measure.weight(literal));
      }
      int doublings = 0;
      for (int i = 0; i < free.size(); i++) {
        if (measure.isWeighted(free.get(i))) {
          product.multiply(measure.weightOfBoth(free.get(i)));
        } else if (projected[free.get(i)]) {
          doublings++;
        }
      }
      if (doublings > 0) {
        product.multiply(BigInteger.ONE.shiftLeft(doublings));
      }
    }

    private List<Component> divide(int[] variables, int[] clauses) {
      boolean skip =
          unsatisfiableShare > MOSTLY_UNSATISFIABLE
              && component != null
              && level % SPLIT_EVERY != 0;
      return skip ? splitter.unsplit(variables, clauses) : splitter.split(variables, clauses, free);
    }

    @Nullable Component nextUncachedPart() {
      while (nextPart < parts.size() && !product.isZero()) {
        Component part = parts.get(nextPart++);
        ComponentCache.Key key = part.key();
        ComponentCache.Entry known = key == null ? null : cache.get(key);
        if (known == null) {
          return part;
        }
        multiply(known.count, known.node);
      }
      return null;
    }

    void multiply(BigInteger count, int node) {
      product.multiply(count);
      children.add(node);
    }

    void close() {
      if (product.isZero()) {
        cache.discardSince(opened);
      } else if (trace != null) {
        branches.add(
            new SearchTrace.Branch(product.value(), implied, free.toArray(), children.toArray()));
      }
      sum = sum.add(product.value());
      propagator.backtrack(level);
    }

    /** With no projected variable left, one model settles a component. */
    boolean needsSecondBranch(Component part) {
      return !secondBranch && (projected[part.decision()] || sum.signum() == 0);
    }
  }
}
