package nsnetsat.internal.cdcl.simplify;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Queue;
import java.util.SplittableRandom;
import nsnetsat.internal.cdcl.store.Arena;
import nsnetsat.internal.cdcl.store.Database;
import nsnetsat.internal.cdcl.store.Delay;
import nsnetsat.internal.cdcl.store.Propagation;
import nsnetsat.internal.cdcl.store.Ticks;
import nsnetsat.internal.cdcl.store.VariableFlags;
import nsnetsat.internal.tuning.Constant;
import nsnetsat.internal.tuning.Pacing;

/**
 * Decides which simplification runs when, and for how long (Järvisalo, Heule and Biere, IJCAR
 * 2012). Rounds come at growing intervals. Each is a list of steps, and the search may pause
 * between them. A step starts at the root with all units propagated.
 */
public final class Inprocessing {
  /** What simplification needs of the search that it interrupts. */
  public interface Host {
    /** The highest glue in the first tier of learned clauses. */
    int tier1();

    int tier2();

    /** Learns a unit from a conflict on the first level, and returns to the root. */
    void learnUnit(int conflict);

    int newVariable();

    /** Has the variables from this one on decided last. */
    void demoteFrom(int variable);
  }

  private enum Step {
    LUCKY,
    PARITIES,
    CONGRUENCE,
    SUBSTITUTE,
    PROBE,
    SWEEP,
    ADD_VARIABLES,
    VIVIFY_TIER1,
    VIVIFY_TIER2,
    VIVIFY_TIER3,
    VIVIFY_IRREDUNDANT,
    ELIMINATE,
    ELIMINATE_AGAIN
  }

  private static final Step[] OPENING = {
    Step.CONGRUENCE,
    Step.SUBSTITUTE,
    Step.PARITIES,
    Step.PROBE,
    Step.SWEEP,
    Step.ADD_VARIABLES,
    Step.ELIMINATE,
    Step.LUCKY
  };

  private static final Step[] PROBING = {
    Step.CONGRUENCE,
    Step.SUBSTITUTE,
    Step.PARITIES,
    Step.PROBE,
    Step.VIVIFY_TIER1,
    Step.VIVIFY_TIER2,
    Step.VIVIFY_TIER3,
    Step.VIVIFY_IRREDUNDANT,
    Step.SWEEP,
    Step.ADD_VARIABLES
  };

  private final Database database;
  private final Ticks ticks;
  private final Propagation propagation;
  private final Host search;
  private final SplittableRandom random;
  private final Pacing pacing;
  private final boolean enabled;
  private final boolean mayAddVariables;
  private final Queue<Step> agenda = new ArrayDeque<>();
  private final Delay congruence = new Delay();
  private final Delay sweeping = new Delay();
  private final Delay factoring = new Delay();
  private final Delay solving = new Delay();
  private final FailedLiterals failedLiterals;
  private final Parities parities;

  /** The work of all steps so far, and of the search up to the last round of each kind. */
  private long spent;

  private long searchedAtProbing;
  private long searchedAtElimination;

  /** The search's work that the present round's efforts are shares of. */
  private long reference;

  private long quietUntil = Long.MAX_VALUE;

  /** Whether the first congruence closure has been planned. It comes before all rounds. */
  private boolean closed;

  private long probings;
  private long eliminations;
  private long probingDue;
  private long eliminationDue;
  private int growth;
  private int completeSweeps;

  /** Whether elimination waits, as it would destroy the products that factoring is waiting for. */
  private boolean factoringFirst;

  private boolean unguided;

  public Inprocessing(
      Database database,
      Propagation propagation,
      Host search,
      SplittableRandom random,
      Pacing pacing,
      boolean enabled,
      boolean mayAddVariables) {
    this.database = database;
    this.propagation = propagation;
    this.search = search;
    this.random = random;
    this.pacing = pacing;
    this.enabled = enabled;
    this.mayAddVariables = mayAddVariables;
    ticks = database.ticks;
    failedLiterals = new FailedLiterals(database, propagation, search::learnUnit);
    parities = new Parities(database, propagation);
    agenda.add(Step.LUCKY);
  }

  /** All work but that of inprocessing. */
  public long searchWork() {
    return ticks.count - spent;
  }

  public boolean isDue(long conflicts) {
    return enabled
        && (!agenda.isEmpty()
            || (!closed && conflicts >= Constant.CLOSURE_DEADLINE.intValue())
            || (conflicts >= Math.min(probingDue, eliminationDue) && searchWork() >= quietUntil));
  }

