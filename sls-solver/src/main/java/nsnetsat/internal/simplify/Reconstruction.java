package nsnetsat.internal.simplify;

import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.cnf.Literals;

/**
 * Turns a model of a simplified formula into one of the original. It is a stack of removed clauses,
 * each with a witness: the literal to make true if the clause turns out false.
 */
final class Reconstruction {
  /** For each clause: its literals, its witness, its length. */
  private final IntList stack = new IntList();

  void push(int witness, int... clause) {
    for (int literal : clause) {
      stack.add(literal);
    }
    stack.add(witness);
    stack.add(clause.length);
  }

  void fix(int literal) {
    push(literal, literal);
  }

  void repair(boolean[] model) {
    for (int top = stack.size(); top > 0; ) {
      int length = stack.get(--top);
      int witness = stack.get(--top);
      boolean satisfied = false;
      for (int i = 0; i < length; i++) {
        satisfied |= Literals.isTrue(stack.get(--top), model);
      }
      if (!satisfied) {
        model[Literals.variable(witness)] = Literals.isPositive(witness);
      }
    }
  }
}
