package nsnetsat.internal.method;

import nsnetsat.internal.cdcl.Cdcl;
import nsnetsat.internal.cdcl.ClauseExchange;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.pigeonhole.HallSearch;
import nsnetsat.internal.proof.Proof;
import nsnetsat.internal.symmetry.Projection;
import nsnetsat.internal.symmetry.SymmetryBreaker;
import nsnetsat.internal.tuning.Constant;
import org.jspecify.annotations.Nullable;

/**
 * The formula that the complete searches of one solve work on, on whichever thread they run. It may
 * be refuted by counting, or replaced by one whose symmetries are broken. Then they all start anew.
 *
 * <p>Most formulas offer neither, so the first thread looks for both with a small share of its
 * work. A proof cannot start anew: with one, there is a single try before any search begins.
 */
public final class SharedFormula {
  private static final long LONGEST_TURN = 3 * Task.SLICE;

  /** A formula without some of the task's models, and how to complete those that it has. */
  record Broken(Cnf cnf, Projection projection, ClauseExchange exchange) {}

  private final long delay;
  private final long grant;
  private final ClauseExchange exchange = new ClauseExchange();
  private volatile @Nullable Broken broken;
  private volatile @Nullable String refutedBy;
  private @Nullable HallSearch counting;
  private @Nullable SymmetryBreaker breaking;
  private boolean countingOver;
  private boolean breakingOver;
  private long countingWork;
  private long breakingWork;
  private long nextAdoption = Constant.REASONING_DELAY.intValue();
  private boolean started;
  private boolean prepared;

  public SharedFormula() {
    this(Constant.REASONING_DELAY.intValue(), 0);
  }

  /** For tests: starts looking after this much search, with this much work granted at once. */
  SharedFormula(long delay, long grant) {
    this.delay = delay;
    this.grant = grant;
  }

  /** For the searches on the task's own formula. */
  ClauseExchange exchange() {
    return exchange;
  }

  @Nullable Broken broken() {
    return broken;
  }

  /** The name of the reasoning that has refuted the formula, if any has. */
  @Nullable String refutedBy() {
    return refutedBy;
  }

  /** Must come before a search writes to the proof. Only the first call does anything. */
  synchronized void prepare(Task task) {
    if (!started) {
      started = true;
      boolean fits =
          Constant.REASONING_HEAP.intValue() * size(task.cnf()) < Runtime.getRuntime().maxMemory();
      boolean proving = task.proof().isRecording();
      countingOver = proving || !fits;
      breakingOver = countingOver || !task.settings().symmetry();
      if (proving && fits) {
        tryWithProof(task);
      }
      prepared = true;
    } else if (!prepared) {
      task.stop().check();
      throw new OutOfMemoryError("another thread left the proof unfinished");
    }
  }

  /** For the first thread: whether a promising symmetry is being worked on. */
  boolean isBreaking() {
    return breaking != null && breaking.isPromising();
  }

  /**
   * Goes on looking, and returns this call's work.
   *
   * @param runWork that of all methods, of which the search may have had little
   */
  long advance(Task task, long searchWork, long runWork) {
    if (task.thread() > 0 || runWork < delay) {
      return 0;
    }
    long before = countingWork + breakingWork;
    try {
      count(task, grant + (long) (Constant.COUNTING_SHARE.value() * searchWork));
      breakSymmetry(task, grant + (long) (Constant.BREAKING_SHARE.value() * runWork));
    } catch (OutOfMemoryError _) {
      counting = null;
      breaking = null;
      countingOver = true;
      breakingOver = true;
    }
    return countingWork + breakingWork - before;
  }

  private void count(Task task, long allowance) {
    Broken current = broken;
    Cnf cnf = current == null ? task.cnf() : current.cnf();
    long credit = allowance - countingWork;
    long setup = counting == null ? Constant.COUNTING_SETUP.intValue() * size(cnf) : 0;
    if (countingOver || credit < setup) {
      return;
    }
    long before = counting == null ? 0 : counting.work();
    HallSearch search = counting != null ? counting : new HallSearch(cnf, task.stop());
    search.run(before + Math.min(credit, LONGEST_TURN));
    countingWork += search.work() - before;
    countingOver = search.isOver();
    counting = countingOver ? null : search;
    if (search.isRefuted()) {
      refutedBy = "counting";
      breakingOver = true;
    }
  }

