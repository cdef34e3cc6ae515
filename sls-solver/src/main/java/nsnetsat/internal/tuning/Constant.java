package nsnetsat.internal.tuning;

/**
 * The constants that steer the search: each one's value, where the value comes from, and its
 * meaning. None can change an answer, only the time to reach it. Hot loops copy them to fields.
 */
public enum Constant {
  // The network's planting priors. The signal-to-noise ratio (SNR) is defined in
  // PlantingPriors.Beliefs.
  PRIOR_LEADERS(4, Origin.JUDGEMENT, "the priors that are followed after screening, at least"),
  PRIOR_FAINTEST(0.04, Origin.JUDGEMENT, "the least SNR from which beliefs are seen to polarise"),
  PRIOR_NOISE(1, Origin.JUDGEMENT, "the typical deviation of the log-odds of a noisy start"),
  PRIOR_WEAKEST(0.82, Origin.JUDGEMENT, "the least strength of a prior in a noisy start"),
  PRIOR_STRONGEST(0.95, Origin.JUDGEMENT, "the greatest"),
  PRIOR_STALL(6, Origin.JUDGEMENT, "the rounds without gain that end a run"),
  PRIOR_SMALL_STALL(
      10, Origin.JUDGEMENT, "the same on a small formula; from noise, up to four times"),
  PRIOR_SURGE(1.25, Origin.JUDGEMENT, "a screening goes on if the SNR grows by this factor"),
  PRIOR_GROWTH(0.1, Origin.JUDGEMENT, "the SNR must grow by this share to count as gain"),
  PRIOR_PROGRESS(0.8, Origin.JUDGEMENT, "broken clauses must fall to this share to count as gain"),
  PRIOR_LEAP(0.25, Origin.JUDGEMENT, "and to this share in one round, to end a comparison"),
  PRIOR_SLICE(20, Origin.JUDGEMENT, "the work for each literal of a slice of repair"),
  PRIOR_TRUST(8, Origin.JUDGEMENT, "how much longer a slice is once beliefs are polarised"),
  PRIOR_HALF_LIFE(
      1e10, Origin.JUDGEMENT, "the work beyond four trials that halves the progress score"),

  // A walker's restarts, at Luby multiples of a unit.
  RESTART_UNIT(4096, Origin.JUDGEMENT, "the flips of a restart's unit, for each variable"),
  RESTART_LEAST(1 << 18, Origin.SPARROW, "the fewest flips of that unit"),

  // Sparrow, for clauses of up to 3 literals, up to 5, and more.
  SPARROW_C1_3(2.15, Origin.SPARROW, "each unit of lost score divides a variable's chance by this"),
  SPARROW_C1_5(2.85, Origin.SPARROW, "the same for clauses of 4 and 5 literals"),
  SPARROW_C1_7(6.5, Origin.SPARROW, "the same for longer clauses"),
  SPARROW_C2(4, Origin.SPARROW, "the exponent of a variable's age"),
  SPARROW_C3_3(100_000, Origin.SPARROW, "the age in flips that doubles a variable's chance"),
  SPARROW_C3_5(75_000, Origin.SPARROW, "the same for clauses of 4 and 5 literals"),
  SPARROW_C3_7(100_000, Origin.SPARROW, "the same for longer clauses"),
  SPARROW_SMOOTH_3(0.347, Origin.SPARROW, "the chance that weights are lowered, not raised"),
  SPARROW_SMOOTH_5(1, Origin.SPARROW, "the same for clauses of 4 and 5 literals"),
  SPARROW_SMOOTH_7(0.83, Origin.SPARROW, "the same for longer clauses"),

  // probSAT: the weight of a flip that breaks b clauses.
  PROBSAT_3(2.06, Origin.PROBSAT, "in 3-SAT a flip that breaks b clauses weighs (offset+b)^-this"),
  PROBSAT_OFFSET(0.9, Origin.PROBSAT, "that offset"),
  PROBSAT_4(2.85, Origin.PROBSAT, "in 4-SAT it weighs this^-b"),
  PROBSAT_5(3.7, Origin.PROBSAT, "the same in 5-SAT"),
  PROBSAT_6(5.1, Origin.PROBSAT, "the same in 6-SAT"),
  PROBSAT_7(5.4, Origin.PROBSAT, "the same for longer clauses"),

