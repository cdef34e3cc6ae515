package nsnetsat.internal.cdcl;

import nsnetsat.internal.cdcl.store.Arena;
import nsnetsat.internal.cdcl.store.Assignment;
import nsnetsat.internal.cdcl.store.Database;
import nsnetsat.internal.cdcl.store.RadixSort;
import nsnetsat.internal.tuning.Constant;
import nsnetsat.internal.tuning.Pacing;

/**
 * Removes learned clauses, in three tiers by glue (Audemard and Simon, IJCAI 2009; Oh, SAT 2015).
 * The first tier stays unless it is long unused, and the second while it is used between any two
 * rounds. Of the rest, those with the highest glue go.
 */
final class ClauseReduction {
  private static final int COUNTED_GLUES = 128;

  /** The highest glue of each tier. */
  int tier1 = Constant.TIER1_GLUE.intValue();

  int tier2 = Constant.TIER2_GLUE.intValue();
  Guidance.Factors factors = Guidance.Factors.ONE;

  private final Database database;
  private final Arena arena;
  private final Assignment assignment;
  private final Pacing pacing;
  private final long[] usesByGlue = new long[COUNTED_GLUES];
  private long[] levelStamps = new long[0];
  private long uses;
  private long rounds;
  private long due;

  ClauseReduction(Database database, Pacing pacing) {
    this.database = database;
    this.pacing = pacing;
    arena = database.arena;
    assignment = database.assignment;
    due = pacing.interval(Constant.REDUCE_INTERVAL.value());
  }

  /** Notes that a learned clause took part in a conflict, and lowers its glue if it can. */
  void use(int clause) {
    uses++;
    arena.setRecency(clause, Arena.JUST_USED);
    int glue = arena.glue(clause);
    if (glue > 1) {
      glue = currentGlue(clause, glue);
      arena.lowerGlue(clause, glue);
    }
    usesByGlue[Math.min(glue, COUNTED_GLUES - 1)]++;
  }

  boolean isDue(long conflicts) {
    return conflicts >= due;
  }

  /** Runs a round. It spares no reason, so above the root the caller must save those. */
  void reduce(long conflicts) {
    rounds++;
    if (uses > 0) {
      tier1 = glueCovering(Math.pow(Constant.TIER1_USES.value(), 1 / factors.tierWidth()));
      tier2 = glueCovering(Math.pow(Constant.TIER2_USES.value(), 1 / factors.tierWidth()));
    }
    RadixSort candidates = unprotected();
    double range = Constant.REDUCE_LAST.value() - Constant.REDUCE_FIRST.value();
    double share = Constant.REDUCE_LAST.value() - range / Math.log10(rounds + 9.0);
    for (int i = 0; i < (int) (share * candidates.size()); i++) {
      database.remove(candidates.item(i));
    }
    database.collect();
    double interval = factors.reduceInterval() * Constant.REDUCE_INTERVAL.intValue();
    due = conflicts + pacing.interval(interval * Math.sqrt((double) rounds));
  }

  /** Ages all learned clauses, and returns those that no tier protects, the worst first. */
  private RadixSort unprotected() {
    RadixSort candidates = new RadixSort();
    for (int clause = Arena.FIRST; clause < arena.end; clause = arena.next(clause)) {
      if (arena.isLearned(clause) && !arena.isGarbage(clause) && !age(clause)) {
        int badness =
            Math.min(arena.glue(clause), 0x7fff) << 16 | Math.min(arena.size(clause), 0xffff);
        candidates.add(Integer.MAX_VALUE - badness, clause);
      }
    }
    candidates.sort();
    return candidates;
  }

  /** Ages a clause, and says whether its tier protects it. */
  private boolean age(int clause) {
    int recency = arena.recency(clause);
    arena.setRecency(clause, Math.max(recency - 1, 0));
    int glue = arena.glue(clause);
    return (glue <= tier1 && recency > 0) || (glue <= tier2 && recency >= Arena.JUST_USED - 1);
  }

  private int glueCovering(double share) {
    int glue = 0;
    for (long covered = usesByGlue[0]; covered < share * uses; covered += usesByGlue[glue]) {
      glue++;
    }
    return glue;
  }

  /** Counts all levels, so a clause moves up only if it has become clearly better. */
  private int currentGlue(int clause, int limit) {
    if (levelStamps.length <= assignment.level) {
      levelStamps = new long[2 * assignment.level];
    }
    int[] words = arena.words;
    int glue = 0;
    for (int at = clause + Arena.HEADER, end = arena.limit(clause); at != end; at++) {
      int level = assignment.levels[words[at] >> 1];
      if (levelStamps[level] != uses) {
        levelStamps[level] = uses;
        if (++glue == limit) {
          break;
        }
      }
    }
    return glue;
  }
}
