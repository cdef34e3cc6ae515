package nsnetsat.internal.dimacs;

import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalLong;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.IntList;

/** Reads comments, and keeps the few that mean something: projections and weights. */
final class Annotations {
  private final Tokens tokens;
  private final BitSet shown = new BitSet();
  private boolean projected;
  private OptionalLong weightLine = OptionalLong.empty();

  Annotations(Tokens tokens) {
    this.tokens = tokens;
  }

  /** Reads the rest of a line whose first word was {@code c}. */
  void readComment() {
    String keyword = wordOnLine();
    if (keyword.equals("p")) {
      keyword = "p " + wordOnLine();
    }
    if (keyword.equals("ind") || keyword.equals("p show")) {
      readProjection();
    } else if (keyword.equals("p weight")) {
      noteWeight();
    }
    tokens.skipLine();
  }

  /** Records a weight on the current line, and says whether it is the first. */
  boolean noteWeight() {
    boolean first = weightLine.isEmpty();
    if (first) {
      weightLine = OptionalLong.of(tokens.line());
    }
    return first;
  }

  DimacsFile annotate(Cnf cnf) {
    return new DimacsFile(cnf, projected ? Optional.of(shown) : Optional.empty(), weightLine);
  }

  private void readProjection() {
    int limit = Limits.maxVariables();
    IntList variables = new IntList();
    boolean any = false;
    while (tokens.lineHasMore()) {
      long number = tokens.number();
      if (number == Tokens.NOT_A_NUMBER || Math.abs(number) > limit) {
        return; // Prose that happens to start with the keyword.
      }
      any = true;
      if (number == 0) {
        break;
      }
      variables.add((int) Math.abs(number) - 1);
    }
    projected |= any;
    for (int i = 0; i < variables.size(); i++) {
      shown.set(variables.get(i));
    }
  }

  private String wordOnLine() {
    return tokens.lineHasMore() ? tokens.word() : "";
  }
}
