package nsnetsat.internal.train;

import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import nsnetsat.internal.data.Example;
import nsnetsat.internal.network.Architecture;
import nsnetsat.internal.network.PriorMixture;
import nsnetsat.internal.onnx.NetworkFile;
import nsnetsat.internal.torch.Torch;

/** The stages of {@code tune} for a family that local search or the planting priors answer. */
record NetworkTuning(TuneRun run, Torch torch) {
  private static final double LABELS_BY = 0.3;
  private static final double PRIORS_BY = 0.45;

  private static final int NEW_PRIORS = 3;
  private static final int PRIOR_STEPS = 400;
  private static final int MARGINAL_STEPS = 100_000;

  /** New priors are kept if they get no more of the variables wrong. Chance gets half. */
  private static final double MOST_WRONG = 0.3;

  /**
   * The parent with new planting priors and fine-tuned marginals.
   *
   * @param isResumed whether the parent is a checkpoint, which has its new priors
   */
  byte[] tuned(NetworkFile parent, boolean isResumed, TuneSet formulas, Solving solver)
      throws IOException {
    if (parent.branchingHead().isPresent()) {
      run.report(
          "branching: the head of " + parent.name() + " is left out, as it holds back walks");
    }
    TuneSet set =
        formulas.forMarginals(run::report).labelled(solver, run.until(LABELS_BY), run::report);
    Optional<Trained> priors = isResumed ? parent.priors().map(Trained::of) : priors(parent, set);
    run.save(Trained.of(parent).exportWith(priors));
    return marginals(Trained.of(parent), set).exportWith(priors);
  }

  /** The parent's, and new ones if they learn to find these formulas' models. */
  private Optional<Trained> priors(NetworkFile parent, TuneSet set) {
    Optional<Trained> old = parent.priors().map(Trained::of);
    Predicate<Example> labelled = each -> each.label() != null;
    Trained grown = parent.priors().map(Trained::of).orElseGet(Trained::noPriors);
    PriorMixture network = (PriorMixture) grown.network();
    if (!set.hasEnough(labelled) || !network.lengths().contains(0)) {
      run.report("hypotheses: none added, for lack of labels or of room");
      return old;
    }
    Configuration usual = Configuration.of(Architecture.HYPOTHESES);
    TrainingData data = set.data(labelled);
    Objective objective = new PriorObjective(network, usual.curriculum(), _ -> NEW_PRIORS, data);
    Trainer.Result result = train(grown, objective, usual, PRIOR_STEPS, run.until(PRIORS_BY));
    boolean useful = result.best().error() <= MOST_WRONG;
    run.report(
        "hypotheses: %s after %d steps, with %s"
            .formatted(useful ? "added" : "none added", result.steps(), result.best().summary()));
    return useful ? Optional.of(grown.after(recipe(data, result))) : old;
  }

  private Trained marginals(Trained parent, TuneSet set) {
    Configuration usual = Configuration.forTuning();
    TrainingData data = set.data(_ -> true);
    Objective objective =
        new MarginalObjective(
            parent.network(), usual.curriculum(), data.training(), data.validation());
    Trainer.Result result =
        train(parent, objective, usual, MARGINAL_STEPS, run.until(TuneRun.TRAINED_BY));
    run.report("marginals before: " + result.first().summary());
    run.report("marginals after " + result.steps() + " steps: " + result.best().summary());
    return parent.after(recipe(data, result));
  }

  private Trainer.Result train(
      Trained trained, Objective objective, Configuration usual, int steps, Duration time) {
    Schedule schedule =
        new Schedule(steps, usual.learningRate(), 0, usual.clipNorm(), true, steps, run.seed());
    return new Trainer(torch, trained.network().weights(), objective, schedule).runFor(time);
  }

  private String recipe(TrainingData data, Trainer.Result result) {
    return String.format(
        Locale.ROOT, "--seed %d; %s; %d steps", run.seed(), data.describe(), result.steps());
  }
}
