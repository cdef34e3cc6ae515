package nsnetsat.internal.strategy;

/** The kinds of local search. */
public enum Walk {
  SPARROW,
  PROBSAT
}
