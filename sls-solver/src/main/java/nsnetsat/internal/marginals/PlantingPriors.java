package nsnetsat.internal.marginals;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import nsnetsat.internal.cnf.Cnf;

/**
 * A network's planting priors, ready to run on one formula. Each is a learned model of how a
 * generator favours some ways of satisfying a clause; the network is a mixture of them.
 *
 * <p>One run is under way at a time, on one thread. A run can be read between any two rounds, and
 * then go on.
 */
public interface PlantingPriors {
  /**
   * What a run believes.
   *
   * @param logOdds for each variable, that it is true
   * @param snr the signal-to-noise ratio, or how far the clauses of a variable agree on it: the sum
   *     of the beliefs' squares over that of the messages', less one. Unrelated messages give 0,
   *     however loud they are. Where they share a signal it estimates the beliefs' ratio of signal
   *     to noise.
   * @param broken the clauses in which no literal is more likely true than false, if the device has
   *     counted them
   */
  record Beliefs(float[] logOdds, double snr, OptionalInt broken) {
    /** From the beliefs, and the sum of the squares of all messages that make them up. */
    public static Beliefs of(float[] logOdds, double squaredMessages) {
      double squares = 0;
      for (float belief : logOdds) {
        squares += (double) belief * belief;
      }
      double snr = squares / squaredMessages - 1;
      return new Beliefs(logOdds, Double.isFinite(snr) ? snr : 0, OptionalInt.empty());
    }

    public Beliefs withBroken(int clauses) {
      return new Beliefs(logOdds, snr, OptionalInt.of(clauses));
    }
  }

  /**
   * The beginning of a run. Two are equal only if they share one array of beliefs.
   *
   * @param strength the input that selects the prior: 1 as in training, or less to weaken it
   * @param logOdds each variable's belief before the first round; empty for none
   */
  record Start(int prior, float strength, float[] logOdds) {
    public Start(int prior, float[] logOdds) {
      this(prior, 1, logOdds);
    }
  }

  /** How many suit the formula: at least one. */
  int count();

  /** Begins a run, and drops the one under way. */
  default void start(Start start) {
    start(start, _ -> List.of());
  }

  /**
   * Begins a run, and offers the next ones to a device that can run them all at once.
   *
   * @param following up to so many runs that will probably be started next, in order
   */
  void start(Start start, IntFunction<List<Start>> following);

  void advance(int rounds);

  Beliefs read();

  /** The length of clauses by which priors are matched with a formula. */
  static int lengthOf(Cnf cnf) {
    return Math.max(1, (int) Math.round(cnf.typicalLength()));
  }
}
