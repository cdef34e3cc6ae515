package nsnetsat.internal.count.estimate;

import java.util.Arrays;
import java.util.stream.IntStream;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.cnf.Occurrences;
import nsnetsat.internal.control.Stop;

/**
 * The variables that share a clause with each variable, and the triangles among them. Short loops
 * are what the Bethe estimate gets wrong, and no passing of messages can see them.
 */
final class Neighbourhoods {
  // Only so many are looked at, which keeps the time linear.
  private static final int MOST = 64;
  private static final double MOST_DISPERSION = 2;
  private static final double BEYOND_CHANCE = 0.02;

  private final int[][] neighbours;
  private final double[] overlaps;
  // The part of all overlaps that a single clause explains, and that is no loop.
  private final double[] explained;
  // The variance of the variables' occurrences over their mean; 1 if they are drawn at random.
  private final double dispersion;

  Neighbourhoods(Cnf cnf, Stop stop) {
    neighbours = new int[cnf.variables()][];
    overlaps = new double[cnf.variables()];
    explained = new double[cnf.variables()];
    Occurrences occurrences = Occurrences.of(cnf);
    double mean = (double) cnf.size() / cnf.variables();
    dispersion =
        IntStream.range(0, cnf.variables())
                .mapToDouble(v -> Math.pow(occurrences.ofVariable(v) - mean, 2))
                .sum()
            / cnf.size();
    int[] nextTo = new int[cnf.variables()];
    Arrays.fill(nextTo, -1);
    for (int v = 0; v < neighbours.length; v++) {
      stop.checkAt(v);
      neighbours[v] = collect(v, cnf, occurrences, nextTo);
    }
    for (int v = 0; v < neighbours.length; v++) {
      stop.check();
      for (int neighbour : neighbours[v]) {
        nextTo[neighbour] = ~(v + 1);
      }
      for (int neighbour : neighbours[v]) {
        for (int further : neighbours[neighbour]) {
          overlaps[v] += nextTo[further] == ~(v + 1) ? 1.0 / neighbours[v].length : 0;
        }
      }
    }
  }

  int size(int variable) {
    return neighbours[variable].length;
  }

  /** The mean number of neighbours that a variable has in common with one of its neighbours. */
  double overlap(int variable) {
    return overlaps[variable];
  }

  /** The share of the pairs of a variable's neighbours that a loop joins, on average. */
  double clustering() {
    double sum = 0;
    for (int v = 0; v < neighbours.length; v++) {
      double size = Math.max(1, size(v));
      sum += Math.max(0, overlaps[v] - explained[v] / size) / size;
    }
    return sum / neighbours.length;
  }

  /** Whether the variables occur as evenly, and short loops as seldom, as in a random formula. */
  boolean looksRandom() {
    return dispersion < MOST_DISPERSION && clustering() < clusteringByChance() + BEYOND_CHANCE;
  }

  private double clusteringByChance() {
    return Arrays.stream(neighbours).mapToDouble(each -> each.length).sum()
        / neighbours.length
        / neighbours.length;
  }

  private int[] collect(int variable, Cnf cnf, Occurrences occurrences, int[] nextTo) {
    IntList found = new IntList();
    int[] starts = occurrences.starts();
    nextTo[variable] = variable;
    for (int i = starts[2 * variable]; i < starts[2 * variable + 2]; i++) {
      int clause = occurrences.clauses()[i];
      for (int k = cnf.starts()[clause]; k < cnf.starts()[clause + 1] && found.size() < MOST; k++) {
        int other = Literals.variable(cnf.literals()[k]);
        if (nextTo[other] != variable) {
          nextTo[other] = variable;
          found.add(other);
          explained[variable] += Math.min(MOST, cnf.length(clause)) - 2;
        }
      }
    }
    return found.toArray();
  }
}
