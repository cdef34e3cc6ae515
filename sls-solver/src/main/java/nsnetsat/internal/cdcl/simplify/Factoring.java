package nsnetsat.internal.cdcl.simplify;

import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import nsnetsat.internal.cdcl.store.Arena;
import nsnetsat.internal.cdcl.store.Database;
import nsnetsat.internal.cdcl.store.VariableFlags;
import nsnetsat.internal.cdcl.store.VariableHeap;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.tuning.Constant;

/**
 * Bounded variable addition (Manthey, Heule and Biere, HVC 2012). If each of some literals, the
 * factors, makes a clause with each of some rests, a new variable x replaces that product by a sum:
 * x or a factor, and not x or a rest. The formula must be detached.
 *
 * <p>These steps of a proof do not follow by unit propagation. Each has the RAT property on x,
 * which comes first in it.
 */
final class Factoring {
  private static final int SAMPLES = 300;

  private final Database database;
  private final Arena arena;
  private final IntSupplier newVariable;
  private final int mostVariables;
  private final int leastSaving;
  private final OccurrenceLists index;
  private final VariableHeap literals = new VariableHeap();
  private final boolean[] marked;
  private final int[] tallies;
  private final int[] lastRest;

  /**
   * For each literal, a longest clause with its opposite. Ties go to the earliest, so that the
   * constraints for each colour, say, are split along the same groups of vertices.
   */
  private final int[] anchors;

  /** A factor or a new variable, and from index 1 on a rest. */
  private final int[] clause = new int[Constant.FACTOR_SIZE.intValue()];

  /** The clauses of the first factor, which give the rests. */
  private final IntList rests = new IntList();

  private final IntList neighbours = new IntList();
  private final IntList factors = new IntList();

  /** Triples of another literal, the index of a rest, and the clause that they make. */
  private final IntList matches = new IntList();

  /** For each rest, with how many of the factors, from the first on, it makes a clause. */
  private final IntList reach = new IntList();

  /** The clauses that the factors last chosen save. */
  private long saving;

  /**
   * @param leastSaving the fewest clauses that a new variable must save
   */
  Factoring(Database database, IntSupplier newVariable, int leastSaving) {
    this.database = database;
    this.newVariable = newVariable;
    this.leastSaving = leastSaving;
    arena = database.arena;
    mostVariables = database.flags.variables + database.irredundant / 4;
    index = new OccurrenceLists(database, mostVariables);
    marked = new boolean[2 * mostVariables];
    tallies = new int[2 * mostVariables];
    lastRest = new int[2 * mostVariables];
    anchors = new int[2 * mostVariables];
  }

  /** Each clause that it saves buys it more work. */
  void run(long firstLimit) {
    findAnchors();
    literals.grow(2 * mostVariables);
    for (int literal = 0; literal < 2 * database.flags.variables; literal++) {
      if (database.flags.isNew(literal >> 1, VariableFlags.FACTORING)) {
        consider(literal);
      }
    }
    long limit = firstLimit;
    while (!literals.isEmpty()
        && database.ticks.isBelow(limit)
        && database.flags.variables < mostVariables) {
      int first = literals.pop();
      database.flags.tried(first >> 1, VariableFlags.FACTORING);
      int count = chooseFactors(first, limit);
      if (count > 0) {
        replace(count);
        limit += Constant.FACTOR_REWARD.intValue() * saving;
      }
    }
  }

  /** About how many clauses a run would save, by a sample. Each factor finds its product again. */
  double estimate(long limit, SplittableRandom random) {
    double total = 0;
    int samples = 0;
    for (; samples < SAMPLES && database.ticks.isBelow(limit); samples++) {
      int literal = random.nextInt(2 * database.flags.variables);
      int count = index.count(literal) > 2 ? chooseFactors(literal, limit) : 0;
      total += count > 0 ? saving / (double) count : 0;
    }
    return total * 2 * database.flags.variables / Math.max(samples, 1);
  }

  private void findAnchors() {
    for (int other = Arena.FIRST; other < arena.end; other = arena.next(other)) {
      if (arena.size(other) > 2 && arena.isIrredundant(other)) {
        for (int at = other + Arena.HEADER; at < arena.limit(other); at++) {
          int anchor = anchors[arena.words[at] ^ 1];
          if (anchor == 0 || arena.size(anchor) < arena.size(other)) {
            anchors[arena.words[at] ^ 1] = other;
          }
        }
      }
    }
  }

  private void consider(int literal) {
    if (index.count(literal) > 2 && database.isFree(literal >> 1)) {
      literals.setScore(literal, index.count(literal) - anchors[literal] / 0x1p31);
      literals.add(literal);
    }
  }

