package nsnetsat.internal.cdcl.store;

import java.util.Arrays;
import nsnetsat.internal.cnf.CnfBuilder;
import nsnetsat.internal.proof.Proof;

/**
 * The current formula with its assignment. Every clause joins and leaves it here, so this is where
 * the proof is kept in step. Learned binary clauses count as irredundant.
 *
 * <p>For work on whole clauses the formula can be {@linkplain #detach detached}: then nothing is
 * watched or propagated, and binary clauses are in the arena like the others.
 */
public final class Database {
  public final Arena arena = new Arena();
  public final Watches watches = new Watches();
  public final Assignment assignment = new Assignment();
  public final VariableFlags flags = new VariableFlags();
  public final Reconstruction reconstruction = new Reconstruction();
  public final Ticks ticks = new Ticks();
  public final Proof proof;

  public boolean refuted;
  public int irredundant;
  public int learned;

  /** Whether other threads rely on the proof's irredundant clauses, which then all stay there. */
  private final boolean sharesProof;

  /** Whether eliminated variables never come back, so that the proof can do without them. */
  private final boolean sealed;

  private final int[] pair = new int[2];
  private int[] scratch = new int[16];
  private boolean[] present = new boolean[0];
  private boolean detached;
  private int provedUnits;
  private int cleanedUnits;

  public Database(Proof proof, boolean sharesProof, boolean sealed) {
    this.proof = proof;
    this.sharesProof = sharesProof;
    this.sealed = sealed;
  }

  public void grow(int capacity) {
    watches.grow(capacity);
    assignment.grow(capacity);
    flags.grow(capacity);
    present = new boolean[2 * capacity];
  }

  /** Whether the variable is neither assigned nor eliminated. */
  public boolean isFree(int variable) {
    return assignment.values[2 * variable] == 0 && !flags.isEliminated(variable);
  }

  public int activeVariables() {
    return flags.variables - flags.eliminated - assignment.sizeAt(0);
  }

  /**
   * Stores a clause of two or more literals that the proof has already, and watches the first two.
   *
   * @return the clause as a reason for its first literal
   */
  public int store(int[] literals, int size, int glue) {
    if (size == 2 || glue == Arena.IRREDUNDANT) {
      irredundant++;
      for (int i = 0; i < size; i++) {
        flags.gainedClause(literals[i] >> 1);
      }
    } else {
      learned++;
    }
    if (size == 2 && !detached) {
      watchBinary(literals[0], literals[1]);
      return Assignment.binaryReason(literals[1]);
    }
    int clause = arena.add(literals, size, size == 2 ? Arena.IRREDUNDANT : glue);
    if (!detached) {
      watch(clause);
    }
    return clause;
  }

  /** At the root, adds a clause of distinct variables that follows by unit propagation. */
  public void derive(int[] literals, int size, int glue) {
    if (!refuted && !isSatisfied(literals, 0, size)) {
      if (size > 0) {
        proof.add(literals, size);
      }
      add(literals, size, glue);
    }
  }

  public void deriveUnit(int literal) {
    pair[0] = literal;
    derive(pair, 1, Arena.IRREDUNDANT);
  }

  public void deriveBinary(int first, int second) {
    pair[0] = first;
    pair[1] = second;
    derive(pair, first == second ? 1 : 2, Arena.IRREDUNDANT);
  }

  /** At the root, adds a clause of distinct variables that the proof has already. */
  public void add(int[] literals, int size, int glue) {
    int open = copyOpen(literals, 0, size);
    if (open < 0) {
      return;
    }
    if (open == 0) {
      refuted = true;
    } else if (open == 1) {
      assignment.assign(scratch[0], Assignment.DECISION);
    } else {
      if (open < size) {
        proof.add(scratch, open);
        retract(literals, 0, size, glue != Arena.IRREDUNDANT);
      }
      store(scratch, open, glue);
    }
  }

  /** Copies each of these literals once, and counts them; -1 if two are opposite. */
  public int copyDistinct(int[] literals, int from, int size, int[] copy) {
    int distinct = 0;
    boolean tautology = false;
    for (int at = from; at < from + size; at++) {
      int literal = literals[at];
      tautology |= present[literal ^ 1];
      if (!present[literal]) {
        present[literal] = true;
        copy[distinct++] = literal;
      }
    }
    for (int i = 0; i < distinct; i++) {
      present[copy[i]] = false;
    }
    return tautology ? -1 : distinct;
  }

