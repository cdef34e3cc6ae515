package nsnetsat.internal.method;

import java.util.Optional;
import nsnetsat.internal.tuning.Constant;

/** A search that goes on until it has an answer, a short turn at a time. */
public interface SearchMethod {
  /** Searches for about {@link Task#SLICE}, and returns the answer if it found one. */
  Optional<? extends Outcome> turn();

  /** The work of all turns so far. */
  long work();

  /**
   * How well the search is going, from 0 (no sign that it will succeed) to 1 (close, or closing
   * in). The schedule moves work towards the methods with the best scores.
   */
  default double progress() {
    return Constant.UNKNOWN_PROGRESS.value();
  }

  /** The progress score of an assignment that leaves this many clauses false. */
  static double closeness(int unsatisfied) {
    double distance = 1 + unsatisfied / Constant.NEAR_MISS.value();
    return 1 / (distance * distance);
  }

  /** Takes turns until there is an answer. */
  default Outcome run() {
    Optional<? extends Outcome> answer = turn();
    while (answer.isEmpty()) {
      answer = turn();
    }
    return answer.get();
  }
}
