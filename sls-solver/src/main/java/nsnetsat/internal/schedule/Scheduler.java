package nsnetsat.internal.schedule;

import static nsnetsat.internal.tuning.Constant.LEAST_SHARE;
import static nsnetsat.internal.tuning.Constant.TRIAL_SHARE;
import static nsnetsat.internal.tuning.Constant.UNKNOWN_PROGRESS;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import nsnetsat.internal.method.Outcome;
import nsnetsat.internal.method.SearchMethod;
import org.jspecify.annotations.Nullable;

/**
 * Shares one thread among methods, by stride scheduling (Waldspurger and Weihl, 1995): the turn
 * goes to the method whose work, divided by its share at the time, is least.
 *
 * <p>A share is in proportion to the prior weight times the progress score that the method reports,
 * and never below a floor. So a wrong weight costs a bounded factor, and is corrected as soon as
 * the method's trial shows what it can do.
 */
final class Scheduler {
  private final List<Entry> entries = new ArrayList<>();
  private final Consumer<String> warnings;
  private long work;

  Scheduler(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** Enters a method, unless its weight is 0. */
  void add(Entry entry) {
    if (entry.weight > 0) {
      entries.add(entry);
    }
  }

  /** Gives one method a turn, and returns the answer if it found one. */
  Optional<? extends Outcome> turn() {
    divide();
    Entry next = entries.getFirst();
    for (Entry entry : entries) {
      next = entry.due() < next.due() ? entry : next;
    }
    try {
      long before = next.spent;
      Optional<? extends Outcome> answer = next.turn();
      work += next.spent - before;
      return answer;
    } catch (OutOfMemoryError e) {
      next.method = null;
      entries.remove(next);
      if (entries.isEmpty()) {
        throw e;
      }
      warnings.accept(tooBig(next.name));
      return Optional.empty();
    }
  }

  long work() {
    return work;
  }

  static String tooBig(String method) {
    return method + " does not fit in memory; the other methods go on";
  }

  /** Each method's part of the work in per cent, with the head start that the first one had. */
  String describe(long headStart) {
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      long spent = entries.get(i).spent + (i == 0 ? headStart : 0);
      if (spent > 0) {
        parts.add(entries.get(i).name + " " + Math.round(100.0 * spent / (work + headStart)));
      }
    }
    return String.join(", ", parts);
  }

  private void divide() {
    double total = Double.MIN_NORMAL;
    for (Entry entry : entries) {
      entry.share = entry.weight * entry.progress / (1 + entry.spent / entry.halfLife);
      total += entry.share;
    }
    for (Entry entry : entries) {
      entry.share = Math.max(entry.share / total, LEAST_SHARE.value());
    }
  }

  /** One method's account. The method is not made before its share has paid for its trial. */
  static final class Entry {
    private final String name;
    private final double weight;
    private final long trial;
    private final double halfLife;
    private final Supplier<? extends SearchMethod> maker;
    private @Nullable SearchMethod method;
    private double progress = UNKNOWN_PROGRESS.value();
    private double share;
    private long spent;

    /** The scheduler's work at which the next turn is due, once the trial is over. */
    private double pass;

    /**
     * @param trial the work that it needs before it can find or show anything
     * @param halfLife the work without an answer after which its weight counts half
     */
    Entry(
        String name,
        double weight,
        long trial,
        double halfLife,
        Supplier<? extends SearchMethod> maker) {
      this.name = name;
      this.weight = weight;
      this.trial = trial;
      this.halfLife = halfLife;
      this.maker = maker;
    }

    /** The method, if it has had a turn and has not run out of memory. */
    @Nullable SearchMethod method() {
      return method;
    }

    /** Has the method made anew for its next turn. */
    void renew() {
      method = null;
    }

    private double due() {
      return spent < trial ? trialEnd() - trial : pass;
    }

    private double trialEnd() {
      return trial / Math.max(share, TRIAL_SHARE.value());
    }

    private Optional<? extends Outcome> turn() {
      SearchMethod running = method == null ? maker.get() : method;
      method = running;
      long before = running.work();
      Optional<? extends Outcome> answer = running.turn();
      long cost = Math.max(running.work() - before, 1);
      pass = spent < trial ? trialEnd() + (spent + cost - trial) / share : pass + cost / share;
      spent += cost;
      if (spent >= trial) {
        progress = running.progress();
      }
      return answer;
    }
  }
}