  /** Removes a clause. If it is watched, {@link #collect} must come before any propagation. */
  public void remove(int clause) {
    retract(arena.words, clause + Arena.HEADER, arena.size(clause), arena.isLearned(clause));
    discard(clause);
  }

  /** Accounts for a binary clause that was taken out of its two lists. */
  public void removedBinary(int first, int second) {
    pair[0] = first;
    pair[1] = second;
    retract(pair, 0, 2, false);
    irredundant--;
  }

  /** Moves a detached clause of the variable that is being eliminated to the reconstruction. */
  public void retire(int clause) {
    reconstruction.save(arena.words, clause + Arena.HEADER, arena.size(clause));
    if (sealed) {
      remove(clause);
    } else {
      discard(clause);
    }
  }

  /** Eliminates a literal's variable, which binary clauses tie to another literal. */
  public void retireAsEquivalent(int literal, int representative) {
    flags.eliminate(literal >> 1);
    reconstruction.begin(literal >> 1);
    for (int sign = 0; sign < 2; sign++) {
      pair[0] = literal ^ sign;
      pair[1] = representative ^ sign ^ 1;
      reconstruction.save(pair, 0, 2);
      if (!sealed) {
        proof.add(pair, 2);
      }
    }
  }

  /** Removes a clause from the formula, but not from the proof. */
  private void discard(int clause) {
    if (arena.isLearned(clause)) {
      learned--;
    } else {
      irredundant--;
      for (int at = clause + Arena.HEADER; at < arena.limit(clause); at++) {
        flags.lostClause(arena.words[at] >> 1);
      }
    }
    arena.markGarbage(clause);
  }

  /** Removes a clause and its watches, so that propagation may go on at once. */
  public void removeWatched(int clause) {
    watches.remove(arena.literal(clause, 0), clause);
    watches.remove(arena.literal(clause, 1), clause);
    remove(clause);
  }

  /** Makes a learned clause irredundant. */
  public void promote(int clause) {
    arena.makeIrredundant(clause);
    learned--;
    irredundant++;
  }

  /** Deletes a clause from the proof. The units go there first, as it may be the reason of one. */
  public void retract(int[] literals, int from, int size, boolean isLearned) {
    if (proof.isRecording() && !refuted && (isLearned || !sharesProof)) {
      proveUnits();
      proof.delete(literals, from, size);
    }
  }

  public void proveUnits() {
    for (int units = assignment.sizeAt(0); provedUnits < units; provedUnits++) {
      proof.addUnit(assignment.trail[provedUnits]);
    }
  }

  /** Copies the irredundant clauses as the units leave them. */
  public void copyIrredundant(CnfBuilder copy) {
    if (refuted) {
      copy.endClause();
      return;
    }
    for (int literal = 0; literal < 2 * flags.variables; literal++) {
      for (int at = watches.binariesStart(literal); at < watches.binariesEnd(literal); at++) {
        if (literal < watches.pool[at]) {
          pair[0] = literal;
          pair[1] = watches.pool[at];
          copyClause(pair, 0, 2, copy);
        }
      }
    }
    for (int clause = Arena.FIRST; clause < arena.end; clause = arena.next(clause)) {
      if (arena.isIrredundant(clause)) {
        copyClause(arena.words, clause + Arena.HEADER, arena.size(clause), copy);
      }
    }
  }

  /**
   * Frees the space of removed clauses, which moves others, reasons too. At the root it also
   * applies new units.
   */
  public void collect() {
    if (assignment.level == 0 && assignment.size > cleanedUnits) {
      detach();
      attach();
      return;
    }
    int from = arena.firstGarbage();
    if (from < arena.end) {
      watches.dropFrom(from);
      arena.compact(from);
      watchFrom(from);
      ticks.count += 10L * flags.variables + arena.end + 3L * (arena.end - from);
    }
  }

  /** At the root, stops watching. */
  public void detach() {
    for (int literal = 0; literal < 2 * flags.variables; literal++) {
      detachBinaries(literal);
    }
    detached = true;
  }

  /** Watches all clauses again, without what units and eliminated variables make useless. */
  public void attach() {
    cleanedUnits = assignment.size;
    int[] entries = new int[2 * flags.variables];
    for (int clause = Arena.FIRST; clause < arena.end; clause = arena.next(clause)) {
      if (!arena.isGarbage(clause) && clean(clause)) {
        int width = arena.size(clause) == 2 ? 1 : 2;
        entries[arena.literal(clause, 0)] += width;
        entries[arena.literal(clause, 1)] += width;
      }
    }
    watches.reset(entries);
    ticks.count += 20L * flags.variables + 6L * arena.end;
    attachBinaries();
    arena.compact(Arena.FIRST);
    watchFrom(Arena.FIRST);
    detached = false;
  }

