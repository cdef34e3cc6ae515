package nsnetsat.internal.cdcl.simplify;

import java.util.Arrays;
import nsnetsat.internal.cdcl.store.Arena;
import nsnetsat.internal.cdcl.store.Database;
import nsnetsat.internal.cdcl.store.KeyTable;
import nsnetsat.internal.cdcl.store.Ticks;
import nsnetsat.internal.cdcl.store.Watches;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.tuning.Constant;

/**
 * The gates that the irredundant clauses encode: equivalences, conjunctions, parities and
 * if-then-else. Once the inputs of a gate have values, its clauses propagate its output.
 *
 * <p>A gate is named by an offset. It is a conjunction, or has a truth table of up to four inputs,
 * in which bit i of a row's number is the value of input i.
 */
final class Circuit {
  static final int CONJUNCTION = -1;
  static final int MOST_INPUTS = 64;

  /** The rows of five inputs in which an odd number are true. */
  static final int ODD_ROWS = 0x96696996;

  /** The second input if the first is true, else the third. */
  private static final int CHOICE = 0xd8;

  /** The second input if the first is true, else false; and else true. */
  private static final int[] CHOICE_OF_CONSTANT = {0x8, 0xd};

  private static final int MOST_BRANCHES = 4;
  private static final int HEADER = 3;

  /** Gates, each as its output, table, number of inputs, and inputs. */
  private final IntList gates = new IntList();

  private final Database database;
  private final Arena arena;
  private final int[] key = new int[MOST_INPUTS];

  /** For a variable and a condition, the list of literals that the variable then equals. */
  private final KeyTable branches = new KeyTable();

  private final IntList branchLinks = new IntList();

  /** Extracts as many gates as the limit allows. */
  Circuit(Database database, long limit) {
    this.database = database;
    arena = database.arena;
    Ticks ticks = database.ticks;
    for (int clause = Arena.FIRST;
        clause < arena.end && ticks.isBelow(limit);
        clause = arena.next(clause)) {
      if (arena.isIrredundant(clause) && arena.size(clause) <= MOST_INPUTS) {
        extractConjunctions(clause);
      }
    }
    extractFromBinaries();
    SignPatterns patterns = new SignPatterns(database, Constant.GATE_SIZE.intValue(), 2);
    for (int group = patterns.after(SignPatterns.NONE);
        group != SignPatterns.NONE && !ticks.isStopped();
        group = patterns.after(group)) {
      extractTables(patterns, group);
    }
  }

  int end() {
    return gates.size();
  }

  int next(int gate) {
    return gate + HEADER + inputs(gate);
  }

  int output(int gate) {
    return gates.get(gate);
  }

  int table(int gate) {
    return gates.get(gate + 1);
  }

  int inputs(int gate) {
    return gates.get(gate + 2);
  }

  int input(int gate, int index) {
    return gates.get(gate + HEADER + index);
  }

  private void begin(int output, int table, int inputs) {
    gates.add(output);
    gates.add(table);
    gates.add(inputs);
    database.ticks.count += 10L * inputs;
  }

  private void extractConjunctions(int clause) {
    int size = arena.size(clause);
    for (int i = 0; i < size; i++) {
      int output = arena.literal(clause, i);
      if (database.watches.binaries(output ^ 1) >= size - 1 && excludesOthers(output, clause)) {
        begin(output, CONJUNCTION, size - 1);
        for (int j = 0; j < size; j++) {
          if (j != i) {
            gates.add(arena.literal(clause, j) ^ 1);
          }
        }
      }
    }
    database.ticks.count += 8L * size;
  }

  private boolean excludesOthers(int output, int clause) {
    for (int at = clause + Arena.HEADER; at < arena.limit(clause); at++) {
      if (arena.words[at] != output && !hasBinary(output ^ 1, arena.words[at] ^ 1)) {
        return false;
      }
    }
    return true;
  }