  // DDFW. Weights are in units of a clause's initial weight.
  DDFW_FIRST_GIFT(0.245, Origin.DDFW, "the weight that a clause of the initial weight gives"),
  DDFW_FIXED_GIFT(0.1, Origin.DDFW, "the weight that any other clause gives, besides a share"),
  DDFW_GIFT_SHARE(0.105, Origin.DDFW, "that share of its own weight"),
  DDFW_RANDOM_DONOR(0.186, Origin.DDFW, "the chance that a random clause gives, not a neighbour"),

  // One try of reinforcement. GainControl defines the polarisation.
  GAIN_PROPORTIONAL(0.4, Origin.TRIALS, "the gain for each unit by which polarisation lags"),
  GAIN_INTEGRAL(0.1, Origin.TRIALS, "what each such unit adds to the gain for good, each sweep"),
  GAIN_FIRST(0.08, Origin.TRIALS, "the gain at which steering starts"),
  GAIN_CURVE(0.6, Origin.TRIALS, "the polarisation follows the share of sweeps done to this power"),
  GAIN_UNDECIDED(0.18, Origin.TRIALS, "1 minus the polarisation at which steering ends"),
  GAIN_TAIL(0.12, Origin.TRIALS, "the share of the sweeps that then settle the free variables"),
  GAIN_FINAL(0.7, Origin.TRIALS, "the gain of the last sweep"),
  GAIN_WARM_UP(7, Origin.TRIALS, "the first sweeps, which have no gain"),
  RHO_GAP(0.04, Origin.TRIALS, "1 minus rho in 3-SAT"),
  RHO_SLOPE(0.11, Origin.TRIALS, "what each further literal of a typical clause takes from rho"),
  RHO_WARM_UP(0.06, Origin.TRIALS, "how much lower rho is in the first half of the warm-up"),
  RHO_LEAST(0.45, Origin.TRIALS, "rho for very long clauses"),
  RHO_VARIATION(0.15, Origin.TRIALS, "the most by which a later try lowers rho"),
  SEED_TRUST(0.03, Origin.TRIALS, "the share of the initial log-odds that acts as a field"),

  // Guided repair. GuidedRepair defines the cost.
  REPAIR_LARGE(15_000, Origin.JUDGEMENT, "the variables from which guided repair is used"),
  REPAIR_SLICE(4, Origin.JUDGEMENT, "the work of the first slice of repair, for each literal"),
  REPAIR_NOISE(0.3, Origin.JUDGEMENT, "the share by which a cost is raised at random, at most"),
  REPAIR_FLIPS(
      50, Origin.JUDGEMENT, "the flips that an attempt may make, besides those for its cost"),
  REPAIR_OVERRUN(3, Origin.JUDGEMENT, "those are this many times the cost"),

  // The tries of reinforcement. TryPlan defines the slack.
  REACH_2(0.415, Origin.TRIALS, "the load up to which slow tries solve large 2-SAT"),
  REACH_3(0.8226, Origin.TRIALS, "the same for 3-SAT"),
  REACH_4(0.912, Origin.TRIALS, "the same for 4-SAT"),
  REACH_5(0.939, Origin.TRIALS, "the same for 5-SAT"),
  REACH_6(0.93, Origin.TRIALS, "the same for 6-SAT"),
  REACH_7(0.894, Origin.TRIALS, "the same for 7-SAT"),
  TRY_BASE(20, Origin.TRIALS, "the sweeps of a first try, besides those for its slack"),
  TRY_SLACK(1.6, Origin.TRIALS, "those are this over the slack"),
  TRY_ROOT(3, Origin.TRIALS, "the most sweeps of a first try, over the root of the variables"),
  TRY_SHORTEST(30, Origin.TRIALS, "the fewest sweeps of a first try"),
  TRY_LONGEST_FIRST(300, Origin.TRIALS, "the most sweeps of a first try"),
  TRY_TOO_FAST(5, Origin.TRIALS, "the clauses left from which the next try is twice as long"),
  TRY_LUCK(30, Origin.TRIALS, "a later try's noise in bits, times the root of the variables"),
  TRY_MOST_LUCK(2, Origin.TRIALS, "the most noise, and the most work of repair over a try's"),
  TRY_REPAIR(0.5, Origin.TRIALS, "the least work of repair over a try's"),
  SWEEP_SHARE(1.5e6, Origin.TRIALS, "the literals of a sweep that pay for one more thread"),

