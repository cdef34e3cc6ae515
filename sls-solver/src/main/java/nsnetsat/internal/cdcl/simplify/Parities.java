package nsnetsat.internal.cdcl.simplify;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import nsnetsat.internal.cdcl.simplify.LinearSystem.Equation;
import nsnetsat.internal.cdcl.store.Arena;
import nsnetsat.internal.cdcl.store.Assignment;
import nsnetsat.internal.cdcl.store.Database;
import nsnetsat.internal.cdcl.store.KeyTable;
import nsnetsat.internal.cdcl.store.Propagation;
import nsnetsat.internal.cdcl.store.Ticks;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.tuning.Constant;

/**
 * Solves the parity equations that the clauses spell out, which may take resolution, and so the
 * search, exponentially many steps. That gives a contradiction, or a model if the other clauses
 * allow it, or units and equivalences. Those show in random solutions, and are then derived
 * exactly.
 *
 * <p>A proof of a sum needs new variables. So while one is recorded, what is found waits for {@link
 * #conclude}.
 */
final class Parities {
  /** An equation of at most two variables, and the given ones that add up to it. */
  private record Consequence(Equation equation, List<Equation> terms) {}

  private final Database database;
  private final Assignment assignment;
  private final Ticks ticks;
  private final Propagation propagation;
  private final ParityProof proof;
  private final List<Consequence> waiting = new ArrayList<>();
  private long affordableTerms = Constant.PARITY_PROOF_TERMS.intValue();

  Parities(Database database, Propagation propagation) {
    this.database = database;
    this.propagation = propagation;
    assignment = database.assignment;
    ticks = database.ticks;
    proof = new ParityProof(database.proof);
  }

  /**
   * Says whether it found anything.
   *
   * @param work the most to spend
   * @param pureWork the most to spend if nearly all clauses belong to parities
   * @param unguided whether any model will do, so that one may be left on the trail
   */
  boolean run(long work, long pureWork, boolean unguided, SplittableRandom random) {
    List<Equation> equations = extract(ticks.after(work));
    if (equations.size() < 2) {
      return false;
    }
    long clauses = 0;
    for (Equation equation : equations) {
      clauses += 1L << (equation.variables().length - 1);
    }
    boolean pure = clauses >= Constant.PURE_PARITIES.value() * database.irredundant;
    LinearSystem system = new LinearSystem(equations, database.flags.variables, ticks);
    boolean solved = system.eliminate(ticks.after(pure ? pureWork : work));
    if (system.contradiction != LinearSystem.NO_ROW) {
      affordableTerms = Long.MAX_VALUE;
      return accept(system, system.contradiction);
    }
    long[] solutions = system.solutions(random);
    if (solved && unguided && tryModel(system, solutions)) {
      return true;
    }
    return findShortEquations(system, solutions, ticks.after(pure ? pureWork : work));
  }

  boolean isWaiting() {
    return !waiting.isEmpty();
  }

  /** Whether the proof has variables of its own, whose numbers the formula must not take. */
  boolean hasProofVariables() {
    return proof.hasVariables();
  }

  /** Proves what has been waiting, and adds it to the formula. */
  void conclude() {
    for (Consequence consequence : waiting) {
      if (propagation.propagateUnits() && isNews(consequence.equation())) {
        ParityProof.Sum sum = proof.prove(consequence.terms(), database.flags.variables);
        add(consequence.equation());
        proof.reduce(sum);
      }
    }
    waiting.clear();
  }

  private List<Equation> extract(long limit) {
    List<Equation> equations = new ArrayList<>();
    int[] literals = new int[Constant.PARITY_SIZE.intValue()];
    SignPatterns patterns = new SignPatterns(database, literals.length, 3);
    for (int group = patterns.after(SignPatterns.NONE);
        group != SignPatterns.NONE;
        group = patterns.after(group)) {
      int size = patterns.literals(group, literals);
      for (int odd = 0; odd < 2; odd++) {
        int missing = patterns.missingForParity(group, size, odd == 1);
        boolean hopeful = missing > 0 && missing < 1 << (size - 2) && ticks.isBelow(limit);
        if (missing == 0 || (hopeful && impliesMissing(patterns, group, literals, size, odd))) {
          int[] variables = new int[size];
          for (int i = 0; i < size; i++) {
            variables[i] = literals[i] >> 1;
          }
          equations.add(new Equation(variables, odd == 1));
        }
      }
    }
    return equations;
  }

