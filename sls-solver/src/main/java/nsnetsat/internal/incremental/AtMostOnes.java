package nsnetsat.internal.incremental;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import nsnetsat.internal.cdcl.Cdcl;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.cnf.Literals;

/**
 * Finds sets of literals of which unit propagation lets at most one be false. A cost has them where
 * one item is chosen and each has a gain, and cores are slow to show it (Ignatiev, Morgado and
 * Marques-Silva, JSAT 2019). They are cliques in the graph of implications, grown greedily;
 * counting's {@code Exclusions} reads only binary clauses, to stay linear.
 */
final class AtMostOnes {
  /** Some tens of milliseconds. What is not probed by then is in no set. */
  private static final long PROBING_WORK = 50_000_000;

  /** The same for growing the sets, in look-ups. */
  private static final long LOOKUPS = 3_000_000;

  private static final int[] NONE = {};

  /** For each literal, those that are true if it is false, sorted. */
  private final Map<Integer, int[]> implied = new HashMap<>();

  private final BitSet unused = new BitSet();

  private long lookups;

  private AtMostOnes() {}

  /** Disjoint sets of two or more of these literals, whose variables are frozen. */
  static List<int[]> among(int[] literals, Cdcl cdcl) {
    AtMostOnes graph = new AtMostOnes();
    Arrays.stream(literals).forEach(graph.unused::set);
    graph.probe(literals, cdcl);
    List<int[]> cliques = new ArrayList<>();
    for (int literal : literals) {
      int[] clique =
          graph.unused.get(literal) && graph.lookups < LOOKUPS ? graph.takeClique(literal) : NONE;
      if (clique.length > 1) {
        cliques.add(clique);
      }
    }
    return cliques;
  }

  private void probe(int[] literals, Cdcl cdcl) {
    long until = cdcl.work() + PROBING_WORK;
    Cdcl.Probe probe = cdcl.probe();
    int fixed = probe.assigned();
    for (int i = 0; i < literals.length && cdcl.work() < until; i++) {
      if (probe.assume(Literals.negate(literals[i]))) {
        int[] found =
            IntStream.range(fixed, probe.assigned())
                .map(probe::trail)
                .filter(unused::get)
                .toArray();
        Arrays.sort(found);
        implied.put(literals[i], found);
        probe.backtrack(0);
      }
    }
  }

  /** Tries first the neighbours that have the most others in common with the seed. */
  private int[] takeClique(int seed) {
    int[] neighbours =
        Arrays.stream(implied.getOrDefault(seed, NONE)).filter(unused::get).toArray();
    Map<Integer, Integer> common = new HashMap<>();
    Arrays.stream(neighbours)
        .forEach(literal -> common.put(literal, kept(neighbours, literal).length));
    int[] candidates =
        Arrays.stream(neighbours)
            .boxed()
            .sorted(Comparator.comparingInt(literal -> -common.getOrDefault(literal, 0)))
            .mapToInt(literal -> literal)
            .toArray();
    IntList clique = new IntList();
    clique.add(seed);
    unused.clear(seed);
    for (; candidates.length > 0; candidates = kept(candidates, clique.last())) {
      clique.add(candidates[0]);
      unused.clear(candidates[0]);
    }
    return clique.toArray();
  }

  /** The candidates that can join a clique with this member. */
  private int[] kept(int[] candidates, int member) {
    int[] neighbours = implied.getOrDefault(member, NONE);
    lookups += neighbours.length == 0 ? 0 : candidates.length;
    return neighbours.length == 0
        ? NONE
        : Arrays.stream(candidates).filter(l -> Arrays.binarySearch(neighbours, l) >= 0).toArray();
  }
}
