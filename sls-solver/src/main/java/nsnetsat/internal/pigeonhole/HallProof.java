package nsnetsat.internal.pigeonhole;

import static java.util.Comparator.comparingInt;
import static nsnetsat.internal.cnf.Literals.negate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.proof.Proof;

/**
 * Writes a {@link HallSet} in DRAT, by Cook's induction with new variables ("A Short Proof of the
 * Pigeon Hole Principle Using Extended Resolution", 1976). A step removes one pigeon and one hole:
 * whoever sat in that hole moves to where that pigeon sat. It takes n⁴/4 lines if each of n pigeons
 * may sit anywhere. Taking the least connected first keeps a sparse set sparse.
 */
final class HallProof {
  private static final long MOST_LINES = 30_000_000;

  /** Stands for a literal that is always false. */
  private static final int NEVER = -1;

  private final Proof proof;
  private final Stop stop;

  /** For each pigeon by hole, and for each hole by pigeon, the literal "it sits there". */
  private final List<Map<Integer, Integer>> rows = new ArrayList<>();

  private final Map<Integer, Map<Integer, Integer>> columns = new HashMap<>();
  private int variables;
  private long lines;

  private HallProof(Proof proof, Stop stop) {
    this.proof = proof;
    this.stop = stop;
  }

  /** Writes all but the empty clause. If that would be too long, writes nothing and says so. */
  static boolean write(Cnf cnf, HallSet set, Proof proof, Stop stop) {
    if (!new HallProof(Proof.NONE, stop).derive(cnf, set)) {
      proof.leftOut("a counting argument, which needs over " + MOST_LINES + " lines");
      return false;
    }
    return new HallProof(proof, stop).derive(cnf, set);
  }

  private boolean derive(Cnf cnf, HallSet set) {
    variables = cnf.variables();
    Map<Integer, IntList> meanings = new HashMap<>();
    Set<Integer> left = new TreeSet<>();
    for (int pigeon = 0; pigeon < set.pigeons().length; pigeon++) {
      introduce(cnf.clause(set.pigeons()[pigeon]), set.holes()[pigeon], meanings);
      left.add(pigeon);
    }
    while (lines <= MOST_LINES) {
      int pigeon = Collections.min(left, comparingInt(each -> rows.get(each).size()));
      left.remove(pigeon);
      Set<Integer> holes = rows.get(pigeon).keySet();
      if (holes.isEmpty()) {
        return true;
      }
      remove(pigeon, Collections.min(holes, comparingInt(hole -> column(hole).size())));
    }
    return false;
  }

  /** Gives a clause one new variable for each of its holes. */
  private void introduce(int[] clause, int[] holes, Map<Integer, IntList> meanings) {
    stop.check();
    Map<Integer, Integer> row = new TreeMap<>();
    for (int i = 0; i < clause.length; i++) {
      if (holes[i] == HallSet.NO_HOLE) {
        add(negate(clause[i]));
      } else if (!row.containsKey(holes[i])) {
        IntList meaning = new IntList();
        for (int j = i; j < clause.length; j++) {
          if (holes[j] == holes[i]) {
            meaning.add(clause[j]);
          }
        }
        int sits = defineAsAny(meaning);
        for (int rival : column(holes[i]).values()) {
          separate(sits, meaning, rival, meanings.getOrDefault(rival, meaning));
        }
        meanings.put(sits, meaning);
        row.put(holes[i], sits);
        column(holes[i]).put(rows.size(), sits);
      }
    }
    rows.add(row);
    addRow(row);
  }

  private int defineAsAny(IntList literals) {
    int any = Literals.of(variables++, true);
    int[] definition = new int[literals.size() + 1];
    definition[0] = negate(any);
    for (int i = 0; i < literals.size(); i++) {
      definition[i + 1] = literals.get(i);
      add(any, negate(literals.get(i)));
    }
    add(definition);
    return any;
  }

  /** Derives that two disjunctions exclude each other, as their literals do. */
  private void separate(int first, IntList firsts, int second, IntList seconds) {
    for (int i = 0; i < firsts.size() && firsts.size() * seconds.size() > 1; i++) {
      for (int j = 0; j < seconds.size(); j++) {
        add(negate(firsts.get(i)), negate(seconds.get(j)));
      }
      add(negate(firsts.get(i)), negate(second));
    }
    add(negate(first), negate(second));
  }

  private void remove(int pigeon, int hole) {
    Map<Integer, Integer> movers = new TreeMap<>(column(hole));
    movers.remove(pigeon);
    for (int target : rows.get(pigeon).keySet()) {
      stop.check();
      if (target != hole) {
        refill(target, pigeon, movers);
      }
    }
    boolean refuted = false;
    for (int mover : movers.keySet()) {
      rows.get(mover).remove(hole);
      refuted |= rows.get(mover).isEmpty();
      addRow(rows.get(mover));
    }
    if (!refuted) {
      forget(column(hole), Map.of());
    }
  }

  /** Lets the movers take this hole if the removed pigeon sat there. */
  private void refill(int hole, int pigeon, Map<Integer, Integer> movers) {
    Map<Integer, Integer> old = column(hole);
    Map<Integer, Integer> fresh = new TreeMap<>(old);
    int vacated = Objects.requireNonNull(fresh.remove(pigeon));
    fresh.keySet().removeAll(movers.keySet());
    for (Map.Entry<Integer, Integer> mover : movers.entrySet()) {
      int sits = Literals.of(variables++, true);
      int sat = old.getOrDefault(mover.getKey(), NEVER);
      add(sits, negate(mover.getValue()), negate(vacated));
      if (sat == NEVER) {
        add(negate(sits), mover.getValue());
        add(negate(sits), vacated);
      } else {
        add(sits, negate(sat));
        add(negate(sits), sat, mover.getValue());
        add(negate(sits), sat, vacated);
      }
      for (Map.Entry<Integer, Integer> rival : fresh.entrySet()) {
        exclude(sits, rival.getValue(), movers.containsKey(rival.getKey()) ? sat : NEVER);
      }
      fresh.put(mover.getKey(), sits);
      rows.get(mover.getKey()).put(hole, sits);
    }
    forget(old, fresh);
    columns.put(hole, fresh);
  }

  /** Derives that two literals exclude each other, by cases on a third unless that is NEVER. */
  private void exclude(int first, int second, int split) {
    int[] lemma = {negate(first), negate(second), split};
    if (split != NEVER) {
      add(lemma);
    }
    add(negate(first), negate(second));
    if (split != NEVER) {
      proof.delete(lemma, lemma.length);
    }
  }

  /** Deletes a column's binary clauses, except those that its successor still has. */
  private void forget(Map<Integer, Integer> old, Map<Integer, Integer> fresh) {
    for (Map.Entry<Integer, Integer> entry : old.entrySet()) {
      if (proof.isRecording() && !entry.getValue().equals(fresh.get(entry.getKey()))) {
        for (Map.Entry<Integer, Integer> other : old.entrySet()) {
          if (other.getKey() < entry.getKey()
              || other.getValue().equals(fresh.get(other.getKey()))) {
            proof.delete(new int[] {negate(entry.getValue()), negate(other.getValue())}, 2);
          }
        }
      }
    }
  }

  private Map<Integer, Integer> column(int hole) {
    return columns.computeIfAbsent(hole, _ -> new TreeMap<>());
  }

  private void addRow(Map<Integer, Integer> row) {
    if (!row.isEmpty()) {
      add(row.values().stream().mapToInt(Integer::intValue).toArray());
    }
  }

  private void add(int... clause) {
    lines++;
    proof.add(clause, clause.length);
  }
}
