package nsnetsat.internal.bench.compare;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import nsnetsat.internal.bench.experiment.Experiment.PlannedRun;
import nsnetsat.internal.bench.experiment.Instance;
import nsnetsat.internal.bench.experiment.Machine;
import nsnetsat.internal.bench.experiment.ResultStore;
import nsnetsat.internal.bench.experiment.RunRecord;
import nsnetsat.internal.bench.experiment.RunRecord.Status;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.estimation.Estimator;
import nsnetsat.internal.marginals.Network;
import nsnetsat.internal.progress.Listener;

/** The paper's experiment in this process: the same Sparrow and seeds from each initialisation. */
public final class Comparison implements AutoCloseable {
  private record Job(Cnf formula, List<PlannedRun> runs) {}

  private final Map<String, Contender> contenders = new HashMap<>();
  private final Consumer<String> warnings;
  private String manner = "in one process, on one thread";

  /** Loads the network if a recipe needs it, so that a bad one is refused before any run. */
  public Comparison(List<SparrowStart> recipes, Consumer<String> warnings) {
    this.warnings = warnings;
    Listener listener =
        new Listener() {
          @Override
          public void device(String name, String reason) {
            manner += ", the network on " + name;
          }
        };
    recipes.forEach(recipe -> contenders.put(recipe.name(), new Contender(recipe, listener)));
  }

  /** Makes the missing runs. */
  public void run(ResultStore store) throws IOException {
    Map<Instance, List<PlannedRun>> pending =
        store.pending().stream()
            .collect(
                Collectors.groupingBy(
                    PlannedRun::instance, LinkedHashMap::new, Collectors.toList()));
    if (!pending.isEmpty()) {
      store.folder().noteMachine(manner);
    }
    List<Job> batch = new ArrayList<>();
    long size = 0;
    int full =
        contenders.values().stream().mapToInt(one -> one.estimator.batchSize()).max().orElse(0);
    for (Map.Entry<Instance, List<PlannedRun>> runs : pending.entrySet()) {
      Cnf formula = runs.getKey().read(shownAtTheStart -> {}).normalized();
      batch.add(new Job(formula, runs.getValue()));
      size += Network.size(formula);
      if (size >= full) {
        run(batch, store);
        batch.clear();
        size = 0;
      }
    }
    run(batch, store);
  }

  private void run(List<Job> batch, ResultStore store) throws IOException {
    List<Cnf> formulas = batch.stream().map(Job::formula).toList();
    contenders.values().forEach(contender -> contender.prepare(formulas));
    for (Job job : batch) {
      for (PlannedRun task : job.runs()) {
        Contender contender = Objects.requireNonNull(contenders.get(task.solver().name()));
        store.add(List.of(contender.run(task, job.formula())));
        contender.estimator.takeWarnings().forEach(warnings);
      }
    }
  }

  @Override
  public void close() {
    contenders.values().forEach(contender -> contender.estimator.close());
  }

  /**
   * Makes the runs of one recipe. Marginals that no seed affects are computed once a formula, and
   * every run is charged their full time. Formulas in a batch share its time by their sizes.
   */
  private static final class Contender {
    private record Estimate(double[] marginals, long nanos) {}

    private final SparrowStart recipe;
    private final Estimator estimator;
    private final IdentityHashMap<Cnf, Estimate> estimates = new IdentityHashMap<>();

    Contender(SparrowStart recipe, Listener listener) {
      this.recipe = recipe;
      estimator = Estimator.open(recipe.settings(0), listener);
    }

    /** Announces the next formulas, which a network that gains by it takes together. */
    void prepare(List<Cnf> formulas) {
      estimates.clear();
      if (estimator.batchSize() == 0) {
        return;
      }
      long start = System.nanoTime();
      List<double[]> marginals = estimator.marginals(formulas, recipe.rounds(), Stop.NEVER);
      double nanos = (double) (System.nanoTime() - start);
      double size = Math.max(1, formulas.stream().mapToLong(Network::size).sum());
      for (int f = 0; f < formulas.size(); f++) {
        long share = Math.round(nanos * Network.size(formulas.get(f)) / size);
        estimates.put(formulas.get(f), new Estimate(marginals.get(f), share));
      }
    }

    /** The formula is normalized, and is the same object in all runs on it. */
    RunRecord run(PlannedRun task, Cnf formula) {
      Estimate estimate = estimate(formula, task.seed());
      long start = System.nanoTime();
      SparrowRun run =
          SparrowRun.of(
              formula, estimate.marginals(), recipe.maxFlips(), recipe.smoothing(), task.seed());
      double seconds = (estimate.nanos() + (System.nanoTime() - start)) / 1e9;
      return new RunRecord(
          task.key(),
          run.status(),
          new RunRecord.Cost(seconds, run.flips(), null, null),
          run.initialUnsatisfied(),
          null,
          run.status() == Status.SAT,
          Machine.HOST,
          "",
          "");
    }

    private Estimate estimate(Cnf formula, long seed) {
      if (recipe.init().searches()) {
        try (Estimator seeded = Estimator.open(recipe.settings(seed), Listener.SILENT)) {
          return time(seeded, formula);
        }
      }
      return estimates.computeIfAbsent(formula, each -> time(estimator, each));
    }

    private Estimate time(Estimator source, Cnf formula) {
      long start = System.nanoTime();
      double[] marginals = source.marginals(formula, recipe.rounds(), Stop.NEVER);
      return new Estimate(marginals, System.nanoTime() - start);
    }
  }
}
