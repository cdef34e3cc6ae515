package nsnetsat.internal.count.exact;

import nsnetsat.internal.cdcl.store.Arena;
import nsnetsat.internal.cdcl.store.Assignment;
import nsnetsat.internal.cdcl.store.Database;
import nsnetsat.internal.cdcl.store.Propagation;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.proof.Proof;

/**
 * A formula in the complete search's clause store, without that search: a counter must choose its
 * own decisions, and see every literal that they imply.
 */
public final class Propagator {
  /** Counting's unit of work, which is about one visit to a clause, in the store's ticks. */
  public static final int TICKS_PER_WORK = 10;

  final Database database = new Database(Proof.NONE, false, false);
  final Propagation propagation = new Propagation(database);

  private final Assignment assignment = database.assignment;
  private final byte[] values;

  /** Loads a normalized formula and propagates its unit clauses at level 0. */
  public Propagator(Cnf cnf, Stop stop) {
    database.grow(cnf.variables());
    database.flags.variables = cnf.variables();
    values = assignment.values;
    database.arena.reserve(cnf.size() + (long) Arena.HEADER * cnf.clauses());
    database.detach();
    for (int c = 0; c < cnf.clauses(); c++) {
      stop.checkAt(c);
      database.add(cnf.clause(c), cnf.length(c), Arena.IRREDUNDANT);
    }
    database.attach();
    propagation.propagateUnits();
    database.ticks.count = 0;
  }

  /** Whether propagation at level 0 has shown that there is no model. */
  public boolean refuted() {
    return database.refuted;
  }

  public boolean isTrue(int literal) {
    return values[literal] > 0;
  }

  public boolean isFalse(int literal) {
    return values[literal] < 0;
  }

  public boolean isAssigned(int variable) {
    return values[2 * variable] != 0;
  }

  public int level() {
    return assignment.level;
  }

  /** The number of literals on the trail. */
  public int assigned() {
    return assignment.size;
  }

  public int trail(int index) {
    return assignment.trail[index];
  }

  /** The work since loading: a measure of time that is the same on every machine. */
  public long work() {
    return database.ticks.count / TICKS_PER_WORK;
  }

  public void openLevel() {
    assignment.openLevel();
  }

  /** Makes a literal true at the present level and propagates; false on a conflict. */
  public boolean assume(int literal) {
    if (values[literal] == 0) {
      assignment.assign(literal, Assignment.DECISION);
    }
    boolean consistent = isTrue(literal) && propagation.propagate() == Arena.NONE;
    database.refuted |= !consistent && level() == 0;
    return consistent;
  }

  /** Undoes every level above the given one. */
  public void backtrack(int level) {
    assignment.backtrack(level);
  }

  /** Adds a clause of two or more unassigned literals at level 0, and returns its name. */
  public int add(int[] clause) {
    return database.store(clause, clause.length, Arena.IRREDUNDANT);
  }

  /** Stops an added clause from propagating. */
  public void remove(int[] clause, int name) {
    int first = clause.length == 2 ? clause[0] : database.arena.literal(name, 0);
    int second = clause.length == 2 ? clause[1] : database.arena.literal(name, 1);
    database.ticks.count += (database.watches.length(first) + database.watches.length(second)) / 2;
    if (clause.length == 2) {
      database.watches.removeBinary(first, second);
      database.watches.removeBinary(second, first);
    } else {
      database.removeWatched(name);
    }
  }
}