  // The schedule. Work is in units of about a nanosecond.
  STRUCTURED_HEAD_START(1e8, Origin.JUDGEMENT, "the complete search's work before any other's"),
  CIRCUIT_HEAD_START(1e10, Origin.JUDGEMENT, "the same on a circuit"),
  STRUCTURED_WORK(600, Origin.JUDGEMENT, "more for each literal, to reach a first simplification"),
  CIRCUIT_WORK(10_000, Origin.JUDGEMENT, "the same on a circuit"),
  WITHOUT_WALKS(0.25, Origin.JUDGEMENT, "the share of a head start where trail walks seldom pay"),
  NAMED_NETWORK(55, Origin.JUDGEMENT, "the least prior weight of a network that the user names"),
  PLUGIN_WALKS(0.28, Origin.JUDGEMENT, "scales walks on structure where no progress score does"),
  OPENING_SLICE(15, Origin.JUDGEMENT, "the work of a slice of the opening walk, for each literal"),
  OPENING_GAIN(0.6, Origin.JUDGEMENT, "the opening ends when a slice leaves more of the clauses"),
  LEAST_SHARE(0.015, Origin.JUDGEMENT, "the floor under each method's share of the work"),
  TRIAL_SHARE(0.08, Origin.JUDGEMENT, "the floor until the method has had its trial"),
  WALK_TRIAL(200, Origin.JUDGEMENT, "the work of a walker's trial, for each literal"),
  LEARNING_TRIAL(150, Origin.JUDGEMENT, "the work of the complete search's, for each literal"),
  NEAR_MISS(
      10, Origin.JUDGEMENT, "the unsatisfied clauses at which a method's progress is a quarter"),
  FLOOR_TIES(0.05, Origin.JUDGEMENT, "the share of flips at its record that halves a walker's"),
  WALK_STALL(1e10, Origin.JUDGEMENT, "the work without a new record that halves it too"),
  POOR_GLUE(14, Origin.JUDGEMENT, "the average glue that halves the complete search's"),
  GOOD_SHRINKAGE(
      0.2, Origin.JUDGEMENT, "the variables to lose as its work doubles, for full progress"),
  STRUCTURED_HALF_LIFE(
      3e10, Origin.JUDGEMENT, "the work that halves an incomplete method's weight"),
  RANDOM_HALF_LIFE(1e8, Origin.JUDGEMENT, "the same on a random formula, times its size^5"),
  PLANTED_HALF_LIFE(1e9, Origin.JUDGEMENT, "the least such work where a model must be planted"),
  DECISIVE_BITS(4, Origin.JUDGEMENT, "the bits past the threshold from which a model is unlikely"),
  LEANING(4, Origin.JUDGEMENT, "the factor by which --sat, or being an odd thread, favours walks"),
  TRAIL_WALK_SHARE(0.06, Origin.JUDGEMENT, "walks from the trail, as a share of clause learning"),
  NARROWING(0.05, Origin.JUDGEMENT, "the share of variables to fix before walkers start anew"),
  UNKNOWN_PROGRESS(0.5, Origin.JUDGEMENT, "the progress score of a method that cannot tell yet"),
  NO_SIGNAL(0.02, Origin.JUDGEMENT, "the network's, where messages agree no more than by chance"),
  NETWORK_TRIAL(64, Origin.JUDGEMENT, "its trial's rounds, to screen all priors and follow one"),
  LITERAL_ROUNDS(450_000, Origin.JUDGEMENT, "the most default rounds of marginals, times literals"),

  // The kinds of formula that the schedule tells apart. Features defines the statistics.
  FEW_VARIABLES(1000, Origin.JUDGEMENT, "inference and a walk are cheap below these variables"),
  FEW_LITERALS(20_000, Origin.JUDGEMENT, "and these literals"),
  RANDOM_DISPERSION(0.2, Origin.JUDGEMENT, "how far simplification may move dispersion from 1"),
  RANDOM_BINARIES(0.4, Origin.JUDGEMENT, "a random formula has less than this share of binaries"),
  LARGE_3SAT(1500, Origin.JUDGEMENT, "the variables from which reinforcement beats a walk"),
  LARGE_KSAT(300, Origin.JUDGEMENT, "the same for longer clauses"),
  WALKS_REACH(0.75, Origin.JUDGEMENT, "the load up to which walks are short: ratio 3.9 in 3-SAT"),
  // Most circuits have a gate share over 0.8, and most colourings and designs have 0.
  CIRCUIT_GATES(0.25, Origin.JUDGEMENT, "the least gate share of a circuit"),
  ALL_GATES(0.9, Origin.JUDGEMENT, "the same with degrees that look random, as of parities"),

