package nsnetsat.internal.bench;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import nsnetsat.internal.bench.experiment.Experiment;
import nsnetsat.internal.bench.experiment.Experiment.Limits;
import nsnetsat.internal.bench.experiment.Experiment.ProofChecker;
import nsnetsat.internal.bench.experiment.Experiment.SolverCommand;
import nsnetsat.internal.bench.experiment.ResultStore;
import nsnetsat.internal.bench.process.Supervisor;
import nsnetsat.internal.bench.race.CommandWords;
import nsnetsat.internal.bench.race.LocalRace;
import nsnetsat.internal.bench.race.SolverCommands;
import nsnetsat.internal.bench.slurm.SlurmRace;
import nsnetsat.internal.bench.slurm.SlurmRace.SlurmOptions;
import nsnetsat.internal.cli.Arguments;
import nsnetsat.internal.cli.Command;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cli.Flag;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.display.ProgressMeter;
import org.jspecify.annotations.Nullable;

/** {@code nsnet-bench run}. */
final class RunCommand implements Command {
  private static final Flag TIMEOUT = Flag.value("timeout", "SECONDS", "wall-clock limit a run");
  private static final Flag CPU_TIMEOUT =
      Flag.value(
          "cpu-timeout",
          "SECONDS",
          "limit and score by CPU time; --timeout is then four times this plus 10, unless given");
  private static final Flag SOLVER =
      Flag.value(
          "solver",
          "'NAME=COMMAND'",
          "a solver; repeat for more. COMMAND may hold {instance}, {seed} and {proof}. Without any,"
              + " those of DIR, or else nsnet-sat and plain Sparrow");
  private static final Flag CHECK_PROOF =
      Flag.value(
          "check-proof",
          "COMMAND",
          "UNSAT counts only if COMMAND, given the formula and the solver's {proof}, prints"
              + " 's VERIFIED'");
  private static final Flag CHECK_TIMEOUT =
      Flag.value(
          "check-timeout",
          "SECONDS",
          "limit of a check; without it, ten times a run's, and at least 60");
  private static final Flag MEMORY =
      Flag.value(
          "memory", "MB", "memory limit a run; without it, the jobs share 90 % of the machine's");
  private static final Flag JOBS =
      Flag.value("jobs", "N", "1", "runs at a time; under Slurm unlimited unless given");
  private static final Flag SLURM = Flag.toggle("slurm", "make the runs as a Slurm job array");
  private static final Flag PARTITION = Flag.value("slurm-partition", "NAME", "the partition");
  private static final Flag TIME =
      Flag.value(
          "slurm-time", "TIME", "limit of an array task; without it, what its runs can take");
  private static final Flag CPUS =
      Flag.value(
          "slurm-cpus", "N", "cores of an array task; without it, the most --threads of a solver");
  private static final Flag ARRAY_SIZE =
      Flag.value("slurm-array-size", "N", "1000", "the most tasks in an array");
  private static final Flag OPTION =
      Flag.value(
          "slurm-option",
          "OPTION",
          "one more argument for sbatch, as in --slurm-option=--exclusive");

  @Override
  public Help help() {
    return new Help(
        "run",
        "Race DIMACS solvers under limits, and check every answer.",
        "--out DIR --timeout SECONDS [options] PATH...",
        "nsnet-bench run --out race --timeout 20 formulas/",
        "nsnet-bench run --out race --timeout 60 --runs 3 --solver 'cadical=cadical -q'"
            + " --solver 'ours=nsnet-sat --seed {seed}' formulas/",
        "nsnet-bench run --out race --timeout 60 --solver 'kissat=kissat -q'    # joins that race",
        "nsnet-bench run --out proved --timeout 60 --check-proof drat-trim"
            + " --solver 'cadical=cadical -q {instance} {proof}' formulas/",
        "nsnet-bench run --out race --cpu-timeout 5000 --slurm --slurm-partition long formulas/");
  }

