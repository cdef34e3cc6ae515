package nsnetsat.internal.encoding;

import static nsnetsat.internal.cnf.Literals.negate;

import java.util.Arrays;
import nsnetsat.internal.cnf.IntList;
import org.jspecify.annotations.Nullable;

/**
 * A unary count of true literals whose digits are written only when they are asked for (Martins,
 * Joshi, Manquinho and Lynce, CP 2014). It serves an upper bound that rises one step at a time,
 * whereas {@link UnaryCounter} writes all digits at once, in fewer clauses.
 */
public final class Totalizer {
  private final int size;
  private final IntList digits = new IntList();
  private final @Nullable Totalizer left;
  private final @Nullable Totalizer right;

  /** Takes one literal or more. */
  public Totalizer(int[] literals) {
    size = literals.length;
    left = size == 1 ? null : new Totalizer(Arrays.copyOf(literals, size / 2));
    right = size == 1 ? null : new Totalizer(Arrays.copyOfRange(literals, size / 2, size));
    if (size == 1) {
      digits.add(literals[0]);
    }
  }

  public int size() {
    return size;
  }

  /** A literal that is true if at least this many are, from one to all. */
  public int atLeast(int count, ClauseSink sink) {
    while (digits.size() < count && left != null && right != null) {
      int sum = digits.size() + 1;
      int digit = sink.newLiteral();
      for (int i = Math.max(0, sum - right.size); i <= Math.min(sum, left.size); i++) {
        if (i == 0 || i == sum) {
          sink.addClause(negate((i == 0 ? right : left).atLeast(sum, sink)), digit);
        } else {
          sink.addClause(
              negate(left.atLeast(i, sink)), negate(right.atLeast(sum - i, sink)), digit);
        }
      }
      digits.add(digit);
    }
    return digits.get(count - 1);
  }
}
