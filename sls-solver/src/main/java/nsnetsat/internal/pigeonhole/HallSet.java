package nsnetsat.internal.pigeonhole;

import java.util.HashMap;
import java.util.Map;
import nsnetsat.internal.cdcl.Cdcl;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.control.Stop;

/**
 * A certificate that a formula has no model. Each pigeon is a clause, and each of its literals
 * belongs to a hole. No two pigeons can have a true literal in the same hole, and there are fewer
 * holes than pigeons.
 *
 * @param pigeons the clauses' numbers
 * @param holes for each pigeon, the holes of its literals in their order, or {@link #NO_HOLE}
 */
@SuppressWarnings("ArrayRecordComponent") // Handed on once, and never compared.
record HallSet(int[] pigeons, int[][] holes) {
  /** Marks a literal that is false in every model. */
  static final int NO_HOLE = -1;

  /** Checks all of that by unit propagation, and trusts nothing of the search that found it. */
  boolean refutes(Cnf cnf, Stop stop) {
    Cdcl.Probe probe = new Cdcl(cnf, Cdcl.Setup.PLAIN).probe();
    Map<Integer, IntList> earlierLiterals = new HashMap<>();
    for (int pigeon = 0; pigeon < pigeons.length; pigeon++) {
      int[] clause = cnf.clause(pigeons[pigeon]);
      for (int i = 0; i < clause.length; i++) {
        stop.check();
        if (probe.assume(clause[i])) {
          IntList rivals = earlierLiterals.getOrDefault(holes[pigeon][i], new IntList());
          if (holes[pigeon][i] == NO_HOLE || canAssumeAny(probe, rivals)) {
            return false;
          }
          probe.backtrack(0);
        }
      }
      for (int i = 0; i < clause.length; i++) {
        if (holes[pigeon][i] != NO_HOLE) {
          earlierLiterals.computeIfAbsent(holes[pigeon][i], _ -> new IntList()).add(clause[i]);
        }
      }
    }
    return earlierLiterals.size() < pigeons.length;
  }

  private static boolean canAssumeAny(Cdcl.Probe probe, IntList literals) {
    for (int i = 0; i < literals.size(); i++) {
      if (probe.assume(literals.get(i))) {
        return true;
      }
    }
    return false;
  }
}