  // Counting arguments and symmetry breaking. SharedFormula defines the size. Breaking mostly ends
  // after one step, and counting seldom does.
  REASONING_DELAY(2e8, Origin.JUDGEMENT, "the work before them, as loading them slows a short run"),
  REASONING_HEAP(200, Origin.JUDGEMENT, "the bytes of heap that both need, for each unit of size"),
  COUNTING_SHARE(0.01, Origin.JUDGEMENT, "counting arguments, as a share of clause learning"),
  COUNTING_SETUP(30, Origin.JUDGEMENT, "their work before a useful step, for each unit of size"),
  BREAKING_SHARE(0.025, Origin.JUDGEMENT, "symmetry breaking, as a share of all work"),
  BREAKING_SETUP(200, Origin.JUDGEMENT, "its work before a useful step, for each unit of size"),
  PROOF_TRY(1e7, Origin.JUDGEMENT, "the work of the single try before a proof"),
  PROOF_TRY_BY_SIZE(100, Origin.JUDGEMENT, "more for each unit of size"),
  PROOF_TRY_LONGEST(5e8, Origin.JUDGEMENT, "the most work of that try"),
  FINDING_TRIES(10, Origin.JUDGEMENT, "the tries that an SR proof gets to find a symmetry"),
  BREAKING_TRIES(200, Origin.JUDGEMENT, "and to break those that there are"),

  // The complete search. Intervals are in conflicts, and Kissat's option is named in brackets.
  SCORE_DECAY(0.95, Origin.KISSAT, "scores fade by this factor with each conflict [decay]"),
  FAST_WINDOW(33, Origin.KISSAT, "the conflicts in the fast moving average of glue [emafast]"),
  SLOW_WINDOW(100_000, Origin.KISSAT, "those in the slow one [emaslow]"),
  RESTART_MARGIN(1.1, Origin.KISSAT, "their ratio at which focused mode restarts [restartmargin]"),
  RELUCTANT_PERIOD(1024, Origin.KISSAT, "the unit of stable mode's restarts [reluctantint]"),
  RELUCTANT_LIMIT(1024, Origin.KISSAT, "the most units between two of them [reluctantlim]"),
  MODE_INTERVAL(1000, Origin.KISSAT, "of focused mode; grows with n log^4 n [modeint]"),
  REPHASE_INTERVAL(1000, Origin.KISSAT, "of rephasing; grows with n log^3 n [rephaseint]"),
  REDUCE_INTERVAL(1000, Origin.KISSAT, "of reduction; grows with the root of n [reduceint]"),
  REDUCE_FIRST(0.5, Origin.KISSAT, "the share of unprotected clauses removed at first [reducelow]"),
  REDUCE_LAST(0.9, Origin.KISSAT, "the share to which that rises [reducehigh]"),
  TIER1_USES(0.5, Origin.KISSAT, "the first tier's share of all uses of clauses [tier1relative]"),
  TIER2_USES(0.9, Origin.KISSAT, "that of the first two tiers [tier2relative]"),
  TIER1_GLUE(2, Origin.KISSAT, "the first tier's glue until uses have been counted [tier1]"),
  TIER2_GLUE(6, Origin.KISSAT, "the second's [tier2]"),
  REASON_BUMP_RATE(10, Origin.KISSAT, "fewer decisions a conflict bump reasons [bumpreasonsrate]"),
  REASON_BUMP_LIMIT(10, Origin.KISSAT, "if bumps grow by this factor at most [bumpreasonslimit]"),
  MINIMIZE_DEPTH(200, Origin.JUDGEMENT, "how deep minimisation goes; low, for Java's small stacks"),
  SHARED_GLUE(6, Origin.JUDGEMENT, "threads share a clause of at most this glue"),
  SHARED_SIZE(8, Origin.JUDGEMENT, "or of at most this size"),
  FEW_THREADS(4, Origin.JUDGEMENT, "more threads halve that glue, or each would drown in imports"),