  /** Replaces a detached clause by two or more of its literals, which follow by propagation. */
  public void strengthen(int clause, int[] literals, int size) {
    proof.add(literals, size);
    retract(arena.words, clause + Arena.HEADER, arena.size(clause), arena.isLearned(clause));
    if (size == 2 && arena.isLearned(clause)) {
      promote(clause);
    }
    for (int i = 0; i < arena.size(clause) && !arena.isLearned(clause); i++) {
      flags.lostClause(arena.literal(clause, i) >> 1);
      flags.gainedClause(arena.literal(clause, i) >> 1);
    }
    System.arraycopy(literals, 0, arena.words, clause + Arena.HEADER, size);
    arena.shorten(clause, size);
  }

  /** Applies the units to a detached clause, and says whether it is still there. */
  public boolean clean(int clause) {
    if (isClean(clause)) {
      return true;
    }
    int open = copyOpen(arena.words, clause + Arena.HEADER, arena.size(clause));
    if (open >= 2) {
      strengthen(clause, scratch, open);
      return true;
    }
    if (open == 0) {
      refuted = true;
    } else if (open == 1) {
      assignment.assign(scratch[0], Assignment.DECISION);
    }
    remove(clause);
    return false;
  }

  /** The invariant of propagation at the root: a clause is satisfied or has two free watches. */
  public boolean isWatchedProperly() {
    for (int clause = Arena.FIRST; clause < arena.end; clause = arena.next(clause)) {
      for (int i = 0; i < 2 && !arena.isGarbage(clause); i++) {
        if (assignment.values[arena.literal(clause, i)] < 0
            && !isSatisfied(arena.words, clause + Arena.HEADER, arena.size(clause))) {
          return false;
        }
      }
    }
    return watches.pairs() == 2 * arena.liveClauses();
  }

  private void copyClause(int[] literals, int from, int size, CnfBuilder copy) {
    int open = copyOpen(literals, from, size);
    if (open >= 0) {
      for (int i = 0; i < open; i++) {
        copy.add(scratch[i]);
      }
      copy.endClause();
    }
  }

  private boolean isClean(int clause) {
    for (int at = clause + Arena.HEADER, limit = arena.limit(clause); at < limit; at++) {
      if (!isFree(arena.words[at] >> 1)) {
        return false;
      }
    }
    return true;
  }

  /** Copies the literals that no unit fixes, and counts them; -1 if one is true or eliminated. */
  private int copyOpen(int[] literals, int from, int size) {
    if (scratch.length < size) {
      scratch = Arrays.copyOf(scratch, 2 * size);
    }
    int open = 0;
    for (int at = from; at < from + size; at++) {
      int literal = literals[at];
      int value = assignment.rootValue(literal);
      if (value > 0 || flags.isEliminated(literal >> 1)) {
        return -1;
      }
      if (value == 0) {
        scratch[open++] = literal;
      }
    }
    return open;
  }

  private boolean isSatisfied(int[] literals, int from, int size) {
    for (int at = from; at < from + size; at++) {
      if (assignment.values[literals[at]] > 0) {
        return true;
      }
    }
    return false;
  }

  private void detachBinaries(int literal) {
    for (int at = watches.binariesStart(literal); at < watches.binariesEnd(literal); at++) {
      if (literal < watches.pool[at]) {
        pair[0] = literal;
        pair[1] = watches.pool[at];
        arena.add(pair, 2, Arena.IRREDUNDANT);
      }
    }
  }

  private void attachBinaries() {
    for (int clause = Arena.FIRST; clause < arena.end; clause = arena.next(clause)) {
      if (arena.size(clause) == 2 && !arena.isGarbage(clause)) {
        watchBinary(arena.literal(clause, 0), arena.literal(clause, 1));
        arena.markGarbage(clause);
      }
    }
  }

  private void watchFrom(int first) {
    for (int clause = first; clause < arena.end; clause = arena.next(clause)) {
      watch(clause);
    }
  }

  private void watchBinary(int first, int second) {
    watches.addBinary(first, second);
    watches.addBinary(second, first);
  }

  private void watch(int clause) {
    int first = arena.literal(clause, 0);
    int second = arena.literal(clause, 1);
    watches.add(first, second, clause);
    watches.add(second, first, clause);
  }
}
