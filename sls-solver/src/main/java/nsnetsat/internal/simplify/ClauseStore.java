package nsnetsat.internal.simplify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.CnfBuilder;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.cnf.Literals;

/** A formula that clauses can join and leave, for variable elimination. It counts its work. */
final class ClauseStore {
  private final int variables;
  private final IntList literals = new IntList();
  private final IntList starts = new IntList();
  private final IntList[] holding;
  private final int[] counts;
  private final boolean[] touched;

  /** A bit for each variable of a clause, modulo 64; zero once the clause is removed. */
  private long[] signatures = new long[16];

  private long steps;

  ClauseStore(Cnf cnf) {
    variables = cnf.variables();
    holding = new IntList[2 * variables];
    Arrays.setAll(holding, literal -> new IntList());
    counts = new int[2 * variables];
    touched = new boolean[variables];
    starts.add(0);
    for (int c = 0; c < cnf.clauses(); c++) {
      add(cnf.clause(c));
    }
  }

  /** One more than the highest clause number so far. */
  int size() {
    return starts.size() - 1;
  }

  /** The number of literals and list entries visited. */
  long steps() {
    return steps;
  }

  /** Adds a clause that is not empty. */
  void add(int[] clause) {
    int c = size();
    if (c == signatures.length) {
      signatures = Arrays.copyOf(signatures, 2 * c);
    }
    for (int literal : clause) {
      literals.add(literal);
      holding[literal].add(c);
      counts[literal]++;
      touched[Literals.variable(literal)] = true;
      signatures[c] |= 1L << Literals.variable(literal);
    }
    starts.add(literals.size());
  }

  void remove(int c) {
    signatures[c] = 0;
    for (int literal : clause(c)) {
      counts[literal]--;
      touched[Literals.variable(literal)] = true;
    }
  }

  boolean isLive(int c) {
    return signatures[c] != 0;
  }

  /** False when clause a surely has a variable that clause b lacks, or b is removed. */
  boolean mayCover(int a, int b) {
    return (signatures[a] & ~signatures[b]) == 0;
  }

  int[] clause(int c) {
    int from = starts.get(c);
    int[] clause = new int[starts.get(c + 1) - from];
    for (int i = 0; i < clause.length; i++) {
      clause[i] = literals.get(from + i);
    }
    steps += 4 + clause.length;
    return clause;
  }

  int count(int literal) {
    return counts[literal];
  }

  /** The numbers of the live clauses that hold a literal. */
  int[] holding(int literal) {
    IntList list = holding[literal];
    int[] all = list.toArray();
    steps += 4 + all.length;
    if (all.length == counts[literal]) {
      return all;
    }
    list.truncate(0);
    for (int c : all) {
      if (isLive(c)) {
        list.add(c);
      }
    }
    return list.toArray();
  }

  List<int[]> clausesHolding(int literal) {
    List<int[]> clauses = new ArrayList<>();
    for (int c : holding(literal)) {
      clauses.add(clause(c));
    }
    return clauses;
  }

  /** Whether the variable's clauses changed since this was last asked. */
  boolean takeTouched(int variable) {
    boolean was = touched[variable];
    touched[variable] = false;
    return was;
  }

  Cnf toCnf() {
    CnfBuilder builder = new CnfBuilder();
    for (int c = 0; c < size(); c++) {
      if (isLive(c)) {
        for (int e = starts.get(c); e < starts.get(c + 1); e++) {
          builder.add(literals.get(e));
        }
        builder.endClause();
      }
    }
    return builder.build(variables);
  }
}
