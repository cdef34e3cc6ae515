package nsnetsat.internal.reinforce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Literals;

/**
 * A few hundred clauses of one length with their messages, stored by column and updated together.
 *
 * <p>An update gathers, computes and scatters in separate loops. The gathers then overlap their
 * cache misses, and the JIT compiler turns the arithmetic, divisions included, into vector
 * instructions. It does so only for loops that index every array alike, hence an array per column.
 */
final class SweepBlock {
  /** The smallest message: no clause forces a literal beyond recall. */
  private static final float FLOOR = 1e-6f;

  /** Added to products to keep them from the denormal range, which is slow on some processors. */
  private static final float TINY = 1e-25f;

  /** A true product is at most 1, but one that {@link #TINY} has held up could later overflow. */
  private static final float HUGE = 2;

  /** Keeps the product of a long clause's violations out of the denormal range. */
  private static final float LEAST_VIOLATION = 1e-6f;

  /**
   * Clauses of one block see each other's old messages, which slows convergence if they are many.
   */
  private static final int FEWEST_BLOCKS = 16;

  /** A block's columns should stay in the first-level cache. */
  private static final int LARGEST_BLOCK = 1024;

  private final int[][] literals;
  private final float[][] messages;

  // Scratch columns, shared by all blocks of this length.
  private final float[][] violation;
  private final float[][] others;

  private SweepBlock(int size, float[][] violation, float[][] others) {
    literals = new int[violation.length][size];
    messages = new float[violation.length][size];
    this.violation = violation;
    this.others = others;
  }

  /** Puts a range of the order, but for empty clauses, into blocks that one thread may update. */
  static List<SweepBlock> partition(Cnf cnf, int[] order, int from, int to) {
    int size = Math.clamp(cnf.clauses() / FEWEST_BLOCKS, 1, LARGEST_BLOCK);
    int[] left = new int[cnf.longestClause() + 1];
    for (int place = from; place < to; place++) {
      left[cnf.length(order[place])]++;
    }
    List<SweepBlock> blocks = new ArrayList<>();
    SweepBlock[] open = new SweepBlock[left.length];
    int[] free = new int[left.length];
    int[] clause = new int[left.length];
    boolean isOrdered = SweepOrder.isNeeded(cnf);
    for (int place = from; place < to; place++) {
      int c = order[place];
      int k = cnf.length(c);
      if (k == 0) {
        continue;
      }
      if (free[k] == 0) {
        free[k] = Math.min(size, left[k]);
        left[k] -= free[k];
        open[k] =
            open[k] == null
                ? new SweepBlock(free[k], new float[k][free[k]], new float[k][free[k]])
                : new SweepBlock(free[k], open[k].violation, open[k].others);
        blocks.add(open[k]);
      }
      free[k]--;
      System.arraycopy(cnf.literals(), cnf.starts()[c], clause, 0, k);
      if (isOrdered) {
        // The literals that the order makes local then have columns of their own.
        Arrays.sort(clause, 0, k);
      }
      for (int i = 0; i < k; i++) {
        open[k].literals[i][free[k]] = clause[i];
      }
    }
    return blocks;
  }

  /** Starts each message slightly below 1. */
  void randomize(SplittableRandom random) {
    // A message's distance from 1 halves with each further literal.
    float spread = Math.scalb(0.4f, 1 - literals.length);
    for (float[] column : messages) {
      for (int j = 0; j < column.length; j++) {
        column[j] = 1 - spread * random.nextFloat();
      }
    }
  }

  /** Multiplies each literal's product by its messages. */
  void multiplyInto(float[] products) {
    for (int i = 0; i < literals.length; i++) {
      scatter(literals[i], messages[i], products);
    }
  }

  void update(float[] products, float rho) {
    int size = literals[0].length;
    int k = literals.length;
    for (int i = 0; i < k; i++) {
      gather(literals[i], products, violation[i], others[i]);
      toViolation(violation[i], others[i], messages[i], rho);
    }
    // others[i] becomes the product of the violations before i, and violation[i] of the rest.
    Arrays.fill(others[0], 1);
    for (int i = 1; i < k; i++) {
      multiply(others[i - 1], violation[i - 1], others[i], size);
    }
    for (int i = k - 1; i >= 0; i--) {
      if (i < k - 1) {
        multiply(others[i], violation[i + 1], others[i], size);
        multiply(violation[i], violation[i + 1], violation[i], size);
      }
      replaceMessages(others[i], messages[i]);
      scatter(literals[i], others[i], products);
    }
  }

  private static void gather(int[] column, float[] products, float[] same, float[] opposite) {
    for (int j = 0; j < column.length; j++) {
      int literal = column[j];
      same[j] = products[literal];
      opposite[j] = products[Literals.negate(literal)];
    }
  }

  /**
   * The probability that the literal is pushed to false by its other clauses: {@code x = S (1 - rho
   * O) / (S + O - rho S O)}, with {@code S = same / message} and the fraction multiplied out.
   */
  private static void toViolation(float[] same, float[] opposite, float[] message, float rho) {
    for (int j = 0; j < message.length; j++) {
      float against = same[j] * Math.abs(1 - rho * opposite[j]);
      float share = against / (against + opposite[j] * message[j] + Float.MIN_NORMAL);
      same[j] = LEAST_VIOLATION + (1 - LEAST_VIOLATION) * share;
    }
  }

  private static void multiply(float[] a, float[] b, float[] product, int size) {
    for (int j = 0; j < size; j++) {
      product[j] = a[j] * b[j];
    }
  }

  /** Sets each message to 1 minus the others' violation, and leaves its change as a factor. */
  private static void replaceMessages(float[] othersViolate, float[] message) {
    for (int j = 0; j < message.length; j++) {
      float next = 1 - (1 - FLOOR) * othersViolate[j];
      othersViolate[j] = next / message[j];
      message[j] = next;
    }
  }

  private static void scatter(int[] column, float[] factors, float[] products) {
    for (int j = 0; j < column.length; j++) {
      int literal = column[j];
      float product = products[literal] * factors[j] + TINY;
      // A branch that is almost never taken is cheaper than Math.min.
      products[literal] = product < HUGE ? product : HUGE;
    }
  }
}
