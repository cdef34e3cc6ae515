package nsnetsat.internal.cdcl.simplify;

import java.util.SplittableRandom;
import nsnetsat.internal.cdcl.store.Arena;
import nsnetsat.internal.cdcl.store.Database;
import nsnetsat.internal.cdcl.store.Propagation;
import nsnetsat.internal.cdcl.store.RadixSort;
import nsnetsat.internal.cdcl.store.VariableFlags;
import nsnetsat.internal.cdcl.store.Watches;
import nsnetsat.internal.cnf.Equivalences;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.tuning.Constant;

/**
 * SAT sweeping: finds the units and equivalences that follow from the clauses near a variable,
 * whatever their shape (Biere, Fazekas, Fleury and Froleyks, FMCAD 2024). An equivalence applies at
 * once to later neighbourhoods, and joins the formula as binary clauses, for {@link Substitution}.
 */
final class Sweeping implements Environment.Findings {
  private final Database database;
  private final Propagation propagation;
  private final Arena arena;
  private final SubSolver solver;
  private final Environment environment;
  private final int depth;
  private final int mostVariables;
  private final int mostClauses;
  private final Equivalences classes;

  /** For each variable, where its irredundant clauses of the arena start in the array below. */
  private final int[] starts;

  private final int[] occurrences;

  /** The variables still to be centres, the next one last. */
  private final IntList centres = new IntList();

  /** The environment's variables, from its number 1 on, and each variable's number there or 0. */
  private final IntList members = new IntList();

  private final int[] numbers;

  /** For each literal, the last clause that was copied with it. */
  private final long[] stamps;

  /** Lemmas that only the present environment needs in the proof, each a size and literals. */
  private final IntList scaffold = new IntList();

  private final int[] clause;
  private final int[] pair = new int[2];
  private int provedScaffold;
  private int translatedLemmas;
  private int clauses;
  private int findings;
  private long copies;

  /**
   * @param completed how often all variables have been swept, which widens the environments
   */
  Sweeping(Database database, Propagation propagation, SplittableRandom random, int completed) {
    this.database = database;
    this.propagation = propagation;
    arena = database.arena;
    solver = new SubSolver(database.ticks);
    environment = new Environment(solver, random, database.ticks);
    depth = Constant.SWEEP_DEPTH.intValue() + Math.min(completed, 1);
    mostVariables = Constant.SWEEP_VARIABLES.intValue() << Math.min(completed, 5);
    mostClauses = Constant.SWEEP_CLAUSES.intValue() << Math.min(completed, 5);
    int variables = database.flags.variables;
    classes = new Equivalences(variables);
    numbers = new int[variables];
    stamps = new long[2 * variables];
    clause = new int[variables];
    starts = new int[variables + 1];
    occurrences = listOccurrences();
    database.ticks.count += 6L * occurrences.length + 20L * variables;
  }

  /**
   * Returns whether every variable has now been a centre.
   *
   * @param reward the further work that each unit or equivalence earns
   */
  boolean run(long work, long reward) {
    long limit = database.ticks.after(work);
    lineUp();
    while (!centres.isEmpty()
        && database.ticks.isBelow(limit + findings * reward)
        && !database.refuted) {
      int centre = centres.removeLast();
      if (database.isFree(centre) && classes.find(2 * centre) == 2 * centre) {
        database.flags.tried(centre, VariableFlags.SWEEPING);
        sweep(centre, limit + findings * reward);
      }
    }
    return centres.isEmpty();
  }

  @Override
  public void equivalent(int literal, int leader) {
    if (database.refuted) {
      return;
    }
    findings++;
    prove(solver.lemmas);
    if (literal >> 1 == 0) {
      database.refuted = true;
    } else if (leader == SubSolver.TRUE) {
      database.deriveUnit(outer(literal));
    } else {
      merge(outer(leader), outer(literal));
    }
    propagation.propagateUnits();
  }

  private int[] listOccurrences() {
    for (int other = Arena.FIRST; other < arena.end; other = arena.next(other)) {
      if (arena.isIrredundant(other)) {
        for (int at = other + Arena.HEADER, limit = arena.limit(other); at < limit; at++) {
          starts[arena.words[at] >> 1]++;
        }
      }
    }
    for (int variable = 1; variable < starts.length; variable++) {
      starts[variable] += starts[variable - 1];
    }
    int[] listed = new int[starts[starts.length - 1]];
    for (int other = Arena.FIRST; other < arena.end; other = arena.next(other)) {
      if (arena.isIrredundant(other)) {
        for (int at = other + Arena.HEADER, limit = arena.limit(other); at < limit; at++) {
          listed[--starts[arena.words[at] >> 1]] = other;
        }
      }
    }
    return listed;
  }

