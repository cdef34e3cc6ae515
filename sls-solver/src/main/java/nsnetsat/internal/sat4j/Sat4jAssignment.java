package nsnetsat.internal.sat4j;

import java.math.BigInteger;
import java.util.Arrays;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.encoding.Constraint;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.minisat.core.ILits;
import org.sat4j.minisat.core.Solver;
import org.sat4j.specs.ContradictionException;

/**
 * An assignment that Sat4j holds, and judges constraints by. As in {@link Verifier}, it drops a
 * clause or cardinality constraint that the values satisfy, and reports a contradiction for any
 * other. Its core library has no weighted sums, so those and parities are added up from its values.
 */
final class Sat4jAssignment {
  private final Solver<?> sat4j = SolverFactory.newMiniLearningHeap();
  private final ILits vocabulary = sat4j.getVocabulary();
  private final VecInt scratch = new VecInt();

  /** Makes a coded literal true. Its variable may have a value already. */
  void set(int literal) {
    int own = own(literal);
    if (!vocabulary.isUnassigned(own)) {
      vocabulary.unassign(own);
    }
    vocabulary.satisfies(own);
  }

  boolean isTrue(int literal) {
    return vocabulary.isSatisfied(own(literal));
  }

  /** Adds a literal to the clause that {@link #satisfiesClause} judges next. */
  void push(int literal) {
    scratch.push(Literals.toDimacs(literal));
  }

  boolean satisfiesClause() {
    try {
      return sat4j.addClause(scratch) == null;
    } catch (ContradictionException _) {
      return false;
    } finally {
      scratch.clear();
    }
  }

  boolean satisfies(Constraint constraint) {
    return switch (constraint) {
      case Constraint.Cardinality(int least, int most, int[] literals) ->
          hasAtLeast(least, literals, true)
              && most >= 0
              && hasAtLeast(literals.length - most, literals, false);
      case Constraint.WeightedSum(boolean atMost, long bound, int[] literals, long[] weights) -> {
        int order = weight(literals, weights).compareTo(BigInteger.valueOf(bound));
        yield atMost ? order <= 0 : order >= 0;
      }
      case Constraint.Xor(int[] literals) ->
          Arrays.stream(literals).filter(this::isTrue).count() % 2 == 1;
    };
  }

  private boolean hasAtLeast(int count, int[] literals, boolean value) {
    if (count <= 0) {
      return true;
    }
    for (int literal : literals) {
      scratch.push(own(value ? literal : Literals.negate(literal)));
    }
    try {
      sat4j.getDSFactory().createCardinalityConstraint(scratch, count);
      return true;
    } catch (ContradictionException _) {
      return false;
    } finally {
      scratch.clear();
    }
  }

  /** Adds the halves of the weights apart, so that nothing overflows. */
  private BigInteger weight(int[] literals, long[] weights) {
    long high = 0;
    long low = 0;
    for (int i = 0; i < literals.length; i++) {
      if (isTrue(literals[i])) {
        high += weights[i] >> Integer.SIZE;
        low += weights[i] & 0xffffffffL;
      }
    }
    return BigInteger.valueOf(high).shiftLeft(Integer.SIZE).add(BigInteger.valueOf(low));
  }

  private int own(int literal) {
    return vocabulary.getFromPool(Literals.toDimacs(literal));
  }
}
