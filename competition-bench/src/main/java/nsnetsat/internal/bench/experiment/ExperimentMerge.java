package nsnetsat.internal.bench.experiment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import nsnetsat.internal.bench.experiment.Experiment.PlannedRun;
import nsnetsat.internal.bench.experiment.Experiment.ProofChecker;
import nsnetsat.internal.bench.experiment.Experiment.SolverCommand;
import nsnetsat.internal.control.BadInputException;

/**
 * A folder's experiment joined with what a command asks for. It may gain solvers, formulas, seeds
 * and labels; whatever would change the meaning of a stored result is refused.
 */
final class ExperimentMerge {
  private final ExperimentFolder folder;
  private final Experiment asked;
  private final Set<String> askedFormulas = new HashSet<>();
  private final List<Instance> newFormulas = new ArrayList<>();
  private final Experiment whole;

  /** Without a stored experiment, all that is asked for is new. */
  ExperimentMerge(ExperimentFolder folder, Optional<Experiment> stored, Experiment asked) {
    this.folder = folder;
    this.asked = asked;
    Experiment base = stored.orElse(asked);
    requireSameRules(base);
    long first = Math.min(base.firstSeed(), asked.firstSeed());
    long seeds = Math.max(base.lastSeed(), asked.lastSeed()) - first + 1;
    if (seeds > (long) base.runs() + asked.runs()) {
      throw refusal(
          "its seeds are %s to %s, and more must leave no gap"
              .formatted(base.firstSeed(), base.lastSeed()));
    }
    whole =
        new Experiment(
            base.kind(),
            base.limits(),
            base.checker(),
            first,
            Math.toIntExact(seeds),
            joinSolvers(base.solvers()),
            joinFormulas(stored.map(Experiment::instances).orElse(List.of())));
  }

  Experiment whole() {
    return whole;
  }

  List<Instance> newFormulas() {
    return newFormulas;
  }

  /** Whether the command names this run's solver, formula and seed. */
  boolean asksFor(PlannedRun run) {
    return run.seed() >= asked.firstSeed()
        && run.seed() <= asked.lastSeed()
        && askedFormulas.contains(run.instance().path())
        && asked.solvers().contains(run.solver());
  }

  private void requireSameRules(Experiment stored) {
    ProofChecker checker = stored.checker();
    if (stored.kind() != asked.kind()) {
      throw refusal("it was made by the other of run and compare");
    } else if (!stored.limits().equals(asked.limits())) {
      throw refusal("its limits differ");
    } else if (!Objects.equals(checker, asked.checker())) {
      throw refusal(
          checker == null
              ? "its proofs were not checked"
              : "it needs the same --check-proof, program and --check-timeout");
    }
  }

  private List<SolverCommand> joinSolvers(List<SolverCommand> stored) {
    Map<String, SolverCommand> solvers = new LinkedHashMap<>();
    stored.forEach(solver -> solvers.put(solver.name(), solver));
    for (SolverCommand solver : asked.solvers()) {
      if (!solvers.computeIfAbsent(solver.name(), _ -> solver).equals(solver)) {
        throw refusal(
            "the command or program of %s differs, and a new solver needs a new name"
                .formatted(solver.name()));
      }
    }
    return List.copyOf(solvers.values());
  }

  /** A formula keeps its stored name, however its path is spelled now. */
  private List<Instance> joinFormulas(List<Instance> stored) {
    Map<Path, Instance> formulas = new LinkedHashMap<>();
    Map<String, Instance> missing = new HashMap<>();
    for (Instance formula : stored) {
      formulas.put(formula.place(), formula);
      if (!Files.exists(formula.place())) {
        missing.put(formula.sha256(), formula);
      }
    }
    for (Instance formula : asked.instances()) {
      Instance known = formulas.get(formula.place());
      Instance moved = missing.get(formula.sha256());
      if (known == null && moved != null) {
        // Taking it for a new formula would count it twice.
        throw refusal(
            "it knows %s as %s, which is not found from here"
                .formatted(formula.name(), moved.name()));
      } else if (known == null) {
        newFormulas.add(formula);
      }
      Instance joined = known == null ? formula : join(known, formula);
      formulas.put(formula.place(), joined);
      askedFormulas.add(joined.path());
    }
    return List.copyOf(formulas.values());
  }

  private Instance join(Instance known, Instance formula) {
    boolean relabelled =
        known.label() != null && formula.label() != null && known.label() != formula.label();
    if (relabelled || !known.sha256().equals(formula.sha256())) {
      throw refusal(
          "the " + (relabelled ? "label" : "content") + " of " + known.name() + " differs");
    }
    return known.label() != null
        ? known
        : new Instance(known.path(), known.sha256(), formula.label());
  }

  private BadInputException refusal(String difference) {
    return new BadInputException(
        folder.path() + " holds another experiment: " + difference + "; use another --out");
  }
}