  // When it simplifies. Efforts are shares of the search's own work. Intervals also grow with
  // density, where Kissat takes the clauses. The waits are about what a round costs, so that rounds
  // at most double an easy run.
  PROBE_INTERVAL(100, Origin.KISSAT, "of probing; grows with n log^3 n, not n log n [probeint]"),
  ELIMINATE_INTERVAL(500, Origin.KISSAT, "of elimination; grows with n log^2 n [eliminateint]"),
  FIRST_WAIT(25, Origin.JUDGEMENT, "the search before a first round, for each word of clauses"),
  LATER_WAIT(100, Origin.JUDGEMENT, "the same before each later round"),
  FIXED_WORDS(400_000, Origin.JUDGEMENT, "the words that any round counts, as Java compiles it"),
  // Congruence closure precedes the first reduction, which applies the search's units to the
  // clauses. A gate that is lost so in one copy of a circuit parts all that follow it.
  CLOSURE_DEADLINE(REDUCE_INTERVAL.value - 100, Origin.JUDGEMENT, "the latest first closure"),
  EXTENSION_DELAY(20_000, Origin.JUDGEMENT, "new variables wait, so an easy proof has no RAT step"),
  LEAST_EFFORT(1e8, Origin.JUDGEMENT, "efforts are shares of at least this: a tenth of a second"),
  PASS_ALLOWANCE(100, Origin.JUDGEMENT, "the further work of a whole pass, for each word"),
  PROBE_EFFORT(0.02, Origin.KISSAT, "the effort of failed literals [backboneeffort]"),
  VIVIFY_EFFORT(0.1, Origin.KISSAT, "that of vivification [vivifyeffort]"),
  SWEEP_EFFORT(0.1, Origin.KISSAT, "that of sweeping [sweepeffort]"),
  FACTOR_EFFORT(0.05, Origin.KISSAT, "that of factoring [factoreffort]"),
  ELIMINATE_EFFORT(0.1, Origin.KISSAT, "that of elimination [eliminateeffort]"),
  PARITY_EFFORT(0.05, Origin.JUDGEMENT, "that of Gaussian elimination"),
  PURE_PARITY_EFFORT(10, Origin.JUDGEMENT, "the same on pure parities, which defeat the search"),
  PURE_PARITIES(0.9, Origin.JUDGEMENT, "the share of the clauses from which parities are pure"),
  SWEEP_REWARD(2, Origin.JUDGEMENT, "sweeping earns this times the share that it removes"),
  FACTOR_REWARD(1000, Origin.JUDGEMENT, "the work that factoring earns with each clause saved"),
  FACTOR_DELAY(3, Origin.JUDGEMENT, "it needs under 10^(this + rounds of elimination) variables"),
  EARLY_FACTORING(0.2, Origin.JUDGEMENT, "it precedes elimination if it saves this share"),

  // How far it simplifies.
  SUBSTITUTE_ROUNDS(4, Origin.JUDGEMENT, "the most rounds of substitution in a row"),
  ELIMINATE_GROWTH(16, Origin.KISSAT, "the most clauses that one variable adds [eliminatebound]"),
  ELIMINATE_OCCURRENCES(2000, Origin.KISSAT, "the most clauses that it is in [eliminateocclim]"),
  RESOLVENT_SIZE(100, Origin.KISSAT, "the longest resolvent [eliminateclslim]"),
  SUBSUME_SIZE(1000, Origin.KISSAT, "the longest clause in subsumption [subsumeclslim]"),
  SWEEP_DEPTH(2, Origin.KISSAT, "the first depth of an environment in sweeping [sweepdepth]"),
  SWEEP_VARIABLES(256, Origin.KISSAT, "its most variables, at first [sweepvars]"),
  SWEEP_CLAUSES(1024, Origin.KISSAT, "its most clauses, at first [sweepclauses]"),
  FACTOR_SIZE(5, Origin.KISSAT, "the longest clause that is factored [factorsize]"),
  GATE_SIZE(5, Origin.KISSAT, "the longest clause of a gate, AND apart [congruencexorarity + 1]"),
  PARITY_SIZE(12, Origin.JUDGEMENT, "the most variables of an equation in Gaussian elimination"),
  // Each takes some new variables, and drat-trim's time grows with the square of their number.
  PARITY_PROOF_TERMS(1000, Origin.JUDGEMENT, "the equations that a proof adds up for short ones"),
  ;

  /** Where a value comes from. */
  public enum Origin {
    JUDGEMENT("set by judgement"),
    TRIALS("chosen from runs on generated formulas, which no command repeats"),
    SPARROW("the solver Sparrow 2014's (Balint and Fröhlich)"),
    PROBSAT("probSAT's (Balint and Schöning, SAT 2012)"),
    KISSAT("Kissat 4.0.4's (Biere and others, SAT Competition 2024)"),
    DDFW("nsnet-train constants --tune ddfw --generations 16");

    private final String text;

    Origin(String text) {
      this.text = text;
    }

    public String text() {
      return text;
    }
  }

  private final double value;
  private final Origin origin;
  private final String meaning;

  Constant(double value, Origin origin, String meaning) {
    this.value = value;
    this.origin = origin;
    this.meaning = meaning;
  }

  public double value() {
    return value;
  }

  public int intValue() {
    return (int) value;
  }

  public Origin origin() {
    return origin;
  }

  public String meaning() {
    return meaning;
  }
}
