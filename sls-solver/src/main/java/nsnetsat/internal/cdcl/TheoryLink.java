package nsnetsat.internal.cdcl;

import nsnetsat.internal.cdcl.store.Arena;
import nsnetsat.internal.cdcl.store.Assignment;
import nsnetsat.internal.cdcl.store.Database;
import org.jspecify.annotations.Nullable;

/** Joins a {@link Theory}, if there is one, to the search. */
final class TheoryLink {
  private final Database database;
  private final Assignment assignment;
  private final Theory.Trail trail;
  private @Nullable Theory theory;

  TheoryLink(Database database) {
    this.database = database;
    assignment = database.assignment;
    trail = new Theory.Trail(assignment, database.ticks);
  }

  void set(@Nullable Theory newTheory) {
    theory = newTheory;
  }

  boolean isPresent() {
    return theory != null;
  }

  /** Lets the theory imply literals. Returns a clause that is false, or {@link Arena#NONE}. */
  int propagate() {
    int[] conflict = theory == null ? null : theory.propagate(trail);
    return conflict == null ? Arena.NONE : keepForNow(conflict);
  }

  /** The variable's reason, which is asked for now if the theory implied it. */
  int reason(int variable) {
    if (assignment.reasons[variable] == Assignment.THEORY && theory != null) {
      int literal = assignment.trail[assignment.positions[variable]];
      assignment.reasons[variable] = keepForNow(theory.explain(literal));
    }
    return assignment.reasons[variable];
  }

  void backtracked() {
    if (theory != null) {
      theory.backtrack(assignment.size);
    }
  }

  /** Stores a clause as garbage, which is unwatched and lasts until the next collection. */
  int keepForNow(int[] literals) {
    int clause = database.arena.add(literals, literals.length, Arena.IRREDUNDANT);
    database.arena.markGarbage(clause);
    return clause;
  }
}
