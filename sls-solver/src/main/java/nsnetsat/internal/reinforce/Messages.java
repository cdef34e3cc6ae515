package nsnetsat.internal.reinforce;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import nsnetsat.internal.cnf.Cnf;

/**
 * All the clauses' messages, in one part for each thread that updates them.
 *
 * <p>The threads share the literals' products without locks. Now and then one overwrites another's
 * change, which is a small error in a heuristic, and lasts until the products are recomputed.
 * Giving each thread a copy would avoid it, but the stale products then spoil the tries.
 */
final class Messages {
  private final List<List<SweepBlock>> parts = new ArrayList<>();
  private final List<SweepBlock> blocks = new ArrayList<>();

  Messages(Cnf cnf, int threads) {
    int[] order = SweepOrder.of(cnf);
    long clauses = cnf.clauses();
    for (int p = 0; p < threads; p++) {
      int from = (int) (clauses * p / threads);
      int to = (int) (clauses * (p + 1) / threads);
      parts.add(SweepBlock.partition(cnf, order, from, to));
      blocks.addAll(parts.get(p));
    }
  }

  int blocks() {
    return blocks.size();
  }

  /** Starts each message slightly below 1. */
  void randomize(SplittableRandom random) {
    blocks.forEach(block -> block.randomize(random));
  }

  /** Multiplies each literal's product by its messages. */
  void multiplyInto(float[] products) {
    blocks.forEach(block -> block.multiplyInto(products));
  }

  /** Updates every message once, and the products with it. */
  void update(float[] products, float rho) {
    if (parts.size() == 1) {
      update(blocks, products, rho);
    } else {
      parts.parallelStream().forEach(part -> update(part, products, rho));
    }
  }

  private static void update(List<SweepBlock> part, float[] products, float rho) {
    for (SweepBlock block : part) {
      block.update(products, rho);
    }
  }
}
