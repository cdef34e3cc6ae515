package nsnetsat.internal.planting;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import nsnetsat.internal.marginals.PlantingPriors.Start;
import nsnetsat.internal.tuning.Constant;

/**
 * Which of a network's planting priors to try next, and from which beliefs.
 *
 * <ol>
 *   <li>Each is screened for a few rounds, and those whose messages agree most are followed.
 *   <li>When a run has come nearer to a model than any before, each gets one round from its
 *       beliefs, and the best goes on. The prior that finds a faint signal is not always the one to
 *       finish.
 *   <li>Otherwise runs start from noise, with a higher stall limit. On a small formula luck decides
 *       whether beliefs polarise, and a faint signal may take thirty rounds to show. These runs are
 *       weaker than in training: at full strength, echoes around short cycles lock a run into the
 *       same false beliefs from any start.
 * </ol>
 */
public final class PlantingPlan {
  /** Why a run is made, which sets the round of the first readout. */
  enum Purpose {
    SCREEN(3),
    REFINE(1),
    FOLLOW(3);

    final int firstReadout;

    Purpose(int firstReadout) {
      this.firstReadout = firstReadout;
    }
  }

  /**
   * A run to make.
   *
   * @param stallLimit the rounds that it may go without gain, until its beliefs are polarised
   */
  record Run(Start start, Purpose purpose, double stallLimit) {}

  /** So many deviations are beyond chance. */
  private static final double SIGNIFICANT = 3;

  private final int variables;
  private final SplittableRandom random;
  private final Deque<Run> queue = new ArrayDeque<>();

  /** Each prior's signal-to-noise ratio when it was screened. */
  private final double[] snrs;

  private final boolean[] followed;

  /** The clauses that each left broken in its round from the best beliefs. */
  private final int[] broken;

  private int unscreened;
  private int fewestBroken = Integer.MAX_VALUE;

  /**
   * Plans for a formula.
   *
   * @param plain whether to begin without noise, which only one thread needs to do
   */
  PlantingPlan(int priors, int variables, boolean plain, SplittableRandom random) {
    this.variables = variables;
    this.random = random;
    snrs = new double[priors];
    followed = new boolean[priors];
    broken = new int[priors];
    unscreened = priors;
    float[] start = plain ? new float[0] : noise();
    for (int each = 0; each < priors; each++) {
      queue.add(shortRun(new Start(each, start), Purpose.SCREEN));
    }
  }

  Run next() {
    return queue.isEmpty() ? fromNoise() : queue.remove();
  }

  /** Up to so many of the next runs, as far as they can be told now. */
  List<Start> following(int most) {
    // Once nothing else is planned, runs from noise follow, which wait on no result.
    boolean isFree = queue.isEmpty() && !isScreening();
    while (isFree && queue.size() < most) {
      queue.add(fromNoise());
    }
    return queue.stream().limit(most).map(Run::start).toList();
  }

  public boolean isScreening() {
    return unscreened > 0;
  }

  /** Whether some prior's messages agreed beyond chance when it was screened. */
  public boolean hasEvidence() {
    return Arrays.stream(snrs).anyMatch(snr -> snr > SIGNIFICANT * chance());
  }

  /** Whether chance would hide a signal from which beliefs can still polarise. */
  public boolean isTooSmallToTell() {
    return chance() > Constant.PRIOR_FAINTEST.value();
  }

  /**
   * Takes the signal-to-noise ratio of a screening, and says whether it is growing so clearly that
   * the run should go on at once.
   *
   * @param opening the signal-to-noise ratio after one round, which is the same under every prior
   */
  boolean screened(Start start, double snr, double opening) {
    int prior = start.prior();
    snrs[prior] = snr;
    double grown = Constant.PRIOR_SURGE.value() * Math.max(opening, 0) + SIGNIFICANT * chance();
    followed[prior] = snr > Math.min(PlantingRuns.POLARISED, grown);
    boolean goesOn = followed[prior];
    if (--unscreened == 0) {
      followTheLeaders(start.logOdds());
    }
    return goesOn;
  }

  /**
   * Takes the clauses left broken by one round from the best beliefs, and says whether they are so
   * few that the run should go on at once, in place of the other priors' rounds.
   */
  boolean refined(Start start, int brokenClauses) {
    if (brokenClauses < Constant.PRIOR_LEAP.value() * fewestBroken) {
      queue.removeIf(run -> run.purpose() == Purpose.REFINE);
      return true;
    }
    broken[start.prior()] = brokenClauses;
    if (start.prior() == broken.length - 1) {
      int best = ranked(Comparator.comparingInt(each -> broken[each])).getFirst();
      queue.addFirst(shortRun(new Start(best, start.logOdds()), Purpose.FOLLOW));
    }
    return false;
  }

  /** Takes the beliefs of a run in which they polarised, and the clauses that they break. */
  void polarised(float[] logOdds, int brokenClauses) {
    if (brokenClauses < Constant.PRIOR_PROGRESS.value() * fewestBroken) {
      fewestBroken = brokenClauses;
      for (int each = broken.length - 1; each >= 0; each--) {
        queue.addFirst(shortRun(new Start(each, logOdds), Purpose.REFINE));
      }
    }
  }

  /** Queues the leaders, and any other that chance may have put behind them. */
  private void followTheLeaders(float[] start) {
    List<Integer> order = bySnr();
    double cut = snrs[order.getFirst()] - SIGNIFICANT * chance();
    for (int rank = 0; rank < order.size(); rank++) {
      int prior = order.get(rank);
      boolean leads = rank < Constant.PRIOR_LEADERS.value() || snrs[prior] > cut;
      if (leads && !followed[prior]) {
        queue.add(shortRun(new Start(prior, start), Purpose.FOLLOW));
      }
    }
  }

  /** Favours the leaders where the order means something. */
  private Run fromNoise() {
    double place = Math.pow(random.nextDouble(), hasEvidence() && !isTooSmallToTell() ? 3 : 1);
    int prior = bySnr().get((int) (place * snrs.length));
    double stallLimit = Constant.PRIOR_SMALL_STALL.value() * StrictMath.pow(4, random.nextDouble());
    double strength =
        random.nextDouble(Constant.PRIOR_WEAKEST.value(), Constant.PRIOR_STRONGEST.value());
    return new Run(new Start(prior, (float) strength, noise()), Purpose.FOLLOW, stallLimit);
  }

  /** A run that has to gain soon, unless the formula is so small that it wanders first. */
  private Run shortRun(Start start, Purpose purpose) {
    Constant stallLimit = isTooSmallToTell() ? Constant.PRIOR_SMALL_STALL : Constant.PRIOR_STALL;
    return new Run(start, purpose, stallLimit.value());
  }

  /** About the deviation of the signal-to-noise ratio among unrelated messages. */
  private double chance() {
    return Math.sqrt(4.0 / Math.max(1, variables));
  }

  private List<Integer> bySnr() {
    return ranked(Comparator.comparingDouble(each -> -snrs[each]));
  }

  private List<Integer> ranked(Comparator<Integer> order) {
    return IntStream.range(0, snrs.length).boxed().sorted(order).toList();
  }

  private float[] noise() {
    double deviation = Constant.PRIOR_NOISE.value() * StrictMath.pow(2, random.nextDouble(-1, 1));
    float[] noise = new float[variables];
    for (int v = 0; v < variables; v++) {
      noise[v] = (float) (deviation * random.nextGaussian());
    }
    return noise;
  }
}
