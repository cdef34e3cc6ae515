package nsnetsat.internal.onnx;

import java.util.ArrayList;
import java.util.List;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;

/**
 * Clauses of one length, which a network can take as a dense tensor without padding.
 *
 * @param literals the first literal of every clause, then the second of every clause, and so on
 */
public record DenseClauses(int length, int clauses, int[] literals) {
  private static final int CLAUSES_BETWEEN_CHECKS = 1 << 16;

  /**
   * Deals a formula's clauses into blocks of at most {@code edges} literals. A longer clause is a
   * block of its own, and empty clauses, which have no edges, are left out.
   */
  public static List<DenseClauses> partition(Cnf cnf, int edges, Stop stop) {
    int[] remaining = new int[cnf.longestClause() + 1];
    for (int c = 0; c < cnf.clauses(); c++) {
      remaining[cnf.length(c)]++;
    }
    List<DenseClauses> blocks = new ArrayList<>();
    DenseClauses[] open = new DenseClauses[remaining.length];
    int[] filled = new int[remaining.length];
    for (int c = 0; c < cnf.clauses(); c++) {
      if (c % CLAUSES_BETWEEN_CHECKS == 0) {
        stop.check();
      }
      int length = cnf.length(c);
      if (length == 0) {
        continue;
      }
      if (open[length] == null || filled[length] == open[length].clauses) {
        int clauses = Math.min(remaining[length], Math.max(1, edges / length));
        remaining[length] -= clauses;
        open[length] = new DenseClauses(length, clauses, new int[length * clauses]);
        filled[length] = 0;
        blocks.add(open[length]);
      }
      open[length].set(filled[length]++, cnf.literals(), cnf.starts()[c]);
    }
    return blocks;
  }

  boolean hasShapeOf(DenseClauses other) {
    return length == other.length && clauses == other.clauses;
  }

  private void set(int clause, int[] source, int start) {
    for (int place = 0; place < length; place++) {
      literals[place * clauses + clause] = source[start + place];
    }
  }
}
