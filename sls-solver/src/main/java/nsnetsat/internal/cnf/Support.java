package nsnetsat.internal.cnf;

/** Which clauses of a normalized formula have just one true literal, and whose it is. */
public final class Support {
  private final int[] trueLiterals;
  private final int[] xorOfTrueVariables;
  private final int[] clausesRestingOn;

  public Support(Cnf cnf, boolean[] model) {
    trueLiterals = new int[cnf.clauses()];
    xorOfTrueVariables = new int[cnf.clauses()];
    clausesRestingOn = new int[model.length];
    for (int c = 0; c < cnf.clauses(); c++) {
      for (int e = cnf.starts()[c]; e < cnf.starts()[c + 1]; e++) {
        if (Literals.isTrue(cnf.literals()[e], model)) {
          change(c, Literals.variable(cnf.literals()[e]), 1);
        }
      }
    }
  }

  /** Whether some clause rests on this variable alone. */
  public boolean isNeeded(int variable) {
    return clausesRestingOn[variable] > 0;
  }

  /** Records that a literal has turned true, and lists the variables that are needed no longer. */
  public void add(int literal, Occurrences index, IntList relieved) {
    for (int o = index.starts()[literal]; o < index.starts()[literal + 1]; o++) {
      int c = index.clauses()[o];
      int supporter = xorOfTrueVariables[c];
      change(c, Literals.variable(literal), 1);
      if (trueLiterals[c] == 2 && !isNeeded(supporter)) {
        relieved.add(supporter);
      }
    }
  }

  /** Records that a literal is true no longer. */
  public void drop(int literal, Occurrences index) {
    for (int o = index.starts()[literal]; o < index.starts()[literal + 1]; o++) {
      change(index.clauses()[o], Literals.variable(literal), -1);
    }
  }

  private void change(int clause, int variable, int step) {
    if (trueLiterals[clause] == 1) {
      clausesRestingOn[xorOfTrueVariables[clause]]--;
    }
    trueLiterals[clause] += step;
    xorOfTrueVariables[clause] ^= variable;
    if (trueLiterals[clause] == 1) {
      clausesRestingOn[xorOfTrueVariables[clause]]++;
    }
  }
}
