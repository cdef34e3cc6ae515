package nsnetsat.internal.count.exact;

import nsnetsat.internal.cdcl.Cdcl;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;

/** Many short questions to the complete search about one growing formula, each with a limit. */
public final class Oracle {
  private final Cdcl search;
  private final Stop stop;

  public Oracle(Cnf cnf, Stop stop) {
    search = new Cdcl(cnf, Cdcl.Setup.PLAIN);
    this.stop = stop;
  }

  public void add(int... literals) {
    search.addClause(literals);
  }

  /** Whether a model holds the assumed literals, however long it takes. */
  public boolean hasModel(int... assumptions) {
    return ask(Cdcl.UNLIMITED, assumptions) == Cdcl.Status.SATISFIABLE;
  }

  public Cdcl.Status ask(long conflictsAllowed, int... assumptions) {
    stop.check();
    Cdcl.Status status = search.solve(assumptions, Cdcl.UNLIMITED, conflictsAllowed, stop);
    if (status == Cdcl.Status.UNKNOWN) {
      stop.check();
    }
    return status;
  }

  /** The model behind the last satisfiable answer. */
  public boolean[] model() {
    return search.model();
  }

  /** The conflicts of all questions so far. */
  public long conflicts() {
    return search.statistics().conflicts();
  }

  /** The work of all questions so far. */
  public long work() {
    return search.work();
  }
}