  private void findMatches(int first, long limit) {
    index.read(first, rests);
    matches.clear();
    reach.clear();
    for (int rest = 0; rest < rests.size(); rest++) {
      reach.add(1);
      if (arena.size(rests.get(rest)) <= clause.length && database.ticks.isBelow(limit)) {
        findMatchesOf(rest, first);
      }
    }
    for (int at = 0; at < matches.size(); at += 3) {
      lastRest[matches.get(at)] = 0;
    }
  }

  private void findMatchesOf(int rest, int first) {
    int size = arena.copyWithout(rests.get(rest), first, clause, 1);
    int rarest = clause[1];
    for (int i = 1; i < size; i++) {
      marked[clause[i]] = true;
      rarest = index.count(clause[i]) < index.count(rarest) ? clause[i] : rarest;
    }
    index.read(rarest, neighbours);
    for (int i = 0; i < neighbours.size(); i++) {
      int other = arena.size(neighbours.get(i)) == size ? soleUnmarked(neighbours.get(i)) : -1;
      if (other >= 0 && other >> 1 != first >> 1 && lastRest[other] != rest + 1) {
        lastRest[other] = rest + 1;
        matches.add(other);
        matches.add(rest);
        matches.add(neighbours.get(i));
      }
    }
    for (int i = 1; i < size; i++) {
      marked[clause[i]] = false;
    }
  }

  private int soleUnmarked(int other) {
    int sole = -1;
    for (int at = other + Arena.HEADER; at < arena.limit(other); at++) {
      if (!marked[arena.words[at]]) {
        if (sole >= 0) {
          return -1;
        }
        sole = arena.words[at];
      }
    }
    return sole;
  }

  /** Adds factors greedily, and returns how many of them save the most, or 0. */
  private int chooseFactors(int first, long limit) {
    findMatches(first, limit);
    factors.clear();
    factors.add(first);
    int best = 0;
    saving = leastSaving - 1L;
    for (int next = mostMatched();
        next >= 0 && database.ticks.isBelow(limit);
        next = mostMatched()) {
      long width = extendReach(next);
      factors.add(next);
      marked[next] = true;
      if (width * factors.size() - width - factors.size() > saving) {
        saving = width * factors.size() - width - factors.size();
        best = factors.size();
      }
    }
    for (int i = 0; i < factors.size(); i++) {
      marked[factors.get(i)] = false;
    }
    return best;
  }

  /** The new literal that goes with the most of the rests that are left, at least two; or -1. */
  private int mostMatched() {
    int best = -1;
    int bestTally = 1;
    for (int at = 0; at < matches.size(); at += 3) {
      int literal = matches.get(at);
      if (reach.get(matches.get(at + 1)) == factors.size() && !marked[literal]) {
        int tally = ++tallies[literal];
        if (tally > bestTally
            || (tally == bestTally && best >= 0 && anchors[literal] < anchors[best])) {
          best = literal;
          bestTally = tally;
        }
      }
    }
    for (int at = 0; at < matches.size(); at += 3) {
      tallies[matches.get(at)] = 0;
    }
    database.ticks.count += 2L * matches.size();
    return best;
  }

  private int extendReach(int factor) {
    int width = 0;
    for (int at = 0; at < matches.size(); at += 3) {
      if (matches.get(at) == factor && reach.get(matches.get(at + 1)) == factors.size()) {
        reach.set(matches.get(at + 1), factors.size() + 1);
        width++;
      }
    }
    return width;
  }

  private void replace(int count) {
    int fresh = 2 * newVariable.getAsInt();
    factors.truncate(count);
    anchors[fresh] = anchors[factors.get(0)];
    anchors[fresh ^ 1] = anchors[factors.get(0)];
    for (int i = 0; i < count; i++) {
      clause[1] = factors.get(i);
      add(fresh, 2);
      marked[factors.get(i)] = true;
    }
    for (int rest = 0; rest < rests.size(); rest++) {
      if (reach.get(rest) >= count) {
        add(fresh ^ 1, arena.copyWithout(rests.get(rest), factors.get(0), clause, 1));
      }
    }
    for (int at = 0; at < matches.size(); at += 3) {
      if (marked[matches.get(at)] && reach.get(matches.get(at + 1)) >= count) {
        remove(matches.get(at + 2));
        remove(rests.get(matches.get(at + 1)));
      }
    }
    for (int i = 0; i < count; i++) {
      marked[factors.get(i)] = false;
      consider(factors.get(i));
    }
    consider(fresh);
    consider(fresh ^ 1);
  }

  private void add(int pivot, int size) {
    clause[0] = pivot;
    database.proof.add(clause, size);
    index.added(database.store(clause, size, Arena.IRREDUNDANT));
  }

  private void remove(int product) {
    if (!arena.isGarbage(product)) {
      database.remove(product);
      index.removed(product);
      database.ticks.count += 40;
    }
  }
}
