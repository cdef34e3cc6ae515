package nsnetsat.internal.encoding;

import static nsnetsat.internal.cnf.Literals.negate;

import java.util.Arrays;

/** Bounds the number of true literals, so that unit propagation finds all that follows. */
final class CardinalityEncoding {
  /** Up to this many literals, at most one is said pair by pair, without helpers. */
  private static final int PAIRWISE = 16;

  /** About the clauses of a counter that is large. */
  private static final long LARGE = 200_000;

  private CardinalityEncoding() {}

  /** Whether a bound on this many literals is better {@linkplain ClauseSink#addSum propagated}. */
  static boolean isLarge(int bound, int size) {
    long digits = Math.max(0, Math.min(bound, (long) size - bound));
    int bits = Long.SIZE - Long.numberOfLeadingZeros(digits);
    return digits > 1 && (long) size * bits * bits > LARGE;
  }

  /** Takes a lower bound that is not negative, and an upper one of at most all the literals. */
  static void encode(int least, int most, int[] literals, ClauseSink sink) {
    int size = literals.length;
    if (least > most) {
      sink.addClause();
    } else if (least > size - most) {
      // The false literals are fewer, so a counter of those is smaller.
      encode(size - most, size - least, negated(literals), sink);
    } else if (least == 1) {
      sink.addClause(literals);
      encode(0, most, literals, sink);
    } else if (least > 1) {
      count(least, most, literals, sink);
    } else if (most < size) {
      atMost(most, literals, sink);
    }
  }

  private static void atMost(int most, int[] literals, ClauseSink sink) {
    int size = literals.length;
    if (most == 0) {
      for (int literal : literals) {
        sink.addClause(negate(literal));
      }
    } else if (most == size - 1) {
      sink.addClause(negated(literals));
    } else if (most == 1) {
      atMostOne(literals, sink);
    } else if (most > size / 2) {
      count(size - most, size, negated(literals), sink);
    } else {
      count(0, most, literals, sink);
    }
  }

  private static void count(int least, int most, int[] literals, ClauseSink sink) {
    boolean capped = most < literals.length;
    int[] digits =
        new UnaryCounter(sink, capped, least > 0).count(literals, capped ? most + 1 : least);
    if (least > 0) {
      sink.addClause(digits[least - 1]);
    }
    if (capped) {
      sink.addClause(negate(digits[most]));
    }
  }

  /** Many literals go in a grid, of which one row and one column may be used (Chen, 2010). */
  private static void atMostOne(int[] literals, ClauseSink sink) {
    if (literals.length <= PAIRWISE) {
      for (int i = 0; i < literals.length; i++) {
        for (int j = 0; j < i; j++) {
          sink.addClause(negate(literals[j]), negate(literals[i]));
        }
      }
      return;
    }
    int[] columns = new int[(int) Math.ceil(Math.sqrt(literals.length))];
    int[] rows = new int[Math.ceilDiv(literals.length, columns.length)];
    Arrays.setAll(columns, _ -> sink.newLiteral());
    Arrays.setAll(rows, _ -> sink.newLiteral());
    for (int i = 0; i < literals.length; i++) {
      sink.addClause(negate(literals[i]), rows[i / columns.length]);
      sink.addClause(negate(literals[i]), columns[i % columns.length]);
    }
    atMostOne(rows, sink);
    atMostOne(columns, sink);
  }

  private static int[] negated(int[] literals) {
    int[] negated = new int[literals.length];
    Arrays.setAll(negated, i -> negate(literals[i]));
    return negated;
  }
}
