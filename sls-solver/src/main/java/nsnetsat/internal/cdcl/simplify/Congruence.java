package nsnetsat.internal.cdcl.simplify;

import java.util.Arrays;
import nsnetsat.internal.cdcl.store.Assignment;
import nsnetsat.internal.cdcl.store.Database;
import nsnetsat.internal.cdcl.store.KeyTable;
import nsnetsat.internal.cdcl.store.Propagation;
import nsnetsat.internal.cnf.Equivalences;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.tuning.Constant;

/**
 * Congruence closure: gates of the same function on equivalent inputs have equivalent outputs
 * (Biere, Fazekas, Fleury and Froleyks, SAT 2024). That settles a miter of two copies of a circuit
 * without search. Equivalences are added as binary clauses, for {@link Substitution} to apply.
 */
final class Congruence {
  private static final int GATE_WORK = 150;

  private final Database database;
  private final Assignment assignment;
  private final Propagation propagation;
  private final Circuit circuit;
  private final NormalGate normal;

  /** For each normal form, one more than the index in {@link #known} of a gate and its output. */
  private final KeyTable forms;

  private final IntList known = new IntList();

  /** The gates to visit, in a ring with room for each once. */
  private final int[] queue;

  private final boolean[] queued;
  private int head;
  private int waiting;

  private final Equivalences classes;

  /** For the variable that stands for a class, about the number of gates that read the class. */
  private final int[] weights;

  /** For each variable, where the gates that read it start in {@link #readers}. */
  private final int[] starts;

  private final int[] readers;
  private final IntList cases = new IntList();
  private final int[] lemma = new int[2 * Constant.GATE_SIZE.intValue()];
  private int seenUnits;
  private boolean productive;

  Congruence(Database database, Propagation propagation, Circuit circuit) {
    this.database = database;
    this.propagation = propagation;
    this.circuit = circuit;
    assignment = database.assignment;
    int variables = database.flags.variables;
    classes = new Equivalences(variables);
    weights = new int[variables];
    starts = new int[variables + 1];
    int gates = 0;
    for (int gate = 0; gate < circuit.end(); gate = circuit.next(gate), gates++) {
      for (int i = 0; i < circuit.inputs(gate); i++) {
        weights[circuit.input(gate, i) >> 1]++;
      }
    }
    for (int variable = 0; variable < variables; variable++) {
      starts[variable] += weights[variable];
      starts[variable + 1] = starts[variable];
    }
    readers = new int[starts[variables]];
    forms = new KeyTable(gates, gates + readers.length);
    queue = new int[gates];
    queued = new boolean[circuit.end()];
    normal = new NormalGate(circuit, assignment, classes);
    seenUnits = assignment.size;
  }

  /**
   * Says whether it found an equivalence or a unit. It needs no limit: the lighter of two classes
   * is renamed, so the work is n log n.
   */
  boolean run() {
    for (int gate = 0; gate < circuit.end(); gate = circuit.next(gate)) {
      connect(gate);
    }
    while (waiting > 0 && !database.ticks.isStopped() && !database.refuted) {
      int gate = queue[head];
      head = head + 1 == queue.length ? 0 : head + 1;
      waiting--;
      queued[gate] = false;
      visit(gate);
      for (; seenUnits < assignment.size; seenUnits++) {
        requeueReaders(assignment.trail[seenUnits] >> 1);
      }
    }
    return productive;
  }

  private void connect(int gate) {
    for (int i = 0; i < circuit.inputs(gate); i++) {
      readers[--starts[circuit.input(gate, i) >> 1]] = gate;
    }
    enqueue(gate);
  }

  private void enqueue(int gate) {
    if (!queued[gate]) {
      queued[gate] = true;
      queue[(head + waiting++) % queue.length] = gate;
    }
  }

  private void visit(int gate) {
    database.ticks.count += GATE_WORK + 10L * circuit.inputs(gate);
    normal.read(gate);
    if (normal.inputs == 0) {
      derive(classes.find(normal.output), classes.find(normal.output), gate, gate);
    } else if (normal.inputs == 1) {
      merge(normal.output, normal.key[1], gate, gate);
    } else {
      int entry = forms.intern(normal.key, normal.inputs + 1);
      int index = forms.value(entry);
      if (index == 0) {
        known.add(gate);
        known.add(normal.output);
        forms.setValue(entry, known.size() - 1);
      } else {
        merge(normal.output, known.get(index), gate, known.get(index - 1));
      }
    }
  }

  private void merge(int oneLiteral, int otherLiteral, int gate, int twin) {
    int one = classes.find(oneLiteral);
    int other = classes.find(otherLiteral);
    if (one == other) {
      return;
    }
    derive(one ^ 1, other, gate, twin);
    derive(one, other ^ 1, gate, twin);
    if (assignment.values[one] == 0 && !database.refuted) {
      boolean lighter = weights[one >> 1] < weights[other >> 1];
      absorb(lighter ? other : one, lighter ? one : other);
    }
  }

  private void absorb(int root, int absorbed) {
    int member = absorbed >> 1;
    do {
      requeueReaders(member);
      member = classes.next(member);
    } while (member != absorbed >> 1);
    weights[root >> 1] += weights[member] + 1;
    classes.absorb(root, absorbed);
  }

  private void requeueReaders(int variable) {
    for (int at = starts[variable]; at < starts[variable + 1]; at++) {
      enqueue(readers[at]);
    }
  }

  /** Adds a clause that follows from two gates, once the inputs of their tables have values. */
  private void derive(int first, int second, int gate, int twin) {
    if (assignment.values[first] > 0 || assignment.values[second] > 0 || database.refuted) {
      return;
    }
    productive = true;
    lemma[0] = first;
    lemma[1] = second;
    int size = first == second ? 1 : 2;
    cases.clear();
    if (database.proof.isRecording()) {
      addCases(gate);
      addCases(twin);
    }
    writeCases(size, true);
    database.deriveBinary(first, second);
    propagation.propagateUnits();
    writeCases(size, false);
  }

  private void addCases(int gate) {
    for (int i = 0; i < circuit.inputs(gate) && circuit.table(gate) != Circuit.CONJUNCTION; i++) {
      int literal = classes.find(circuit.input(gate, i)) & ~1;
      boolean settled = literal == (lemma[0] & ~1) || literal == (lemma[1] & ~1);
      for (int j = 0; j < cases.size(); j++) {
        settled |= cases.get(j) == literal;
      }
      if (!settled && assignment.values[literal] == 0) {
        cases.add(literal);
      }
    }
  }

  /**
   * Adds or deletes the lemma under each choice of values for the cases, the most specific first.
   */
  private void writeCases(int size, boolean add) {
    for (int depth = cases.size(); depth > 0; depth--) {
      int[] clause = Arrays.copyOf(lemma, size + depth);
      for (int signs = 0; signs < 1 << depth; signs++) {
        for (int i = 0; i < depth; i++) {
          clause[size + i] = cases.get(i) ^ ((signs >> i) & 1);
        }
        if (add) {
          database.proof.add(clause, clause.length);
        } else {
          database.retract(clause, 0, clause.length, true);
        }
      }
    }
  }
}
