package nsnetsat.internal.count.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;

/**
 * A formula as a product of factors. A factor is one clause, or the truth table of several that
 * overlap. Two clauses with two variables in common form the shortest loop there is, and every gate
 * is made of such loops; inside one factor they no longer mislead belief propagation.
 */
final class FactorGraph {
  // A table has two to the power of this many rows. Wider ones were no more accurate.
  private static final int WIDEST = 8;
  // Looking through the factors of a busier variable would take quadratic time.
  private static final int MOST_FACTORS_SCANNED = 200;

  /**
   * One factor.
   *
   * @param literals its clause, or the positive literals of its table's variables
   * @param table empty for a clause; else bit k of an index is the value of variable k
   */
  record Factor(int[] literals, boolean[] table) {}

  private final Cnf cnf;
  private final List<Factor> factors = new ArrayList<>();

  private FactorGraph(Cnf cnf, List<Group> groups, Stop stop) {
    this.cnf = cnf;
    for (Group group : groups) {
      stop.checkAt(factors.size());
      int[] clauses = group.clauses;
      if (clauses.length == 1) {
        factors.add(new Factor(cnf.clause(clauses[0]), new boolean[0]));
      } else {
        int[] literals = Arrays.stream(group.variables).map(v -> Literals.of(v, true)).toArray();
        factors.add(new Factor(literals, truthTable(group)));
      }
    }
  }

  /** One factor for each clause of a normalized formula: the paper's graph. */
  static FactorGraph ofClauses(Cnf cnf, Stop stop) {
    return new FactorGraph(cnf, singleClauses(cnf, stop), stop);
  }

  /** Merges overlapping clauses into factors, the tightest first. */
  static FactorGraph merged(Cnf cnf, Stop stop) {
    return merged(cnf, WIDEST, stop);
  }

  static FactorGraph merged(Cnf cnf, int widest, Stop stop) {
    List<Group> groups = singleClauses(cnf, stop);
    for (int width = 3; width <= widest + 1 && groups.size() > 1; width++) {
      groups = mergeOnce(groups, cnf.variables(), Math.min(width, widest), stop);
    }
    return new FactorGraph(cnf, groups, stop);
  }

  private static List<Group> singleClauses(Cnf cnf, Stop stop) {
    List<Group> groups = new ArrayList<>();
    for (int c = 0; c < cnf.clauses(); c++) {
      stop.checkAt(c);
      int[] variables = cnf.clause(c);
      Arrays.setAll(variables, k -> Literals.variable(variables[k]));
      Arrays.sort(variables);
      groups.add(new Group(variables, new int[] {c}));
    }
    return groups;
  }

  /** Whether a connected graph has no loop, so that belief propagation is exact on it. */
  boolean isTree() {
    long edges = factors.stream().mapToLong(factor -> factor.literals().length).sum();
    return edges < factors.size() + cnf.variables();
  }

  Cnf cnf() {
    return cnf;
  }

  List<Factor> factors() {
    return factors;
  }

  /** Each group joins the earlier one with which it shares the most variables, two at least. */
  private static List<Group> mergeOnce(List<Group> groups, int variables, int widest, Stop stop) {
    groups.sort((one, other) -> other.variables.length - one.variables.length);
    List<Group> merged = new ArrayList<>();
    IntList[] groupsOf = new IntList[variables];
    Arrays.setAll(groupsOf, _ -> new IntList());
    int[] shared = new int[groups.size()];
    IntList met = new IntList();
    for (Group group : groups) {
      stop.check();
      for (int variable : group.variables) {
        IntList list = groupsOf[variable];
        for (int i = Math.max(0, list.size() - MOST_FACTORS_SCANNED); i < list.size(); i++) {
          if (shared[list.get(i)]++ == 0) {
            met.add(list.get(i));
          }
        }
      }
      int host = merged.size();
      int mostShared = 1;
      while (!met.isEmpty()) {
        int other = met.removeLast();
        int width = merged.get(other).variables.length + group.variables.length - shared[other];
        if (width <= widest && shared[other] > mostShared) {
          host = other;
          mostShared = shared[other];
        }
        shared[other] = 0;
      }
      if (host == merged.size()) {
        merged.add(new Group(new int[0], new int[0]));
      }
      for (int variable : group.variables) {
        if (group.variables.length <= widest
            && Arrays.binarySearch(merged.get(host).variables, variable) < 0) {
          groupsOf[variable].add(host);
        }
      }
      merged.set(host, merged.get(host).with(group));
    }
    return merged;
  }

  private boolean[] truthTable(Group group) {
    boolean[] table = new boolean[1 << group.variables.length];
    Arrays.fill(table, true);
    for (int clause : group.clauses) {
      int others = table.length - 1;
      int falsifying = 0;
      for (int k = cnf.starts()[clause]; k < cnf.starts()[clause + 1]; k++) {
        int literal = cnf.literals()[k];
        int bit = 1 << Arrays.binarySearch(group.variables, Literals.variable(literal));
        others &= ~bit;
        falsifying |= Literals.isPositive(literal) ? 0 : bit;
      }
      table[falsifying] = false;
      for (int subset = others; subset > 0; subset = (subset - 1) & others) {
        table[falsifying | subset] = false;
      }
    }
    return table;
  }

  /** Clauses, and their variables in ascending order. */
  private record Group(int[] variables, int[] clauses) {
    Group with(Group other) {
      return clauses.length == 0
          ? other
          : new Group(union(variables, other.variables), union(clauses, other.clauses));
    }

    private static int[] union(int[] one, int[] other) {
      return IntStream.concat(Arrays.stream(one), Arrays.stream(other))
          .sorted()
          .distinct()
          .toArray();
    }
  }
}
