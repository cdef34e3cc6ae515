package nsnetsat.internal.bench.report;

import java.io.File;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nsnetsat.internal.bench.experiment.CrossCheck;
import nsnetsat.internal.bench.experiment.Experiment;
import nsnetsat.internal.bench.experiment.ExperimentFolder;
import nsnetsat.internal.bench.experiment.ResultsCsv;
import nsnetsat.internal.bench.experiment.RunRecord;
import nsnetsat.internal.bench.experiment.RunRecord.Status;
import nsnetsat.internal.control.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * An experiment's results, finished or not, arranged by formula and solver.
 *
 * @param timeout the time limit, or where none is known the longest run
 * @param disqualified the solvers that gave a wrong answer
 * @param attempted every formula that has a run, with all its runs
 * @param formulas what is scored: the runs whose formula and seed all solvers have. Any other would
 *     favour some
 */
record Scoreboard(
    Optional<Experiment> experiment,
    Clock clock,
    double timeout,
    List<RunRecord> results,
    List<String> solvers,
    Set<String> disqualified,
    List<Formula> attempted,
    List<Formula> formulas) {
  /**
   * A formula's runs by solver. Its name is its path without the folders that all formulas share.
   */
  record Formula(String path, String name, Map<String, List<RunRecord>> runs) {
    /** Only the runs with a seed that all these solvers have run. */
    private Formula commonTo(List<String> solvers) {
      Map<Long, Long> runners =
          runs.values().stream()
              .flatMap(List::stream)
              .collect(Collectors.groupingBy(run -> run.key().seed(), Collectors.counting()));
      Map<String, List<RunRecord>> common = new LinkedHashMap<>();
      runs.forEach((solver, all) ->
          common.put(
              solver,
              all.stream()
                  .filter(run -> runners.getOrDefault(run.key().seed(), 0L) == solvers.size())
                  .toList()));
      return new Formula(path, name, common);
    }

    List<RunRecord> runsOf(String solver) {
      return runs.getOrDefault(solver, List.of());
    }
  }

  private static Scoreboard of(Optional<Experiment> experiment, List<RunRecord> rows, Clock clock) {
    double timeout =
        experiment
            .map(known -> clock.limit(known.limits()))
            .orElseGet(() -> rows.stream().mapToDouble(clock::seconds).max().orElse(0));
    List<RunRecord> results =
        CrossCheck.apply(rows, experiment).stream().map(run -> clock.holdTo(timeout, run)).toList();
    List<String> solvers = results.stream().map(run -> run.key().solver()).distinct().toList();
    Set<String> disqualified =
        results.stream()
            .filter(run -> run.status() == Status.WRONG)
            .map(run -> run.key().solver())
            .collect(Collectors.toSet());
    List<Formula> attempted = byFormula(results);
    List<Formula> scored =
        attempted.stream()
            .map(formula -> formula.commonTo(solvers))
            .filter(formula -> !formula.runsOf(solvers.getFirst()).isEmpty())
            .toList();
    return new Scoreboard(
        experiment, clock, timeout, results, solvers, disqualified, attempted, scored);
  }

  private static List<Formula> byFormula(List<RunRecord> results) {
    int shared = sharedFolders(results.stream().map(run -> run.key().instance()).toList()).length();
    Map<String, Formula> formulas = new LinkedHashMap<>();
    for (RunRecord run : results) {
      formulas
          .computeIfAbsent(
              run.key().instance(),
              path -> new Formula(path, path.substring(shared), new LinkedHashMap<>()))
          .runs()
          .computeIfAbsent(run.key().solver(), _ -> new ArrayList<>())
          .add(run);
    }
    return List.copyOf(formulas.values());
  }

  /**
   * The results alone will do, as when someone has merged two files.
   *
   * @param clock null for the experiment's own
   */
  static Scoreboard load(ExperimentFolder folder, @Nullable Clock clock) {
    Optional<Experiment> experiment = folder.experiment();
    if (!Files.isRegularFile(folder.results())) {
      throw new BadInputException(folder.path() + " is no folder with a results.csv in it");
    }
    List<RunRecord> rows = ResultsCsv.read(folder.results());
    if (rows.isEmpty()) {
      throw new BadInputException(folder.results() + " holds no results yet");
    }
    Set<RunRecord.Key> keys = new HashSet<>();
    for (RunRecord row : rows) {
      RunRecord.Key key = row.key();
      if (!keys.add(key)) {
        throw new BadInputException(
            "%s has two rows for %s on %s with seed %s"
                .formatted(folder.results(), key.solver(), key.instance(), key.seed()));
      }
    }
    Clock own = experiment.map(known -> Clock.of(known.limits())).orElse(Clock.WALL);
    return of(experiment, rows, Objects.requireNonNullElse(clock, own));
  }

  boolean isComparison() {
    return experiment.filter(known -> known.kind() == Experiment.Kind.COMPARE).isPresent();
  }

  boolean isDisqualified(String solver) {
    return disqualified.contains(solver);
  }

  /** The solvers that gave no wrong answer. */
  List<String> qualified() {
    return solvers.stream().filter(solver -> !isDisqualified(solver)).toList();
  }

  String label(String solver) {
    return isDisqualified(solver) ? solver + " (disqualified)" : solver;
  }

  /** The formulas by the folder that they lie in. */
  Map<String, List<Formula>> folders() {
    return formulas.stream()
        .collect(Collectors.groupingBy(Scoreboard::folderOf, TreeMap::new, Collectors.toList()));
  }

  boolean solvedNothing(String solver) {
    return runsOf(solver, formulas).stream().noneMatch(RunRecord::solved);
  }

  /** A run's PAR-2 score. */
  double penalised(RunRecord run) {
    return run.solved() ? clock.seconds(run) : 2 * timeout;
  }

  double par2(List<RunRecord> runs) {
    return mean(runs, this::penalised);
  }

  static double percentSolved(List<RunRecord> runs) {
    return mean(runs, run -> run.solved() ? 100 : 0);
  }

  /** Over the runs that have the figure. */
  static double mean(List<RunRecord> runs, Function<RunRecord, @Nullable Number> figure) {
    return runs.stream()
        .flatMap(run -> Stream.ofNullable(figure.apply(run)))
        .mapToDouble(Number::doubleValue)
        .average()
        .orElse(Double.NaN);
  }

  /** Those that a qualified solver solved with some seed. */
  List<Formula> solvable(List<Formula> some) {
    return some.stream()
        .filter(one -> virtualBest(List.of(one)).stream().anyMatch(RunRecord::solved))
        .toList();
  }

  static List<RunRecord> runsOf(String solver, List<Formula> formulas) {
    return formulas.stream().flatMap(formula -> formula.runsOf(solver).stream()).toList();
  }

  /** The virtual best solver: for each formula and seed, the best run of a qualified solver. */
  List<RunRecord> virtualBest(List<Formula> some) {
    List<String> candidates = qualified();
    List<RunRecord> best = new ArrayList<>();
    for (Formula formula : some) {
      Map<Long, RunRecord> bySeed = new TreeMap<>();
      for (String solver : candidates) {
        for (RunRecord run : formula.runsOf(solver)) {
          bySeed.merge(run.key().seed(), run, (a, b) -> penalised(a) <= penalised(b) ? a : b);
        }
      }
      best.addAll(bySeed.values());
    }
    return best;
  }

  private static String folderOf(Formula formula) {
    int end = lastSeparator(formula.name(), formula.name().length());
    return end <= 0 ? "." : formula.name().substring(0, end);
  }

  private static String sharedFolders(List<String> names) {
    String shared = names.getFirst();
    for (String name : names) {
      while (!name.startsWith(shared) || !endsInSeparator(shared)) {
        shared = shared.substring(0, lastSeparator(shared, shared.length() - 2) + 1);
      }
    }
    return shared;
  }

  private static boolean endsInSeparator(String path) {
    return lastSeparator(path, path.length()) == path.length() - 1;
  }

  private static int lastSeparator(String path, int from) {
    return Math.max(path.lastIndexOf('/', from), path.lastIndexOf(File.separatorChar, from));
  }
}
