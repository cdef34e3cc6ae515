package nsnetsat.internal.bench.experiment;

/** How a run counts. */
public enum Status {
  SAT,
  UNSAT,
  UNKNOWN,
  TIMEOUT,
  MEMOUT,
  CRASH,
  WRONG;

  public boolean solved() {
    return this == SAT || this == UNSAT;
  }
}
