package nsnetsat.internal.train;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import nsnetsat.internal.bench.report.PairedInterval;
import nsnetsat.internal.branching.BranchingHead;
import nsnetsat.internal.branching.VariableFeatures;
import nsnetsat.internal.cdcl.Cdcl;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.CnfBuilder;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.control.StoppedException;
import nsnetsat.internal.control.Workers;

/**
 * Trains a {@link BranchingHead} on the work that the complete search counts, so it needs no labels
 * and learns from refutations too. A step solves one formula under a random change of the
 * parameters and under the opposite change, and moves towards the one that took less (Salimans and
 * others, 2017). Every core takes steps, so a seed does not reproduce a run.
 */
final class HeadTrainer {
  /** The standard deviation of a change to a weight's coefficient, and to any other parameter. */
  private static final double WEIGHT_NOISE = 0.25;

  private static final double OTHER_NOISE = 0.6;

  /** The share of a change that a step of usual evidence takes, at first and at last. */
  private static final double FIRST_RATE = 0.11;

  private static final double LAST_RATE = 0.025;

  /** Pulls a parameter that small formulas do not feel back to zero, since large ones may. */
  private static final double WEIGHT_DECAY = 0.005;

  /**
   * Up to this share of the run only the factors change, whose gain the weights' noise would hide.
   */
  private static final double FACTORS_FIRST = 0.2;

  /** The parameters are averaged from this share of a stage on, which evens out their noise. */
  private static final double AVERAGED_FROM = 0.55;

  /**
   * The work to a model is mostly luck, and that of a refutation is not. So if this share of the
   * formulas have no model, and at least this many, only those are used.
   */
  private static final double ENOUGH_REFUTED = 0.2;

  private static final int FEWEST_REFUTED = 4;

  /** A formula is too hard if the time does not suffice for this many steps on it. */
  private static final int FEWEST_STEPS = 100;

  /** A run ends at this many times its formula's recent work, and counts half as much again. */
  private static final double LIMIT_FACTOR = 3;

  /** Added to all work: a difference of milliseconds says nothing about larger formulas. */
  private static final double FIXED_WORK = 1e7;

  private static final int MOST_COMPARISONS = 400;

  /** Hears the head after each step, on one thread at a time. */
  interface Progress {
    void stepped(BranchingHead head) throws IOException;
  }

  /** The head after the first stage, which has learned only its factors, and after the second. */
  record Heads(BranchingHead factorsOnly, BranchingHead whole) {}

  private record Run(Cdcl.Status status, double work) {}

  private static final class Member {
    final Cnf cnf;
    final VariableFeatures features;
    double recentWork;

    Member(Cnf cnf, Stop stop) {
      this.cnf = cnf;
      features = new VariableFeatures(cnf, stop);
    }

    long limit() {
      return (long) (LIMIT_FACTOR * recentWork);
    }
  }

  /** One thread's piece of work, which is repeated until it returns false or the time is up. */
  private interface Piece {
    boolean run(Stop stop) throws IOException;
  }

  private final int threads;
  private final SplittableRandom random;
  private final List<Member> members = new ArrayList<>();
  private final double[] parameters;
  private final double[] average;
  private BranchingHead factorsOnly;
  private boolean learnsPhases;
  private double meanSquare = 0.1;
  private int steps;
  private int averaged;

  HeadTrainer(BranchingHead start, int threads, long seed) {
    this.threads = threads;
    random = new SplittableRandom(seed);
    parameters = start.parameters();
    average = start.parameters();
    factorsOnly = start;
  }

  /**
   * Takes in as many formulas as it can try in the time, less those that are too hard for the time
   * of training, and returns their number.
   */
  int admit(List<Cnf> formulas, Duration time, Duration training) throws IOException {
    long affordable = training.toNanos() * threads / (2 * FEWEST_STEPS);
    AtomicInteger next = new AtomicInteger();
    List<Member> refuted = new ArrayList<>();
    repeat(
        time,
        stop -> {
          int index = next.getAndIncrement();
          if (index >= formulas.size()) {
            return false;
          }
          Member member = new Member(formulas.get(index), stop);
          Run run = solve(member.cnf, member, BranchingHead.NEUTRAL, affordable, stop);
          member.recentWork = run.work();
          synchronized (this) {
            if (run.status() != Cdcl.Status.UNKNOWN) {
              (run.status() == Cdcl.Status.SATISFIABLE ? members : refuted).add(member);
            }
          }
          return true;
        });
    int all = members.size() + refuted.size();
    learnsPhases = refuted.size() < Math.max(FEWEST_REFUTED, ENOUGH_REFUTED * all);
    if (!learnsPhases) {
      members.clear();
    }
    members.addAll(refuted);
    return members.size();
  }

