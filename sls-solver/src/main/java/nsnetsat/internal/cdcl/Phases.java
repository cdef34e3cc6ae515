package nsnetsat.internal.cdcl;

import java.util.Arrays;
import nsnetsat.internal.cdcl.store.Assignment;
import nsnetsat.internal.cdcl.store.Database;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.tuning.Constant;
import nsnetsat.internal.tuning.Pacing;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the value of a decision: the user's, else in the stable mode that of the longest trail
 * without a conflict (the target), else the variable's last. Now and then all are reset, in
 * rotation (Biere and Fleury, POS 2020). A phase is 1 for true, -1 for false and 0 for none.
 */
final class Phases {
  private enum Source {
    BEST,
    SUGGESTED,
    INVERTED,
    ORIGINAL
  }

  private static final Source[] ROTATION = {
    Source.BEST, Source.SUGGESTED, Source.INVERTED, Source.BEST, Source.SUGGESTED, Source.ORIGINAL
  };

  private final Database database;
  private final Assignment assignment;
  private final Pacing pacing;
  private final byte original;
  private Guidance guidance = Guidance.NONE;
  private byte[] preferred = new byte[0];
  private byte[] saved = new byte[0];
  private byte[] target = new byte[0];
  private byte[] best = new byte[0];
  private boolean @Nullable [] suggestion;
  private boolean hasPreferences;
  private int targetSize;
  private int bestSize;
  private long rounds;
  private long due;

  Phases(Database database, Pacing pacing, boolean original) {
    this.database = database;
    this.pacing = pacing;
    this.original = (byte) (original ? 1 : -1);
    assignment = database.assignment;
    due = pacing.interval(Constant.REPHASE_INTERVAL.value());
  }

  void grow(int capacity) {
    int before = saved.length;
    preferred = Arrays.copyOf(preferred, capacity);
    saved = Arrays.copyOf(saved, capacity);
    target = Arrays.copyOf(target, capacity);
    best = Arrays.copyOf(best, capacity);
    reset(before, original);
  }

  void guide(Guidance next) {
    guidance = next;
    reset(0, original);
  }

  /** The literal to decide. */
  int choose(int variable, boolean stable) {
    int phase = preferred[variable];
    if (phase == 0 && stable) {
      phase = target[variable];
    }
    return Literals.of(variable, (phase == 0 ? saved[variable] : phase) > 0);
  }

  void save(int literal) {
    saved[literal >> 1] = phaseOf(literal);
  }

  void prefer(int literal) {
    preferred[literal >> 1] = phaseOf(literal);
    hasPreferences = true;
  }

  void clearPreferences() {
    Arrays.fill(preferred, (byte) 0);
    hasPreferences = false;
  }

  boolean hasPreferences() {
    return hasPreferences;
  }

  /**
   * Guidance is tuned without suggestions, and with them a refutation can take half as long again.
   */
  void suggest(boolean[] values) {
    suggestion = guidance.isPresent() ? null : values.clone();
  }

  boolean hasSuggestion() {
    return suggestion != null;
  }

  /** Notes that this many literals of the trail have no conflict. */
  void reached(int size, boolean stable) {
    int settled = size + database.flags.eliminated;
    if (stable && settled > targetSize) {
      targetSize = settled;
      copyTrail(size, target);
    }
    if (settled > bestSize) {
      bestSize = settled;
      copyTrail(size, best);
    }
  }

  /** The longest recent trail, completed by the saved phases. */
  boolean[] longestTrail(int variables) {
    boolean[] values = new boolean[variables];
    for (int variable = 0; variable < variables; variable++) {
      int phase = assignment.rootValue(2 * variable);
      phase = phase == 0 ? best[variable] : phase;
      values[variable] = (phase == 0 ? saved[variable] : phase) > 0;
    }
    return values;
  }

  boolean isDue(long conflicts) {
    return conflicts >= due;
  }

  /** Resets the phases, at the root. */
  void rephase(long conflicts) {
    switch (ROTATION[(int) (rounds++ % ROTATION.length)]) {
      case BEST -> takeBest();
      case SUGGESTED -> takeSuggestion();
      case INVERTED -> reset(0, -original);
      case ORIGINAL -> reset(0, original);
    }
    System.arraycopy(saved, 0, target, 0, saved.length);
    targetSize = 0;
    due = conflicts + pacing.interval(Constant.REPHASE_INTERVAL.value() * Pacing.growth(rounds, 3));
  }

  private void reset(int first, int phase) {
    for (int variable = first; variable < saved.length; variable++) {
      saved[variable] = (byte) (guidance.isFlipped(variable) ? -phase : phase);
    }
  }

  private void takeBest() {
    for (int variable = 0; variable < saved.length; variable++) {
      if (best[variable] != 0) {
        saved[variable] = best[variable];
      }
    }
    bestSize = 0;
  }

  private void takeSuggestion() {
    if (suggestion != null) {
      for (int variable = 0; variable < Math.min(suggestion.length, saved.length); variable++) {
        save(Literals.of(variable, suggestion[variable]));
      }
      suggestion = null;
    }
  }

  private void copyTrail(int size, byte[] phases) {
    for (int i = assignment.sizeAt(0); i < size; i++) {
      phases[assignment.trail[i] >> 1] = phaseOf(assignment.trail[i]);
    }
    database.ticks.count += size;
  }

  private static byte phaseOf(int literal) {
    return (byte) (1 - 2 * (literal & 1));
  }
}