  @Override
  public List<Flag> flags() {
    return List.of(
        ExperimentFlags.OUT,
        TIMEOUT,
        CPU_TIMEOUT,
        SOLVER,
        CHECK_PROOF,
        CHECK_TIMEOUT,
        MEMORY,
        JOBS,
        ExperimentFlags.RUNS,
        ExperimentFlags.SEED,
        ExperimentFlags.EVERY,
        ExperimentFlags.LABELS,
        SLURM,
        PARTITION,
        TIME,
        CPUS,
        ARRAY_SIZE,
        OPTION);
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    Limits limits = limits(arguments);
    int jobs = arguments.integer(JOBS, 1, 100_000);
    SlurmOptions slurm = slurmOptions(arguments, jobs);
    ProofChecker checker = checker(arguments, limits);
    List<SolverCommand> solvers = solvers(arguments, console);
    int cores = Runtime.getRuntime().availableProcessors();
    if (jobs > cores && !arguments.has(SLURM)) {
      console.warning(jobs + " jobs on " + cores + " cores will slow each other down");
    }
    try (ResultStore store =
            ExperimentFlags.open(
                arguments, console, Experiment.Kind.RUN, limits, checker, solvers);
        ProgressMeter progress = ExperimentFlags.follow(store, console)) {
      SlurmRace cluster = new SlurmRace(store, progress::message);
      cluster.collectEarlier();
      if (arguments.has(SLURM)) {
        cluster.run(slurm);
      } else {
        LocalRace.run(store, jobs);
      }
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted; the same command resumes");
    }
    ReportCommand.publish(arguments.path(ExperimentFlags.OUT), null, console);
    return 0;
  }

  private static List<SolverCommand> solvers(Arguments arguments, Console console) {
    Optional<Experiment> stored = ExperimentFlags.stored(arguments);
    List<SolverCommand> solvers;
    if (arguments.has(SOLVER)) {
      solvers = SolverCommands.parse(arguments.all(SOLVER));
    } else if (stored.isPresent()) {
      solvers = stored.orElseThrow().solvers().stream().map(SolverCommands::asInstalled).toList();
    } else {
      solvers = SolverCommands.defaults(arguments.has(CHECK_PROOF));
    }
    for (SolverCommand solver : solvers) {
      if (arguments.has(CHECK_PROOF) && !CommandWords.asksForProof(solver.command())) {
        console.warning(
            "the command of %s has no {proof}, so its UNSAT will count as UNKNOWN"
                .formatted(solver.name()));
      }
    }
    return solvers;
  }

  private static @Nullable ProofChecker checker(Arguments arguments, Limits limits) {
    refuseWithout(CHECK_PROOF, arguments, CHECK_TIMEOUT);
    double ofARun = Objects.requireNonNullElse(limits.cpuSeconds(), limits.seconds());
    double seconds =
        arguments.has(CHECK_TIMEOUT)
            ? seconds(arguments, CHECK_TIMEOUT)
            : Math.max(60, 10 * ofARun);
    return arguments.has(CHECK_PROOF)
        ? SolverCommands.checker(arguments.text(CHECK_PROOF), seconds)
        : null;
  }

  private static double seconds(Arguments arguments, Flag flag) {
    return arguments.decimal(flag, 0.001, 1e9);
  }

  private static Limits limits(Arguments arguments) {
    if (arguments.has(MEMORY) && !Supervisor.measuresMemory()) {
      throw new BadInputException(MEMORY + " can be enforced only on 64-bit Linux");
    }
    Double cpu = arguments.has(CPU_TIMEOUT) ? seconds(arguments, CPU_TIMEOUT) : null;
    return new Limits(
        // A solver that sleeps uses no CPU time, and must end all the same.
        cpu == null || arguments.has(TIMEOUT) ? seconds(arguments, TIMEOUT) : 4 * cpu + 10,
        cpu,
        arguments.has(MEMORY) ? arguments.whole(MEMORY, 1, 1L << 30) : null,
        null);
  }

  private static SlurmOptions slurmOptions(Arguments arguments, int jobs) {
    refuseWithout(SLURM, arguments, PARTITION, TIME, CPUS, ARRAY_SIZE, OPTION);
    return new SlurmOptions(
        arguments.has(PARTITION) ? arguments.text(PARTITION) : null,
        arguments.has(TIME) ? arguments.text(TIME) : null,
        arguments.has(CPUS) ? arguments.integer(CPUS, 1, 100_000) : null,
        arguments.has(JOBS) ? jobs : null,
        arguments.integer(ARRAY_SIZE, 1, 4_000_000),
        arguments.all(OPTION));
  }

  private static void refuseWithout(Flag needed, Arguments arguments, Flag... flags) {
    for (Flag flag : flags) {
      if (arguments.has(flag) && !arguments.has(needed)) {
        throw new BadInputException(flag + " needs " + needed);
      }
    }
  }
}