  private boolean hasBinary(int first, int second) {
    Watches watches = database.watches;
    int rarer = watches.binaries(first) < watches.binaries(second) ? first : second;
    database.ticks.count += 10 + watches.binaries(rarer) / 2;
    for (int at = watches.binariesStart(rarer); at < watches.binariesEnd(rarer); at++) {
      if (watches.pool[at] == (first ^ second ^ rarer)) {
        return true;
      }
    }
    return false;
  }

  /** Finds the pairs of binary clauses that make a conjunction of one input, or of none. */
  private void extractFromBinaries() {
    Watches watches = database.watches;
    int[] partners = new int[2 * database.flags.variables];
    Arrays.fill(partners, -1);
    for (int literal = 0; literal < partners.length; literal++) {
      int start = watches.binariesStart(literal);
      int end = watches.binariesEnd(literal);
      for (int at = start; at < end; at++) {
        int other = watches.pool[at];
        if (partners[other ^ 1] == literal) {
          begin(literal, CONJUNCTION, 0);
        } else if (partners[other ^ 1] == (literal ^ 1) && other > literal) {
          begin(literal, CONJUNCTION, 1);
          gates.add(other ^ 1);
        }
        partners[other] = literal;
      }
      database.ticks.count += 3 + 2L * (end - start);
    }
  }

  private void extractTables(SignPatterns patterns, int group) {
    int size = patterns.literals(group, key);
    int forbidden = patterns.forbiddenRows(group);
    if (patterns.missingForParity(group, size, false) == 0) {
      addParities(size, 0);
    } else if (patterns.missingForParity(group, size, true) == 0) {
      addParities(size, 1);
    } else if (size == 3 && Integer.bitCount(forbidden) > 1) {
      int[] variables = {key[0], key[1], key[2]};
      for (int i = 0; i < 6; i++) {
        extractBranches(variables, forbidden, i / 2, i % 2);
      }
    }
  }

  /** Each variable of a parity constraint is a function of the others. */
  private void addParities(int size, int sum) {
    for (int i = 0; i < size; i++) {
      begin(key[i] ^ sum, ODD_ROWS & 0xffff, size - 1);
      for (int j = 0; j < size; j++) {
        if (j != i) {
          gates.add(key[j]);
        }
      }
    }
  }

  /** Sees whether one value of one variable ties the other two together. */
  private void extractBranches(int[] variables, int forbidden, int selector, int value) {
    int first = (selector + 1) % 3;
    int second = (selector + 2) % 3;
    int condition = variables[selector] ^ 1 ^ value;
    for (int opposite = 0; opposite < 2; opposite++) {
      int row = value << selector | (1 - opposite) << first;
      int mirror = row ^ 1 << first ^ 1 << second;
      if ((forbidden >> row & forbidden >> mirror & 1) != 0) {
        addBranch(variables[first], condition, variables[second] ^ opposite);
        addBranch(variables[second], condition, variables[first] ^ opposite);
      }
    }
  }

  private void addBranch(int output, int condition, int then) {
    for (int value = 0; value < 2; value++) {
      if (hasBinary(condition, output ^ 1 ^ value)) {
        begin(output, CHOICE_OF_CONSTANT[value], 2);
        gates.add(condition);
        gates.add(then);
      }
    }
    key[0] = output;
    key[1] = condition ^ 1;
    int otherwise = branches.find(key, 2);
    int link = otherwise == KeyTable.ABSENT ? 0 : branches.value(otherwise);
    for (int i = 0; i < MOST_BRANCHES && link != 0; i++, link = branchLinks.get(link - 1)) {
      begin(output, CHOICE, 3);
      gates.add(condition);
      gates.add(then);
      gates.add(branchLinks.get(link - 2));
    }
    key[1] = condition;
    int entry = branches.intern(key, 2);
    branchLinks.add(then);
    branchLinks.add(branches.value(entry));
    branches.setValue(entry, branchLinks.size());
    database.ticks.count += 100;
  }
}
