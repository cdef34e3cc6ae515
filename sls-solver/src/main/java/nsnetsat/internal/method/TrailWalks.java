package nsnetsat.internal.method;

import static nsnetsat.internal.tuning.Constant.TRAIL_WALK_SHARE;
import static nsnetsat.internal.tuning.Constant.WALK_TRIAL;

import java.util.Arrays;
import java.util.Optional;
import nsnetsat.internal.cdcl.Cdcl;
import nsnetsat.internal.cdcl.Simplified;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Occurrences;
import nsnetsat.internal.search.LocalSearch;
import nsnetsat.internal.settings.Walk;
import org.jspecify.annotations.Nullable;

/**
 * Short walks on the formula that the complete search has simplified, each from its longest trail
 * (Cai and Zhang, SAT 2021). A walk's best assignment goes back to the search as phases.
 */
final class TrailWalks {
  /** For each literal, the work of copying and indexing the simplified formula. */
  private static final long COPY_WORK = 25;

  private record Attempt(Simplified simplified, LocalSearch search, long length) {}

  private final Task task;
  private final Cdcl cdcl;
  private final long delay;
  private @Nullable Attempt attempt;
  private int size;
  private long work;

  /** The search's work up to the delay earns no walk. */
  TrailWalks(Task task, Cdcl cdcl, long delay) {
    this.delay = delay;
    this.task = task;
    this.cdcl = cdcl;
    size = task.cnf().size();
  }

  /** Whether a walk is under way, or the search has used the last one and paid for the next. */
  boolean isDue() {
    return attempt != null
        || (cdcl.wantsPhases() && credit() > Task.SLICE + WALK_TRIAL.value() * size);
  }

  Optional<Outcome> turn() {
    Attempt current = attempt == null ? begin() : attempt;
    if (current == null) {
      return Optional.empty();
    }
    LocalSearch search = current.search();
    long before = search.work();
    boolean solved = task.walk(search, Long.MAX_VALUE, current.length() - before);
    work += search.work() - before;
    if (solved) {
      boolean[] model = current.simplified().restore(search.best());
      return Optional.of(new Outcome.Satisfiable(model, "cdcl+" + search.name()));
    }
    attempt = search.work() < current.length() ? current : null;
    if (attempt == null) {
      cdcl.suggestPhases(search.best());
    }
    return Optional.empty();
  }

  long work() {
    return work;
  }

  private long credit() {
    return (long) (TRAIL_WALK_SHARE.value() * (cdcl.work() - delay)) - work;
  }

  private @Nullable Attempt begin() {
    Simplified simplified = cdcl.simplified();
    Cnf cnf = simplified.cnf();
    long length = credit();
    size = cnf.size();
    work += COPY_WORK * size;
    if (cnf.hasEmptyClause()) {
      work += length;
      return null;
    }
    int k = (int) Math.round(cnf.typicalLength());
    LocalSearch search = task.on(cnf).newSearch(Walk.DDFW, Occurrences.of(cnf), k);
    search.start(Arrays.copyOf(cdcl.longestTrail(), cnf.variables()));
    return new Attempt(simplified, search, length);
  }
}
