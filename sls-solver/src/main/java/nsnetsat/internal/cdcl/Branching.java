package nsnetsat.internal.cdcl;

import nsnetsat.internal.cdcl.store.Assignment;
import nsnetsat.internal.cdcl.store.Database;
import nsnetsat.internal.cdcl.store.RadixSort;
import nsnetsat.internal.cdcl.store.VariableHeap;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.tuning.Constant;

/**
 * Chooses the variable to decide: the last one bumped in the focused mode, and in the stable mode
 * the one with the highest score, where old bumps fade (Moskewicz and others, DAC 2001). Under
 * {@link Guidance} both modes go by score.
 */
final class Branching {
  private static final double HIGHEST_INCREMENT = 1e150;
  private static final int HEAP_WORK = 40;
  private static final int QUEUE_WORK = 10;

  private final Database database;
  private final Assignment assignment;
  private final Phases phases;
  private final VariableQueue queue = new VariableQueue();
  private final VariableHeap heap = new VariableHeap();
  private final RadixSort byStamp = new RadixSort();
  private Guidance guidance = Guidance.NONE;
  private double decay = Constant.SCORE_DECAY.value();
  private double increment = 1;
  private boolean byScore;

  Branching(Database database, Phases phases) {
    this.database = database;
    this.phases = phases;
    assignment = database.assignment;
  }

  void grow(int capacity) {
    queue.grow(capacity);
    heap.grow(capacity);
  }

  /** Takes in a new or restored variable. Later ones come first. */
  void activate(int variable) {
    queue.moveToFront(variable);
    queue.unassigned(variable);
    heap.setScore(variable, guidance.weight(variable) * (1 - 1.0 / queue.stamp(variable)));
    if (byScore) {
      heap.add(variable);
    }
  }

  /** At the root, weighs the scores anew. {@link #reset} must follow. */
  void guide(Guidance next) {
    for (int variable = 0; variable < database.flags.variables; variable++) {
      heap.setScore(
          variable, heap.score(variable) / guidance.weight(variable) * next.weight(variable));
    }
    guidance = next;
    decay = 1 - (1 - Constant.SCORE_DECAY.value()) * next.factors().fading();
  }

  /** At the root, gives the variables from this one on the lowest priority. */
  void demoteFrom(int first) {
    queue.sinkFrom(first);
    for (int variable = first; variable < database.flags.variables; variable++) {
      heap.setScore(variable, 0);
    }
  }

  /** At the root, takes up a mode, and drops the variables that are fixed or eliminated. */
  void reset(boolean stable) {
    byScore = stable || guidance.isPresent();
    for (int variable = database.flags.variables - 1; variable >= 0; variable--) {
      if (!database.isFree(variable)) {
        queue.remove(variable);
      } else if (byScore) {
        heap.add(variable);
      }
    }
    queue.rewind();
    database.ticks.count += 3L * database.flags.variables;
  }

  /** The best free variable. There must be one. */
  int next() {
    if (!byScore) {
      return queue.next(assignment.values);
    }
    while (!database.isFree(heap.top())) {
      heap.pop();
      database.ticks.count += HEAP_WORK;
    }
    return heap.top();
  }

  /** Bumps variables, which are assigned. */
  void bump(IntList variables) {
    if (byScore) {
      bumpScores(variables);
    } else {
      bumpQueue(variables);
    }
    database.ticks.count += (long) QUEUE_WORK * variables.size();
  }

  /**
   * The level up to which a restart would only repeat the decisions (van der Tak, Ramos and Heule,
   * JSAT 2011), at least the given one.
   */
  int reusableLevel(int least) {
    double rival = priority(next());
    int level = least;
    while (level < assignment.level && priority(assignment.decision(level + 1) >> 1) > rival) {
      level++;
    }
    return level;
  }

  /** Undoes the levels above this one, and saves their phases. */
  void backtrack(int level) {
    int[] trail = assignment.trail;
    for (int i = assignment.sizeAt(level), end = assignment.size; i < end; i++) {
      phases.save(trail[i]);
      if (byScore) {
        heap.add(trail[i] >> 1);
      } else {
        queue.unassigned(trail[i] >> 1);
      }
    }
    assignment.backtrack(level);
  }

  private double priority(int variable) {
    return byScore ? heap.score(variable) : queue.stamp(variable);
  }

  private void bumpScores(IntList variables) {
    for (int i = 0; i < variables.size(); i++) {
      int variable = variables.get(i);
      heap.setScore(variable, heap.score(variable) + increment * guidance.weight(variable));
    }
    increment /= decay;
    if (increment > HIGHEST_INCREMENT) {
      heap.scale(1 / increment);
      increment = 1;
    }
  }

  private void bumpQueue(IntList variables) {
    byStamp.clear();
    for (int i = 0; i < variables.size(); i++) {
      byStamp.add(queue.stamp(variables.get(i)), variables.get(i));
    }
    byStamp.sort();
    for (int i = 0; i < byStamp.size(); i++) {
      queue.moveToFront(byStamp.item(i));
    }
  }
}
