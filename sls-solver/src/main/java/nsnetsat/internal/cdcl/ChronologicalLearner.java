package nsnetsat.internal.cdcl;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import nsnetsat.internal.cdcl.store.Arena;
import nsnetsat.internal.cdcl.store.Assignment;
import nsnetsat.internal.cdcl.store.Database;
import nsnetsat.internal.cdcl.store.Propagation;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.tuning.Pacing;

/**
 * Clause learning for a caller that decides and backtracks by itself, such as a model counter.
 *
 * <p>A counter cannot jump back over a branch whose models it has counted. It backtracks one level
 * at a time, so a learned clause is asserted anew in each branch in which it is still unit.
 */
public final class ChronologicalLearner {
  private final Database database;
  private final Assignment assignment;
  private final Arena arena;
  private final Propagation propagation;
  private final TheoryLink copies;
  private final ClauseReduction reduction;
  private final Analysis analysis;
  private final Consumer<IntList> bump;

  /** Unwatched copies of the learned clauses that may be unit, oldest first. */
  private final IntList asserting = new IntList();

  private long conflicts;

  /**
   * Learns into a database that has all its variables.
   *
   * @param bump hears the variables that took part in each conflict
   */
  public ChronologicalLearner(Database database, Propagation propagation, Consumer<IntList> bump) {
    this.database = database;
    this.propagation = propagation;
    this.bump = bump;
    assignment = database.assignment;
    arena = database.arena;
    copies = new TheoryLink(database);
    reduction = new ClauseReduction(database, new Pacing(false));
    analysis = new Analysis(database, copies, reduction);
    analysis.grow(database.flags.variables);
  }

  /**
   * Propagates a level above the root, learned units included. After a conflict it learns and says
   * false, and the caller must undo the level.
   */
  public boolean propagate() {
    int conflict = propagation.propagate();
    if (conflict == Arena.NONE) {
      conflict = assertLearned();
    }
    if (conflict != Arena.NONE && touchesPresentLevel(conflict)) {
      learn(conflict);
    }
    return conflict == Arena.NONE;
  }

  private int assertLearned() {
    asserting.removeIf(clause -> !isUnit(clause));
    int conflict = Arena.NONE;
    for (int i = 0; i < asserting.size() && conflict == Arena.NONE; i++) {
      int clause = asserting.get(i);
      int implied = arena.literal(clause, 0);
      if (assignment.values[implied] < 0) {
        conflict = clause;
      } else if (assignment.values[implied] == 0) {
        assignment.assign(implied, clause);
        conflict = propagation.propagate();
      }
    }
    return conflict;
  }

  /** Whether all literals but the first are false. Once they are not, the watches take over. */
  private boolean isUnit(int clause) {
    for (int k = 1; k < arena.size(clause); k++) {
      if (assignment.values[arena.literal(clause, k)] >= 0) {
        return false;
      }
    }
    return true;
  }

  /** A clause that is asserted late may have been false on an earlier level already. */
  private boolean touchesPresentLevel(int conflict) {
    return Arrays.stream(literals(conflict))
        .anyMatch(literal -> assignment.levels[literal >> 1] == assignment.level);
  }

  private void learn(int conflict) {
    analysis.analyze(conflict);
    bump.accept(analysis.involved);
    if (reduction.isDue(++conflicts)) {
      reduce();
    }
    if (analysis.size > 1) {
      database.store(analysis.clause, analysis.size, analysis.glue);
    }
    asserting.add(copies.keepForNow(Arrays.copyOf(analysis.clause, analysis.size)));
  }

  /** Reduction moves clauses and drops all copies, so those in use are copied anew afterwards. */
  private void reduce() {
    int[] implied =
        IntStream.range(assignment.sizeAt(0), assignment.size)
            .map(position -> assignment.trail[position] >> 1)
            .filter(variable -> assignment.reasons[variable] >= 0)
            .toArray();
    int[][] reasons =
        Arrays.stream(implied).mapToObj(v -> literals(assignment.reasons[v])).toArray(int[][]::new);
    int[][] units = asserting.stream().mapToObj(this::literals).toArray(int[][]::new);
    reduction.reduce(conflicts);
    for (int i = 0; i < implied.length; i++) {
      assignment.reasons[implied[i]] = copies.keepForNow(reasons[i]);
    }
    for (int i = 0; i < units.length; i++) {
      asserting.set(i, copies.keepForNow(units[i]));
    }
  }

  private int[] literals(int clause) {
    return Arrays.copyOfRange(arena.words, clause + Arena.HEADER, arena.limit(clause));
  }
}