  /**
   * Takes one step.
   *
   * @param unguided whether any model will do, so that a lucky one may be left on the trail
   */
  public void step(long conflicts, boolean unguided) {
    if (agenda.isEmpty()) {
      plan(conflicts);
    }
    assert database.assignment.level == 0;
    this.unguided = unguided;
    long before = ticks.count;
    Step step = agenda.remove();
    if (step != Step.LUCKY || unguided) {
      take(step, conflicts);
    }
    assert database.refuted || countClauses() == database.irredundant;
    spent += ticks.count - before;
    quietUntil = searchWork() + pacing.waitFor(words(), !closed);
  }

  /** Applies units, equivalences and pure literals. */
  public void simplifyCheaply() {
    substitute();
    if (propagation.propagateUnits() && !ticks.isStopped()) {
      database.detach();
      new VariableElimination(database, VariableElimination.NO_RESOLVENTS).run(Long.MAX_VALUE);
      database.attach();
      database.flags.renew(VariableFlags.ELIMINATING);
    }
    database.proveUnits();
  }

  private void plan(long conflicts) {
    if (!closed) {
      closed = true;
      reference = pacing.reference(searchWork());
      Collections.addAll(agenda, Step.CONGRUENCE, Step.SUBSTITUTE);
      return;
    }
    boolean opening = probings == 0;
    boolean probing = probingDue <= eliminationDue;
    long since = probing ? searchedAtProbing : searchedAtElimination;
    reference = pacing.reference(searchWork() - since);
    if (probing) {
      Collections.addAll(agenda, opening ? OPENING : PROBING);
      searchedAtProbing = searchWork();
      probingDue = conflicts + interval(Constant.PROBE_INTERVAL, ++probings, 3);
    } else {
      Collections.addAll(agenda, Step.SUBSTITUTE, Step.ELIMINATE);
    }
    if (opening || !probing) {
      searchedAtElimination = searchWork();
      eliminationDue = conflicts + interval(Constant.ELIMINATE_INTERVAL, ++eliminations, 2);
    }
  }

  /** Rounds are rarer on a dense formula, where they cost more for each variable. */
  private long interval(Constant base, long round, int power) {
    double density = Math.log10(9 + database.irredundant / (1.0 + database.activeVariables()));
    return pacing.interval(
        base.value() * Pacing.growth(round, power) * (25 + 4.5 * density * density));
  }

  private void take(Step step, long conflicts) {
    switch (step) {
      case LUCKY -> new Lucky(database, propagation, search::learnUnit).run(allowance(0));
      case PARITIES -> solveParities();
      case CONGRUENCE -> closeCongruence();
      case SUBSTITUTE -> substitute();
      case PROBE -> failedLiterals.run(share(Constant.PROBE_EFFORT.value()));
      case SWEEP -> sweep();
      case ADD_VARIABLES -> addVariables(conflicts);
      case VIVIFY_TIER1 -> vivify(0, search.tier1(), 0.3);
      case VIVIFY_TIER2 -> vivify(search.tier1() + 1, search.tier2(), 0.3);
      case VIVIFY_TIER3 -> vivify(search.tier2() + 1, Integer.MAX_VALUE, 0.1);
      case VIVIFY_IRREDUNDANT -> vivify(Arena.IRREDUNDANT, Arena.IRREDUNDANT, 0.3);
      case ELIMINATE, ELIMINATE_AGAIN -> eliminate(step == Step.ELIMINATE);
    }
  }

  private void closeCongruence() {
    if (congruence.isReady()) {
      Circuit circuit = new Circuit(database, allowance(0));
      congruence.report(new Congruence(database, propagation, circuit).run());
    }
  }

  private void sweep() {
    if (sweeping.isReady()) {
      int active = database.activeVariables();
      Sweeping sweep = new Sweeping(database, propagation, random, completeSweeps);
      if (sweep.run(
          (long) (Constant.SWEEP_EFFORT.value() * reference),
          (long) (Constant.SWEEP_REWARD.value() * reference / (active + 1)))) {
        completeSweeps++;
        database.flags.renew(VariableFlags.SWEEPING);
      }
      substitute();
      sweeping.report(database.activeVariables() < active);
    }
  }

  /** Rewritten clauses show further equivalences. A round that finds few is the last. */
  private void substitute() {
    for (int round = 0;
        round < Constant.SUBSTITUTE_ROUNDS.intValue() && propagation.propagateUnits();
        round++) {
      int active = database.activeVariables();
      if (!new Substitution(database).run()
          || (round > 0 && active - database.activeVariables() < active / 100)) {
        return;
      }
    }
  }