  /** Variables with few clauses come first. */
  private void lineUp() {
    RadixSort byClauses = new RadixSort();
    for (int variable = 0; variable < numbers.length; variable++) {
      int binaries =
          database.watches.binaries(2 * variable) + database.watches.binaries(2 * variable + 1);
      int count = binaries + starts[variable + 1] - starts[variable];
      if (count > 0
          && count <= mostClauses
          && database.flags.isNew(variable, VariableFlags.SWEEPING)) {
        byClauses.add(count, variable);
      }
    }
    byClauses.sort();
    for (int i = byClauses.size() - 1; i >= 0; i--) {
      centres.add(byClauses.item(i));
    }
  }

  private void sweep(int centre, long limit) {
    gather(centre);
    if (clauses > 1) {
      environment.explore(this, limit);
    }
    for (int at = 0; at < provedScaffold; at += 1 + scaffold.get(at)) {
      database.retract(clause, 0, readScaffold(at), true);
    }
    scaffold.clear();
    provedScaffold = 0;
    translatedLemmas = 0;
    while (!members.isEmpty()) {
      numbers[members.removeLast()] = 0;
    }
  }

  /** Copies clauses breadth first. */
  private void gather(int centre) {
    solver.clear();
    clauses = 0;
    inner(2 * centre);
    for (int layer = 0, next = 0; layer < depth; layer++) {
      for (int end = members.size(); next < end && hasRoom(); next++) {
        int variable = members.get(next);
        do {
          gatherAround(variable, next + 1);
          variable = classes.next(variable);
        } while (variable != members.get(next) && hasRoom());
      }
    }
  }

  private boolean hasRoom() {
    return members.size() < mostVariables && clauses < mostClauses;
  }

  private void gatherAround(int variable, int number) {
    Watches watches = database.watches;
    for (pair[0] = 2 * variable; pair[0] < 2 * variable + 2; pair[0]++) {
      int end = watches.binariesEnd(pair[0]);
      for (int at = watches.binariesStart(pair[0]); at < end && hasRoom(); at++) {
        pair[1] = watches.pool[at];
        copy(pair, 0, 2, number);
      }
    }
    for (int at = starts[variable]; at < starts[variable + 1] && hasRoom(); at++) {
      copy(arena.words, occurrences[at] + Arena.HEADER, arena.limit(occurrences[at]), number);
    }
  }

  /** Copies a clause as units and equivalences leave it, unless it came with an earlier member. */
  private void copy(int[] literals, int from, int to, int number) {
    byte[] values = database.assignment.values;
    database.ticks.count += 8 + 4L * (to - from);
    copies++;
    int size = 0;
    boolean merged = false;
    for (int at = from; at < to; at++) {
      int literal = classes.find(literals[at]);
      int known = numbers[literal >> 1];
      if ((known > 0 && known < number) || values[literal] > 0 || stamps[literal ^ 1] == copies) {
        return;
      }
      merged |= stamps[literal] == copies;
      if (values[literal] == 0 && stamps[literal] != copies) {
        stamps[literal] = copies;
        clause[size++] = literal;
      }
    }
    // With two literals merged, the copy propagates where the original does not.
    if (merged) {
      scaffold.add(size);
      for (int i = 0; i < size; i++) {
        scaffold.add(clause[i]);
      }
    }
    for (int i = 0; i < size; i++) {
      clause[i] = inner(clause[i]);
    }
    solver.addClause(clause, size);
    clauses++;
    database.ticks.count += 6L * size;
  }

  private int inner(int literal) {
    if (numbers[literal >> 1] == 0) {
      members.add(literal >> 1);
      numbers[literal >> 1] = solver.addVariable();
    }
    return 2 * numbers[literal >> 1] + (literal & 1);
  }

  private int outer(int literal) {
    return 2 * members.get((literal >> 1) - 1) + (literal & 1);
  }

  private void merge(int leader, int literal) {
    database.deriveBinary(leader ^ 1, literal);
    database.deriveBinary(leader, literal ^ 1);
    assert classes.find(leader) == leader && classes.find(literal) == literal;
    classes.absorb(leader, literal);
    centres.add(leader >> 1);
  }

  private void prove(IntList lemmas) {
    if (!database.proof.isRecording()) {
      return;
    }
    while (translatedLemmas < lemmas.size()) {
      int size = lemmas.get(translatedLemmas++);
      scaffold.add(size);
      for (int i = 0; i < size; i++) {
        scaffold.add(outer(lemmas.get(translatedLemmas++)));
      }
    }
    for (; provedScaffold < scaffold.size(); provedScaffold += 1 + scaffold.get(provedScaffold)) {
      database.proof.add(clause, readScaffold(provedScaffold));
    }
  }

  private int readScaffold(int at) {
    for (int i = 0; i < scaffold.get(at); i++) {
      clause[i] = scaffold.get(at + 1 + i);
    }
    return scaffold.get(at);
  }
}
