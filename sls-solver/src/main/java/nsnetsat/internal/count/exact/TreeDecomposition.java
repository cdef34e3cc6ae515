package nsnetsat.internal.count.exact;

import java.util.Arrays;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.control.Stop;

/**
 * A tree decomposition of the graph that joins the variables of each clause, cut again and again at
 * its centre. Branching on the variables of one cut after another halves the formula each time.
 */
final class TreeDecomposition {
  private final int[][] bags;
  private final IntList[] links;
  private final boolean[] cut;
  private final int[] above;
  private final int[] sizes;
  private final int[] depths;
  private int deepest;
  private int width;

  /** Gives up refining once the width is known to exceed {@code widest}. */
  TreeDecomposition(Cnf cnf, int widest, Stop stop) {
    int variables = cnf.variables();
    VertexOrdering elimination = VertexOrdering.of(cnf, widest, stop);
    bags = elimination.bags();
    links = new IntList[variables];
    Arrays.setAll(links, _ -> new IntList());
    for (int v = 0; v < variables; v++) {
      stop.checkAt(v);
      width = Math.max(width, bags[v].length - 1);
      int parent = elimination.parents()[v];
      if (parent >= 0) {
        links[v].add(parent);
        links[parent].add(v);
      }
    }
    cut = new boolean[variables];
    above = new int[variables];
    sizes = new int[variables];
    depths = new int[variables];
    for (int v = 0; v < variables; v++) {
      if (!cut[v]) {
        cutAtCentre(v, 1, stop);
      }
    }
  }

  int width() {
    return width;
  }

  /** 1 for a variable of the first cut, falling to 0 for one of the last. */
  double height(int variable) {
    return (deepest - depths[variable]) / Math.max(1.0, deepest - 1);
  }

  private void cutAtCentre(int start, int depth, Stop stop) {
    int centre = centre(start, stop);
    cut[centre] = true;
    for (int variable : bags[centre]) {
      if (depths[variable] == 0) {
        depths[variable] = depth;
        deepest = Math.max(deepest, depth);
      }
    }
    for (int i = 0; i < links[centre].size(); i++) {
      if (!cut[links[centre].get(i)]) {
        cutAtCentre(links[centre].get(i), depth + 1, stop);
      }
    }
  }

  /** The bag that leaves no piece with more than half of this uncut subtree. */
  private int centre(int start, Stop stop) {
    IntList nodes = new IntList();
    nodes.add(start);
    above[start] = start;
    for (int i = 0; i < nodes.size(); i++) {
      stop.checkAt(i);
      int node = nodes.get(i);
      sizes[node] = 1;
      for (int k = 0; k < links[node].size(); k++) {
        int next = links[node].get(k);
        if (!cut[next] && next != above[node]) {
          above[next] = node;
          nodes.add(next);
        }
      }
    }
    for (int i = nodes.size() - 1; i > 0; i--) {
      int node = nodes.get(i);
      if (2 * sizes[node] > nodes.size()) {
        return node;
      }
      sizes[above[node]] += sizes[node];
    }
    return start;
  }
}