  /**
   * Trains on the formulas admitted, of which there must be one, from easier to harder, until the
   * time or the steps are used up.
   */
  Heads train(Duration time, int mostSteps, Progress progress) throws IOException {
    long start = System.nanoTime();
    repeat(
        time,
        stop -> {
          double elapsed = (System.nanoTime() - start) / (time.toNanos() + 1.0);
          double done = Math.min(Math.max(elapsed, steps() / (double) mostSteps), 1);
          Member member = draw(done);
          double[] change = drawChange(done < FACTORS_FIRST ? BranchingHead.FACTORS : 0);
          long limit = member.limit();
          double with = solve(member.cnf, member, moved(change, 1), limit, stop).work();
          double against = solve(member.cnf, member, moved(change, -1), limit, stop).work();
          synchronized (this) {
            member.recentWork = Math.sqrt(member.recentWork * Math.sqrt(with * against));
            step(change, Math.log(against / with), done);
            progress.stepped(new BranchingHead(average));
            return steps < mostSteps;
          }
        });
    return new Heads(factorsOnly, new BranchingHead(average));
  }

  /**
   * The logarithm of the work that each head saves on the hardest formulas. Each comparison starts
   * the formula at another clause, so that the search takes a path which training has not seen.
   */
  List<PairedInterval> gains(List<BranchingHead> heads, Duration time) throws IOException {
    List<double[]> gains = new ArrayList<>();
    repeat(
        time,
        stop -> {
          Member member = draw(1);
          Cnf cnf = rotated(member.cnf);
          long limit = 2 * member.limit();
          double usual = solve(cnf, member, BranchingHead.NEUTRAL, limit, stop).work();
          double[] row = new double[heads.size()];
          Arrays.setAll(
              row, h -> Math.log(usual / solve(cnf, member, heads.get(h), limit, stop).work()));
          synchronized (this) {
            gains.add(row);
            return gains.size() < MOST_COMPARISONS;
          }
        });
    return IntStream.range(0, heads.size())
        .mapToObj(h -> PairedInterval.of(gains.stream().mapToDouble(row -> row[h]).toArray()))
        .toList();
  }

  synchronized int steps() {
    return steps;
  }

  /** A formula from a window of the ranks by work, which moves up to the hardest third. */
  private synchronized Member draw(double done) {
    members.sort(Comparator.comparingDouble(member -> member.recentWork));
    double rank = 0.25 + 0.4 * done + 0.35 * random.nextDouble();
    return members.get(Math.min((int) (rank * members.size()), members.size() - 1));
  }

  private synchronized double[] drawChange(int first) {
    double[] change = new double[parameters.length];
    for (int i = first; i < change.length; i++) {
      double deviation = i < BranchingHead.PHASE ? WEIGHT_NOISE : OTHER_NOISE;
      boolean isPhase = i >= BranchingHead.PHASE && i < BranchingHead.FACTORS;
      change[i] = isPhase && !learnsPhases ? 0 : deviation * random.nextGaussian();
    }
    return change;
  }

  private synchronized BranchingHead moved(double[] change, double times) {
    double[] moved = parameters.clone();
    for (int i = 0; i < moved.length; i++) {
      moved[i] += times * change[i];
    }
    return new BranchingHead(moved);
  }

  /** A gain counts by the size of recent ones, and a lucky model no more than twice that. */
  private void step(double[] change, double gain, double done) {
    meanSquare += (gain * gain - meanSquare) / 20;
    double evidence = Math.clamp(gain / Math.sqrt(meanSquare + 1e-4), -2, 2);
    double rate = FIRST_RATE + done * (LAST_RATE - FIRST_RATE);
    double[] moved = moved(change, rate * evidence).parameters();
    steps++;
    boolean isFirstStage = done < FACTORS_FIRST;
    averaged = done < AVERAGED_FROM * (isFirstStage ? FACTORS_FIRST : 1) ? 1 : averaged + 1;
    for (int i = 0; i < moved.length; i++) {
      parameters[i] = moved[i] * (1 - rate * WEIGHT_DECAY);
      average[i] += (parameters[i] - average[i]) / averaged;
    }
    factorsOnly = isFirstStage ? new BranchingHead(average) : factorsOnly;
  }

  private synchronized Cnf rotated(Cnf cnf) {
    int first = random.nextInt(cnf.clauses());
    CnfBuilder clauses = new CnfBuilder();
    for (int c = 0; c < cnf.clauses(); c++) {
      clauses.addClause(cnf, (first + c) % cnf.clauses());
    }
    return clauses.build(cnf.variables());
  }

  private static Run solve(Cnf cnf, Member member, BranchingHead head, long limit, Stop stop) {
    Cdcl search = new Cdcl(cnf, Cdcl.Setup.DEFAULT.withSealed(true));
    search.guide(head.guidance(member.features));
    Cdcl.Status status = search.solve(limit, stop);
    stop.check();
    return new Run(
        status, FIXED_WORK + (status == Cdcl.Status.UNKNOWN ? 1.5 * limit : search.work()));
  }

  private void repeat(Duration time, Piece piece) throws IOException {
    Stop stop = Stop.after(time);
    Callable<Boolean> worker =
        () -> {
          try {
            while (piece.run(stop)) {
              stop.check();
            }
            return true;
          } catch (StoppedException _) {
            return false;
          }
        };
    try {
      Workers.runAll("tune", threads, worker);
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("tuning was interrupted");
    }
  }
}
