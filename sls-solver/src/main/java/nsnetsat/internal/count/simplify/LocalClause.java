package nsnetsat.internal.count.simplify;

import java.util.List;

/** A clause over one variable's neighbours, at most 64, as two sets of bits. */
record LocalClause(long positive, long negative) {
  int length() {
    return Long.bitCount(positive | negative);
  }

  boolean isTautology() {
    return (positive & negative) != 0;
  }

  LocalClause or(LocalClause other) {
    return new LocalClause(positive | other.positive, negative | other.negative);
  }

  boolean subsumes(LocalClause other) {
    return (positive & ~other.positive) == 0 && (negative & ~other.negative) == 0;
  }

  /** This clause without a literal that resolving with the other shows to be needless, or as is. */
  LocalClause strengthenedBy(LocalClause other) {
    long clash = (positive & other.negative) | (negative & other.positive);
    boolean applies =
        Long.bitCount(clash) == 1
            && ((other.positive & ~positive) | (other.negative & ~negative)) == clash;
    return applies ? new LocalClause(positive & ~clash, negative & ~clash) : this;
  }

  /** Whether propagation, with at most {@code splits} nested case splits, refutes the clauses. */
  static boolean contradict(List<LocalClause> clauses, int splits) {
    return contradict(clauses, 0, 0, splits);
  }

  private static boolean contradict(
      List<LocalClause> clauses, long assumedTrue, long assumedFalse, int splits) {
    long isTrue = assumedTrue;
    long isFalse = assumedFalse;
    long shortest;
    long before;
    do {
      before = isTrue | isFalse;
      shortest = 0;
      for (LocalClause clause : clauses) {
        if ((clause.positive & isTrue) != 0 || (clause.negative & isFalse) != 0) {
          continue;
        }
        long open = (clause.positive & ~isFalse) | (clause.negative & ~isTrue);
        if (open == 0) {
          return true;
        } else if (Long.bitCount(open) == 1) {
          isTrue |= open & clause.positive;
          isFalse |= open & clause.negative;
        } else if (shortest == 0 || Long.bitCount(open) < Long.bitCount(shortest)) {
          shortest = open;
        }
      }
    } while (before != (isTrue | isFalse));
    long split = Long.lowestOneBit(shortest);
    return split != 0
        && splits > 0
        && contradict(clauses, isTrue | split, isFalse, splits - 1)
        && contradict(clauses, isTrue, isFalse | split, splits - 1);
  }
}
