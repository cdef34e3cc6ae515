package nsnetsat.internal.count.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.cnf.Literals;
import org.jspecify.annotations.Nullable;

/**
 * Splits what an assignment leaves of a component into new components, by union-find in one pass
 * over its clauses, and chooses each one's decision on the way. Learned clauses take no part.
 */
final class ComponentSplitter {
  /**
   * A part of the formula, under a partial assignment, that shares no variable with the rest.
   *
   * @param variables its unassigned variables, ascending
   * @param clauses its unsatisfied clauses, ascending
   * @param key what identifies it in the cache; null if the lists are still its parent's
   * @param decision the variable to branch on
   */
  record Component(
      int[] variables, int[] clauses, ComponentCache.@Nullable Key key, int decision) {}

  private static final Comparator<Component> SMALLEST_FIRST =
      Comparator.comparingInt(component -> component.variables().length);

  private final int[] literals;
  private final int[] starts;
  private final Propagator propagator;
  private final BranchingOrder order;
  private final int[] parent;
  private final int[] occurrences;
  private final int[] variableCounts;
  private final int[] clauseCounts;
  private final int[] partOfRoot;
  private final int[] openVariables;
  private final int[] openClauses;
  private final int[] memberOfClause;
  private final boolean[] shortened;
  private final byte[] packed;
  private int packedSize;
  private int hash;
  private long work;

  ComponentSplitter(Cnf cnf, Propagator propagator, BranchingOrder order) {
    literals = cnf.literals();
    starts = cnf.starts();
    this.propagator = propagator;
    this.order = order;
    parent = new int[cnf.variables()];
    occurrences = new int[cnf.variables()];
    variableCounts = new int[cnf.variables()];
    clauseCounts = new int[cnf.variables()];
    partOfRoot = new int[cnf.variables()];
    openVariables = new int[cnf.variables()];
    openClauses = new int[cnf.clauses()];
    memberOfClause = new int[cnf.clauses()];
    shortened = new boolean[cnf.clauses()];
    packed = new byte[2 * (cnf.variables() + cnf.clauses()) + 16];
  }

  /** Clauses visited so far. */
  long work() {
    return work;
  }

  /** The components, smallest first. Variables left in no clause go to {@code free}. */
  List<Component> split(int[] variables, int[] clauses, IntList free) {
    work += variables.length + clauses.length;
    int variableCount = 0;
    for (int variable : variables) {
      if (!propagator.isAssigned(variable)) {
        openVariables[variableCount++] = variable;
        parent[variable] = variable;
        occurrences[variable] = 0;
        variableCounts[variable] = 0;
        clauseCounts[variable] = 0;
      }
    }
    int clauseCount = variableCount == 0 ? 0 : connect(clauses);
    // A root is the least variable of its part, so one ascending pass flattens the forest.
    for (int i = 0; i < variableCount; i++) {
      int variable = openVariables[i];
      parent[variable] = parent[parent[variable]];
      variableCounts[parent[variable]]++;
    }
    for (int i = 0; i < clauseCount; i++) {
      clauseCounts[parent[memberOfClause[i]]]++;
    }
    return distribute(variableCount, clauseCount, free);
  }

  /** What is left, as one piece and without a look at the clauses; it cannot be cached. */
  List<Component> unsplit(int[] variables, int[] clauses) {
    work += variables.length / 4;
    int decision = order.choose(variables, occurrences, propagator);
    return decision < 0 ? List.of() : List.of(new Component(variables, clauses, null, decision));
  }

  private int connect(int[] clauses) {
    int count = 0;
    for (int clause : clauses) {
      int from = starts[clause];
      int to = starts[clause + 1];
      int k = from;
      while (k < to && !propagator.isTrue(literals[k])) {
        k++;
      }
      if (k < to) {
        continue;
      }
      int root = -1;
      boolean lostLiteral = false;
      for (k = from; k < to; k++) {
        if (propagator.isFalse(literals[k])) {
          lostLiteral = true;
        } else {
          int variable = Literals.variable(literals[k]);
          occurrences[variable]++;
          root = unite(root, find(variable));
        }
      }
      shortened[clause] = lostLiteral;
      memberOfClause[count] = root;
      openClauses[count++] = clause;
    }
    return count;
  }

  private int find(int variable) {
    int node = variable;
    while (parent[node] != node) {
      parent[node] = parent[parent[node]];
      node = parent[node];
    }
    return node;
  }

  private int unite(int root, int other) {
    if (root < 0) {
      return other;
    }
    int least = Math.min(root, other);
    parent[Math.max(root, other)] = least;
    return least;
  }

  private List<Component> distribute(int variableCount, int clauseCount, IntList free) {
    List<int[]> variablesOf = new ArrayList<>();
    List<int[]> clausesOf = new ArrayList<>();
    for (int i = 0; i < variableCount; i++) {
      int variable = openVariables[i];
      int root = parent[variable];
      if (occurrences[variable] == 0) {
        free.add(variable);
        continue;
      }
      if (root == variable) {
        partOfRoot[root] = variablesOf.size();
        variablesOf.add(new int[variableCounts[root]]);
        clausesOf.add(new int[clauseCounts[root]]);
        variableCounts[root] = 0;
        clauseCounts[root] = 0;
      }
      variablesOf.get(partOfRoot[root])[variableCounts[root]++] = variable;
    }
    for (int i = 0; i < clauseCount; i++) {
      int root = parent[memberOfClause[i]];
      clausesOf.get(partOfRoot[root])[clauseCounts[root]++] = openClauses[i];
    }
    List<Component> parts = new ArrayList<>(variablesOf.size());
    for (int part = 0; part < variablesOf.size(); part++) {
      int[] variables = variablesOf.get(part);
      int[] clauses = clausesOf.get(part);
      parts.add(
          new Component(
              variables,
              clauses,
              key(variables, clauses),
              order.choose(variables, occurrences, propagator)));
    }
    parts.sort(SMALLEST_FIRST);
    return parts;
  }

  /** A clause that has lost no literal follows from the variables, and is left out of the key. */
  private ComponentCache.Key key(int[] variables, int[] clauses) {
    packedSize = 0;
    hash = 0;
    pack(variables.length);
    int previous = 0;
    for (int variable : variables) {
      pack(variable - previous);
      previous = variable;
    }
    previous = 0;
    for (int clause : clauses) {
      if (shortened[clause]) {
        pack(clause - previous);
        previous = clause;
      }
    }
    return new ComponentCache.Key(Arrays.copyOf(packed, packedSize), hash);
  }

  /** Appends a number, seven bits to a byte. */
  private void pack(int number) {
    hash = Integer.rotateLeft((hash + number) * 0x9E3779B1, 13);
    int rest = number;
    for (; rest >= 0x80; rest >>>= 7) {
      packed[packedSize++] = (byte) (rest | 0x80);
    }
    packed[packedSize++] = (byte) rest;
  }
}
