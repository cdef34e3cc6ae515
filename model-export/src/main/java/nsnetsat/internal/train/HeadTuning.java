package nsnetsat.internal.train;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import nsnetsat.internal.bench.report.PairedInterval;
import nsnetsat.internal.branching.BranchingHead;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.display.ProgressMeter;
import nsnetsat.internal.export.OnnxExport;
import nsnetsat.internal.onnx.NetworkFile;

/** The stages of {@code tune} for a family that the complete search answers. */
final class HeadTuning {
  private static final double ADMITTED_BY = 0.12;
  private static final double STEPS_BY = 0.67;
  private static final int MOST_STEPS = 50_000;
  private static final int SECONDS_BETWEEN_CHECKPOINTS = 5;

  private final TuneRun run;
  private final NetworkFile parent;
  private final HeadTrainer trainer;
  private int formulas;
  private long savedAt;

  HeadTuning(TuneRun run, NetworkFile parent) {
    this.run = run;
    this.parent = parent;
    BranchingHead start = parent.branchingHead().orElse(BranchingHead.NEUTRAL);
    trainer = new HeadTrainer(start, Runtime.getRuntime().availableProcessors(), run.seed());
  }

  /** The parent with a branching head, which is neutral if a comparison shows no clear saving. */
  byte[] tuned(List<Cnf> family) throws IOException {
    formulas = trainer.admit(family, run.until(ADMITTED_BY), run.until(STEPS_BY));
    if (formulas == 0) {
      run.report(
          "branching: not trained, since no formula is solved quickly enough. Add smaller ones, which"
              + " take under a second, or raise --minutes");
      return export(BranchingHead.NEUTRAL);
    }
    run.report("branching: training on " + formulas + " of " + family.size() + " formulas");
    HeadTrainer.Heads heads = train(run.until(STEPS_BY));
    return export(better(heads.factorsOnly(), heads.whole()));
  }

  /** The head that saves more work, or the neutral one if that saving is not clear. */
  private BranchingHead better(BranchingHead factorsOnly, BranchingHead whole) throws IOException {
    List<PairedInterval> gains =
        trainer.gains(List.of(factorsOnly, whole), run.until(TuneRun.TRAINED_BY));
    if (gains.get(0).pairs() == 0) {
      run.report("branching: no time to compare the head with none; only the verdict judges it");
      return whole;
    }
    boolean weightsHelp = gains.get(1).mean() >= gains.get(0).mean();
    PairedInterval gain = gains.get(weightsHelp ? 1 : 0);
    boolean helps = (gain.exists() ? gain.low() : gain.mean()) > 0;
    run.report(
        String.format(
            Locale.ROOT,
            "branching: after %d steps, the work falls %.2f times by the settings alone, and %.2f"
                + " times with weights, over %d runs; kept %s",
            trainer.steps(),
            Math.exp(gains.get(0).mean()),
            Math.exp(gains.get(1).mean()),
            gain.pairs(),
            !helps ? "neither" : weightsHelp ? "both" : "the settings"));
    return !helps ? BranchingHead.NEUTRAL : weightsHelp ? whole : factorsOnly;
  }

  private HeadTrainer.Heads train(Duration time) throws IOException {
    long start = System.nanoTime();
    long total = Math.max(time.toSeconds(), 1);
    try (ProgressMeter meter = new ProgressMeter("branching, seconds", total, run.console())) {
      return trainer.train(
          time,
          MOST_STEPS,
          head -> {
            long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
            meter.stepTo(Math.min(seconds, total));
            if (seconds >= savedAt + SECONDS_BETWEEN_CHECKPOINTS) {
              savedAt = seconds;
              run.save(export(head));
            }
          });
    }
  }

  private byte[] export(BranchingHead head) {
    String tuning =
        String.format(
            Locale.ROOT,
            "--seed %d; the branching head on %d formulas; %d steps",
            run.seed(),
            formulas,
            trainer.steps());
    return OnnxExport.withMetadata(
        parent.bytes(),
        Map.of(
            NetworkFile.BRANCHING_KEY,
            head.toString(),
            NetworkFile.RECIPE_KEY,
            Trained.recipeAfter(parent.recipe(), tuning)));
  }
}
