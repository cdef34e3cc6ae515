package nsnetsat.internal.cnf;

import java.util.Arrays;

/**
 * Literals as array indices: {@code 2v} is variable v true and {@code 2v + 1} is v false, with
 * variables counted from 0.
 */
public final class Literals {
  private Literals() {}

  /** The literal that holds when the variable has this value. */
  public static int of(int variable, boolean value) {
    return 2 * variable + (value ? 0 : 1);
  }

  public static int variable(int literal) {
    return literal >> 1;
  }

  public static int negate(int literal) {
    return literal ^ 1;
  }

  public static boolean isPositive(int literal) {
    return (literal & 1) == 0;
  }

  public static boolean isTrue(int literal, boolean[] assignment) {
    return assignment[variable(literal)] == isPositive(literal);
  }

  public static int fromDimacs(int signed) {
    return 2 * (Math.abs(signed) - 1) + (signed >>> 31);
  }

  public static int toDimacs(int literal) {
    return isPositive(literal) ? variable(literal) + 1 : -variable(literal) - 1;
  }

  public static int[] toDimacs(int[] literals) {
    int[] signed = new int[literals.length];
    Arrays.setAll(signed, i -> toDimacs(literals[i]));
    return signed;
  }
}
