package nsnetsat.internal.encoding;

import static nsnetsat.internal.cnf.Literals.negate;

import java.util.Arrays;
import nsnetsat.internal.cnf.IntList;

/**
 * Counts true literals in unary: digit i says that more than i hold. Short numbers are added as in
 * the totalizer (Bailleux and Boufkhad, CP 2003), whose clauses are quadratic, and long ones by
 * Batcher's odd-even merge. The mixture is that of Abío and others, CP 2013.
 */
final class UnaryCounter {
  /** The most pairs of digits that are added directly. */
  private static final int DIRECT = 16;

  private final ClauseSink sink;
  private final boolean upward;
  private final boolean downward;

  /**
   * Writes only the implications that are needed.
   *
   * @param upward true literals make digits true, as an upper bound needs
   * @param downward false literals make digits false, as a lower bound needs
   */
  UnaryCounter(ClauseSink sink, boolean upward, boolean downward) {
    this.sink = sink;
    this.upward = upward;
    this.downward = downward;
  }

  /** The first digits of the count, at most {@code limit}, which is positive. */
  int[] count(int[] literals, int limit) {
    if (literals.length <= 1) {
      return literals;
    }
    int half = literals.length / 2;
    return add(
        count(Arrays.copyOf(literals, half), limit),
        count(Arrays.copyOfRange(literals, half, literals.length), limit),
        limit);
  }

  /** The first digits of a sum, at most {@code limit}. */
  int[] add(int[] left, int[] right, int limit) {
    int[] a = Arrays.copyOf(left, Math.min(left.length, limit));
    int[] b = Arrays.copyOf(right, Math.min(right.length, limit));
    if (a.length == 0 || b.length == 0) {
      return a.length == 0 ? b : a;
    }
    int[] sum = new int[Math.min(a.length + b.length, limit)];
    if ((long) a.length * b.length <= DIRECT) {
      addDirectly(a, b, sum);
    } else {
      merge(a, b, sum);
    }
    return sum;
  }

  /** Every second digit, from this one on. From digit 1 on, that is half the number. */
  static int[] alternate(int[] digits, int first) {
    int[] chosen = new int[(digits.length + 1 - first) / 2];
    Arrays.setAll(chosen, i -> digits[first + 2 * i]);
    return chosen;
  }

  private void addDirectly(int[] a, int[] b, int[] sum) {
    Arrays.setAll(sum, _ -> sink.newLiteral());
    for (int i = 0; i <= a.length; i++) {
      for (int j = 0; j <= b.length && i + j <= sum.length; j++) {
        if (upward && i + j > 0) {
          imply(a, i - 1, b, j - 1, sum[i + j - 1], true);
        }
        if (downward && i + j < sum.length) {
          imply(a, i, b, j, sum[i + j], false);
        }
      }
    }
  }

  /** If those of the two digits that exist have this value, so does the result. */
  private void imply(int[] a, int i, int[] b, int j, int result, boolean value) {
    IntList clause = new IntList();
    if (i >= 0 && i < a.length) {
      clause.add(value ? negate(a[i]) : a[i]);
    }
    if (j >= 0 && j < b.length) {
      clause.add(value ? negate(b[j]) : b[j]);
    }
    clause.add(value ? result : negate(result));
    sink.addClause(clause.toArray());
  }

  private void merge(int[] a, int[] b, int[] sum) {
    int[] even = add(alternate(a, 0), alternate(b, 0), sum.length / 2 + 1);
    int[] odd = add(alternate(a, 1), alternate(b, 1), sum.length / 2);
    sum[0] = even[0];
    for (int i = 0; 2 * i + 1 < sum.length; i++) {
      int[] pair = add(digit(odd, i), digit(even, i + 1), sum.length - 2 * i - 1);
      System.arraycopy(pair, 0, sum, 2 * i + 1, pair.length);
    }
  }

  private static int[] digit(int[] digits, int index) {
    return index < digits.length ? new int[] {digits[index]} : new int[0];
  }
}
