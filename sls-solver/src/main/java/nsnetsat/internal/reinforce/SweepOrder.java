package nsnetsat.internal.reinforce;

import java.util.Arrays;
import nsnetsat.internal.cdcl.store.RadixSort;
import nsnetsat.internal.cnf.Cnf;

/**
 * An order of the clauses in which a sweep over a huge formula misses the cache less.
 *
 * <p>No order makes a random formula local, but one can make two literals of each clause so.
 * Clauses are grouped by their lowest literal, in ranges whose products fit the second-level cache,
 * and then sorted by their second lowest, whose products are thus read as a stream. That sort is
 * coarse, because clauses of one block that share a variable slow convergence.
 */
final class SweepOrder {
  /** Ranges of 2^16 literals, and of 2^13: products of 256 kB and 32 kB. */
  private static final int GROUP_BITS = 16;

  private static final int STREAM_BITS = 13;

  private SweepOrder() {}

  /** Whether the products are too many for the cache. */
  static boolean isNeeded(Cnf cnf) {
    return cnf.variables() > 2 << GROUP_BITS && cnf.clauses() > cnf.variables();
  }

  /** The clauses' numbers, in that order if it is needed, and else as they are. */
  static int[] of(Cnf cnf) {
    int[] order = new int[cnf.clauses()];
    if (!isNeeded(cnf)) {
      Arrays.setAll(order, c -> c);
      return order;
    }
    int[] literals = cnf.literals();
    long places = ((2L * cnf.variables()) >> STREAM_BITS) + 1;
    RadixSort sort = new RadixSort();
    sort.reserve(order.length);
    for (int c = 0; c < order.length; c++) {
      int lowest = 2 * cnf.variables();
      int second = lowest;
      for (int e = cnf.starts()[c]; e < cnf.starts()[c + 1]; e++) {
        second = Math.min(second, Math.max(lowest, literals[e]));
        lowest = Math.min(lowest, literals[e]);
      }
      long key = (lowest >> GROUP_BITS) * places + (second >> STREAM_BITS);
      sort.add((int) Math.min(key, Integer.MAX_VALUE), c);
    }
    sort.sort();
    Arrays.setAll(order, sort::item);
    return order;
  }
}
