package nsnetsat.internal.cnf;

/**
 * The clauses that hold each literal, in rising order: {@code clauses()[starts()[l]]} up to {@code
 * starts()[l + 1]}. The arrays must not be written to.
 */
public record Occurrences(int[] starts, int[] clauses) {
  public static Occurrences of(Cnf cnf) {
    int[] literals = cnf.literals();
    int[] clauseStarts = cnf.starts();
    int[] starts = new int[2 * cnf.variables() + 1];
    for (int literal : literals) {
      starts[literal]++;
    }
    for (int l = 1; l < starts.length; l++) {
      starts[l] += starts[l - 1];
    }
    // Each entry is now its list's end; filling backwards leaves it at the list's start.
    int[] clauses = new int[literals.length];
    for (int c = cnf.clauses() - 1; c >= 0; c--) {
      for (int e = clauseStarts[c]; e < clauseStarts[c + 1]; e++) {
        clauses[--starts[literals[e]]] = c;
      }
    }
    return new Occurrences(starts, clauses);
  }

  /** The clauses that hold a variable, with either sign. */
  public int ofVariable(int variable) {
    return count(2 * variable) + count(2 * variable + 1);
  }

  public int count(int literal) {
    return starts[literal + 1] - starts[literal];
  }
}