  /** Shorter clauses may have replaced some of a parity's. Then those follow by propagation. */
  private boolean impliesMissing(
      SignPatterns patterns, int group, int[] literals, int size, int odd) {
    for (int row = 0; row < 1 << size; row++) {
      if (Integer.bitCount(row) % 2 != odd && !patterns.isForbidden(group, row)) {
        boolean consistent = true;
        for (int i = 0; i < size && consistent; i++) {
          consistent = assume(literals[i] ^ 1 ^ (row >> i & 1));
        }
        assignment.backtrack(0);
        if (consistent) {
          return false;
        }
      }
    }
    return true;
  }

  /** False if the literal is false, or leads to a conflict. */
  private boolean assume(int literal) {
    if (assignment.values[literal] != 0) {
      return assignment.values[literal] > 0;
    }
    assignment.decide(literal);
    return propagation.propagate() == Arena.NONE;
  }

  /** Decides the system's variables as in the first solution, and then the others. */
  private boolean tryModel(LinearSystem system, long[] solutions) {
    for (int pass = 0; pass < 2; pass++) {
      for (int variable = 0; variable < solutions.length; variable++) {
        if (database.isFree(variable)
            && (pass == 1 || system.contains(variable))
            && !assume(Literals.of(variable, (solutions[variable] & 1) == 1))) {
          assignment.backtrack(0);
          return false;
        }
      }
    }
    return true;
  }

  /** Goes from the last pivot to the first, so that each short row helps with the next. */
  private boolean findShortEquations(LinearSystem system, long[] solutions, long limit) {
    KeyTable leaders = new KeyTable();
    for (int variable = 0; variable < solutions.length; variable++) {
      if (system.contains(variable) && !system.isPivot(variable)) {
        leader(leaders, variable, solutions[variable]);
      }
    }
    boolean productive = false;
    for (int i = system.pivots.size() - 1; i >= 0 && ticks.isBelow(limit); i--) {
      int pivot = system.pivots.get(i);
      boolean constant = solutions[pivot] == 0 || solutions[pivot] == -1;
      int leader = constant ? pivot : leader(leaders, pivot, solutions[pivot]);
      int row = constant || leader != pivot ? system.shorten(pivot, leader, limit) : -1;
      if (row >= 0 && isNews(system.equation(row))) {
        productive |= accept(system, row);
      }
    }
    return productive;
  }

  /** The first variable that was seen with these values, or with their opposites. */
  private int leader(KeyTable leaders, int variable, long values) {
    long normal = values ^ -(values & 1);
    int entry = leaders.intern(new int[] {(int) normal, (int) (normal >> 32)}, 2);
    if (leaders.value(entry) == 0) {
      leaders.setValue(entry, variable + 1);
    }
    ticks.count += 50;
    return leaders.value(entry) - 1;
  }

  /** False if a variable is eliminated, or if units have made the equation true. */
  private boolean isNews(Equation equation) {
    boolean open = false;
    boolean odd = false;
    for (int variable : equation.variables()) {
      if (database.flags.isEliminated(variable)) {
        return false;
      }
      open |= assignment.values[2 * variable] == 0;
      odd ^= assignment.values[2 * variable] > 0;
    }
    return open || odd != equation.odd();
  }

  private boolean accept(LinearSystem system, int row) {
    if (!database.proof.isRecording()) {
      add(system.equation(row));
      return true;
    }
    List<Equation> terms = affordableTerms > 0 ? system.terms(row) : List.of();
    if (terms.isEmpty() || terms.size() > affordableTerms) {
      affordableTerms = 0;
      database.proof.leftOut("some sums of parities");
      return false;
    }
    affordableTerms -= terms.size();
    proof.keep(terms);
    waiting.add(new Consequence(system.equation(row), terms));
    return true;
  }

  private void add(Equation equation) {
    int[] variables = equation.variables();
    if (variables.length == 0) {
      assert equation.odd();
      database.refuted = true;
      return;
    }
    int first = Literals.of(variables[0], equation.odd());
    if (variables.length == 1) {
      database.deriveUnit(first);
    } else {
      database.deriveBinary(first, 2 * variables[1]);
      database.deriveBinary(first ^ 1, 2 * variables[1] + 1);
    }
  }
}