  private void solveParities() {
    boolean provable = mayAddVariables || !database.proof.isRecording();
    if (!provable || parities.isWaiting() || !solving.isReady()) {
      return;
    }
    database.collect();
    if (propagation.propagateUnits()) {
      long work = allowance(Constant.PARITY_EFFORT.value()) - ticks.count;
      long pureWork = allowance(Constant.PURE_PARITY_EFFORT.value()) - ticks.count;
      boolean productive = parities.run(work, pureWork, unguided, random);
      solving.report(productive);
      if (productive && database.assignment.level == 0) {
        substitute();
      }
    }
  }

  /** Takes the steps that need new variables. */
  private void addVariables(long conflicts) {
    if (!mayAddVariables) {
      return;
    }
    boolean late = conflicts >= pacing.interval(Constant.EXTENSION_DELAY.value());
    if (isSmallEnoughToFactor() && !parities.hasProofVariables()) {
      if (late ? factoring.isReady() : probings == 1) {
        factor(late);
      }
    }
    if (late) {
      parities.conclude();
    }
  }

  /**
   * Early on, small products only hide a circuit's gates, and a proof does without new variables. A
   * new variable must save more clauses than elimination would spend to remove it.
   */
  private void factor(boolean late) {
    int before = database.flags.variables;
    database.detach();
    Factoring products = new Factoring(database, search::newVariable, growth + 1);
    boolean wanted =
        late
            || products.estimate(share(Constant.FACTOR_EFFORT.value()), random)
                >= Constant.EARLY_FACTORING.value() * database.irredundant;
    factoringFirst = wanted && !late && database.proof.isRecording();
    if (wanted && !factoringFirst) {
      products.run(share(Constant.FACTOR_EFFORT.value()));
      factoring.report(database.flags.variables > before);
    }
    database.attach();
    search.demoteFrom(before);
  }

  /** The more variables, the more rounds of elimination come first. */
  private boolean isSmallEnoughToFactor() {
    return Math.log10(database.activeVariables()) < Constant.FACTOR_DELAY.intValue() + eliminations;
  }

  private void vivify(int leastGlue, int mostGlue, double part) {
    new Vivifier(database, propagation)
        .run(leastGlue, mostGlue, share(part * Constant.VIVIFY_EFFORT.value()));
  }

  /** When no variable is left to try, the next round may let the formula grow more. */
  private void eliminate(boolean first) {
    if (factoringFirst) {
      return;
    }
    int before = database.flags.eliminated;
    database.detach();
    new Subsumption(database).run(allowance(Constant.ELIMINATE_EFFORT.value()));
    boolean complete =
        !ticks.isStopped()
            && new VariableElimination(database, growth)
                .run(allowance(Constant.ELIMINATE_EFFORT.value()));
    database.attach();
    if (first && database.flags.eliminated > before) {
      agenda.add(Step.ELIMINATE_AGAIN);
    } else if (complete && growth < Constant.ELIMINATE_GROWTH.intValue()) {
      growth = Math.max(1, 2 * growth);
      database.flags.renew(VariableFlags.ELIMINATING);
    }
  }

  /** For assertions: counts the irredundant clauses, and finds no eliminated variable in any. */
  private int countClauses() {
    Arena arena = database.arena;
    int halves = 0;
    for (int literal = 0; literal < 2 * database.flags.variables; literal++) {
      assert database.watches.binaries(literal) == 0 || !database.flags.isEliminated(literal >> 1);
      halves += database.watches.binaries(literal);
    }
    int longer = 0;
    for (int clause = Arena.FIRST; clause < arena.end; clause = arena.next(clause)) {
      for (int i = 0; i < arena.size(clause) && !arena.isGarbage(clause); i++) {
        assert !database.flags.isEliminated(arena.literal(clause, i) >> 1);
      }
      longer += arena.isIrredundant(clause) ? 1 : 0;
    }
    return halves / 2 + longer;
  }

  /** About the memory that the irredundant clauses and the variables take. */
  private long words() {
    return 6L * database.irredundant + 2L * database.flags.variables;
  }

  private long share(double effort) {
    return ticks.after((long) (effort * reference));
  }

  /** The limit for a technique that is of little use unless it sees the whole formula. */
  private long allowance(double effort) {
    return ticks.after((long) (effort * reference) + pacing.allowance(words()));
  }
}