  /**
   * A promising symmetry is not held to the share. If breaking takes long, the searches get what it
   * has so far each time that its work has doubled.
   */
  private void breakSymmetry(Task task, long allowance) {
    long setup = Constant.BREAKING_SETUP.intValue() * size(task.cnf());
    if (breakingOver || (breaking == null && allowance < setup)) {
      return;
    }
    SymmetryBreaker breaker =
        breaking != null ? breaking : new SymmetryBreaker(task.cnf(), Proof.NONE, task.stop());
    long end = breaker.work() + LONGEST_TURN;
    while (!breaker.isOver()
        && breaker.work() < end
        && (breaker.work() < allowance || breaker.isPromising())) {
      breaker.step();
    }
    breakingWork = breaker.work();
    breakingOver = breaker.isOver();
    breaking = breakingOver ? null : breaker;
    if ((breakingOver || breakingWork > nextAdoption) && breaker.isWorthwhile()) {
      nextAdoption = 2 * breakingWork;
      adopt(breaker, task);
      counting = breakingOver ? null : counting;
      countingOver &= !breakingOver;
    }
  }

  private void adopt(SymmetryBreaker breaker, Task task) {
    task.meter().note("symmetry", breaker.orbits() + " orbits broken");
    if (breaker.isRefuted()) {
      refutedBy = "symmetry";
    } else {
      broken = new Broken(breaker.cnf(), breaker.projection(), new ClauseExchange());
    }
  }

  /** What a proof has been told cannot be taken back, so breaking has a dry run first. */
  private void tryWithProof(Task task) {
    long size = size(task.cnf());
    long wanted = Constant.PROOF_TRY.intValue() + Constant.PROOF_TRY_BY_SIZE.intValue() * size;
    long budget = Math.min(wanted, Constant.PROOF_TRY_LONGEST.intValue());
    if (Constant.COUNTING_SETUP.intValue() * size > budget) {
      task.proof().leftOut("counting arguments and symmetry breaking, on a formula this large");
      return;
    }
    countWithProof(task.cnf(), task, budget);
    if (refutedBy == null
        && task.settings().symmetry()
        && task.proof().allowsSubstitutions()
        && findsSymmetry(task, Constant.FINDING_TRIES.intValue() * budget)) {
      SymmetryBreaker breaker = new SymmetryBreaker(task.cnf(), task.proof(), task.stop());
      while (!breaker.isOver() && breaker.work() < Constant.BREAKING_TRIES.intValue() * budget) {
        breaker.step();
      }
      adopt(breaker, task);
      if (refutedBy == null) {
        countWithProof(breaker.cnf(), task, budget);
      }
    }
  }

  /** An easy formula is left to the search, whose proof a checker of unit propagation accepts. */
  private void countWithProof(Cnf cnf, Task task, long budget) {
    HallSearch search = new HallSearch(cnf, task.stop());
    search.run(budget);
    if (search.isRefuted()
        && new Cdcl(cnf).solve(delay / 2, task.stop()) == Cdcl.Status.UNKNOWN
        && search.prove(task.proof())) {
      refutedBy = "counting";
    }
  }

  private static boolean findsSymmetry(Task task, long budget) {
    SymmetryBreaker breaker = new SymmetryBreaker(task.cnf(), Proof.NONE, task.stop());
    while (!breaker.isOver() && !breaker.isWorthwhile() && breaker.work() < budget) {
      breaker.step();
    }
    return breaker.isWorthwhile();
  }

  /** A variable costs about as much as two literals, even if it is in no clause. */
  private static long size(Cnf cnf) {
    return cnf.size() + 2L * cnf.variables();
  }
}
