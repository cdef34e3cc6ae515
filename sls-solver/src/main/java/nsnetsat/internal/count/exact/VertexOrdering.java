package nsnetsat.internal.count.exact;

import java.util.Arrays;
import java.util.PriorityQueue;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;

/**
 * Eliminates the vertices of a formula's variable graph, the one that adds the fewest edges first.
 * Each variable leaves a bag: itself and its neighbours at that time. When the work allowed is
 * spent, or a bag would be too wide, all that remains becomes one bag.
 */
final class VertexOrdering {
  private static final long WORK_FLOOR = 100_000_000;
  private static final long WORK_PER_LITERAL = 100;
  // The neighbours of a variable with more than this many are not gone through at each change.
  private static final int HUB = 1000;
  // Counting the missing edges of a bigger neighbourhood costs more than it tells.
  private static final int LARGEST_EXAMINED = 60;
  // A longer clause is joined as a path, since a clique takes quadratic memory.
  private static final int LONGEST_CLIQUE = 100;

  private final IntList[] neighbours;
  private final int[][] bags;
  private final int[] parents;
  private final int[] positions;
  private final int[] costs;
  private final int[] marks;
  // For a hub, the changes since its list was last cleared of repeated and eliminated variables.
  private final int[] stale;
  private final long workLimit;
  private int mark;
  private long work;

  private VertexOrdering(int variables, long workLimit) {
    this.workLimit = workLimit;
    stale = new int[variables];
    neighbours = new IntList[variables];
    Arrays.setAll(neighbours, _ -> new IntList());
    bags = new int[variables][];
    parents = new int[variables];
    positions = new int[variables];
    Arrays.fill(positions, Integer.MAX_VALUE);
    costs = new int[variables];
    marks = new int[variables];
  }

  static VertexOrdering of(Cnf cnf, int widest, Stop stop) {
    VertexOrdering elimination =
        new VertexOrdering(cnf.variables(), WORK_FLOOR + WORK_PER_LITERAL * cnf.size());
    elimination.connect(cnf, stop);
    elimination.eliminateAll(widest, stop);
    elimination.linkBags();
    return elimination;
  }

  int[][] bags() {
    return bags;
  }

  /** For each bag, the next one towards the root, or -1. */
  int[] parents() {
    return parents;
  }

  private void connect(Cnf cnf, Stop stop) {
    int[] literals = cnf.literals();
    for (int c = 0; c < cnf.clauses(); c++) {
      stop.checkAt(c);
      int end = cnf.starts()[c + 1];
      int reach = cnf.length(c) > LONGEST_CLIQUE || work > workLimit / 4 ? 1 : LONGEST_CLIQUE;
      for (int i = cnf.starts()[c]; i < end; i++) {
        for (int k = i + 1; k < end && k <= i + reach; k++, work++) {
          neighbours[Literals.variable(literals[i])].add(Literals.variable(literals[k]));
          neighbours[Literals.variable(literals[k])].add(Literals.variable(literals[i]));
        }
      }
    }
    for (int v = 0; v < neighbours.length; v++) {
      stop.checkAt(v);
      markNeighbours(v);
    }
  }

  private void eliminateAll(int widest, Stop stop) {
    PriorityQueue<Long> queue = new PriorityQueue<>();
    for (int v = 0; v < neighbours.length && work < workLimit; v++) {
      stop.checkAt(v);
      enqueue(v, queue);
    }
    int position = 0;
    while (!queue.isEmpty() && work < workLimit) {
      stop.check();
      long entry = queue.remove();
      int variable = (int) entry;
      if (isEliminated(variable) || entry >> 32 != costs[variable]) {
        continue;
      }
      markNeighbours(variable);
      int[] clique = neighbours[variable].toArray();
      if (clique.length > widest) {
        return;
      }
      positions[variable] = position++;
      bags[variable] = Arrays.copyOf(clique, clique.length + 1);
      bags[variable][clique.length] = variable;
      for (int member : clique) {
        join(member, clique);
      }
      for (int member : clique) {
        enqueue(member, queue);
      }
    }
  }

  private void join(int member, int[] clique) {
    int degree = neighbours[member].size();
    stale[member] += clique.length;
    if (degree > HUB && stale[member] < degree / 4) {
      mark++;
      work += clique.length;
    } else {
      stale[member] = 0;
      markNeighbours(member);
    }
    for (int other : clique) {
      if (other != member && marks[other] != mark) {
        neighbours[member].add(other);
      }
    }
  }

  private void enqueue(int variable, PriorityQueue<Long> queue) {
    IntList around = neighbours[variable];
    int degree = Math.min(around.size(), 30_000);
    int missingEnds = degree * (degree - 1);
    if (degree <= LARGEST_EXAMINED) {
      markNeighbours(variable);
      for (int i = 0; i < degree; i++) {
        IntList further = neighbours[around.get(i)];
        if (further.size() > HUB) {
          missingEnds -= degree - 1; // As if the hub were next to all the others.
          continue;
        }
        work += further.size();
        for (int k = 0; k < further.size(); k++) {
          missingEnds -= marks[further.get(k)] == mark ? 1 : 0;
        }
      }
    }
    costs[variable] = missingEnds + degree;
    queue.add((long) costs[variable] << 32 | variable);
  }

  /** Marks a variable's neighbours, and drops the repeated and the eliminated ones. */
  private void markNeighbours(int variable) {
    IntList list = neighbours[variable];
    mark++;
    work += list.size();
    int kept = 0;
    for (int i = 0; i < list.size(); i++) {
      int other = list.get(i);
      if (marks[other] != mark && !isEliminated(other)) {
        marks[other] = mark;
        list.set(kept++, other);
      }
    }
    list.truncate(kept);
  }

  private boolean isEliminated(int variable) {
    return positions[variable] != Integer.MAX_VALUE;
  }

  private void linkBags() {
    IntList core = new IntList();
    for (int v = 0; v < bags.length; v++) {
      parents[v] = -1;
      if (isEliminated(v)) {
        for (int other : bags[v]) {
          if (other != v && (parents[v] < 0 || positions[other] < positions[parents[v]])) {
            parents[v] = other;
          }
        }
      } else {
        bags[v] = new int[] {v};
        parents[v] = core.isEmpty() ? -1 : core.get(0);
        core.add(v);
      }
    }
    if (!core.isEmpty()) {
      bags[core.get(0)] = core.toArray();
    }
  }
}
