package nsnetsat.app;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import nsnetsat.Formula;
import nsnetsat.InputException;
import nsnetsat.Monitor;
import nsnetsat.Result;
import nsnetsat.Solver;
import nsnetsat.internal.cli.Arguments;
import nsnetsat.internal.cli.Command;
import nsnetsat.internal.cli.CommonFlags;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cli.Flag;
import nsnetsat.internal.cli.Watchdog;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.control.Workers;
import nsnetsat.internal.dimacs.DimacsReader;
import nsnetsat.internal.dimacs.QueriesException;
import nsnetsat.internal.marginals.NetworkLoader;
import nsnetsat.internal.marginals.NetworkRequest;

/** {@code nsnet-sat FILE}: a drop-in DIMACS solver. */
final class SolveCommand implements Command {
  @Override
  public Help help() {
    return new Help(
        "",
        "Solves a DIMACS formula, which may have XOR lines, or the queries of an iCNF file; plain"
            + " or packed by gzip, bzip2 or xz. Without FILE, or with -,"
            + " it reads standard input. Exits with 10 for satisfiable, 20 for unsatisfiable, 0 for"
            + " unknown and 1 for an error.",
        "[options] [FILE [SEED | PROOF]]",
        "nsnet-sat formula.cnf",
        "nsnet-sat --threads 2 --timeout 60 formula.cnf.xz proof.drat",
        "nsnet-sat --assume '1 -2' formula.cnf",
        "nsnet-sat --strategy sls --init random formula.cnf     # plain Sparrow");
  }

  @Override
  public List<Flag> flags() {
    return SolveOptions.ALL;
  }

  @Override
  public List<String> respell(String word) {
    return OtherSolversFlags.respell(word);
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    SolveOptions options = SolveOptions.of(arguments);
    if (!options.timeout().equals(SolveOptions.NO_LIMIT)) {
      console.blocked().exitIfBlockedAfter(options.timeout());
    }
    SolveOptions.checkMemoryLimit(arguments, console);
    SolverOutput output = new SolverOutput(console, !arguments.has(SolveOptions.QUIET));
    boolean isBinary = arguments.prefers(SolveOptions.BINARY, SolveOptions.NO_BINARY);
    AnswerFiles files = new AnswerFiles(arguments, options, output.stream(isBinary), console);
    if (isBinary && files.proof() != null && files.proof().isStandardOutput()) {
      output.silence();
    }
    Solve solve = new Solve(arguments, options, console, output, files);
    Result result = Watchdog.run(solve, options.timeout(), console);
    if (result instanceof Result.Satisfiable) {
      return 10;
    }
    return result instanceof Result.Unsatisfiable ? 20 : 0;
  }

  private record Solve(
      Arguments arguments,
      SolveOptions options,
      Console console,
      SolverOutput output,
      AnswerFiles files)
      implements Watchdog.Job<Result> {

    @Override
    public Result run(Stop stop) throws IOException {
      Monitor monitor = output.until(stop);
      Queries assumed = arguments.has(SolveOptions.ASSUME) ? queries("--assume") : null;
      try {
        return assumed == null ? solve(monitor) : assumed.answer(begin(read()));
      } catch (InputException e) {
        if (!(e.getCause() instanceof QueriesException icnf)) {
          throw e;
        }
        Queries queries = assumed == null ? queries("the queries of iCNF") : assumed;
        output.note("formula", icnf.file() + ", " + icnf.queries().size() + " queries");
        files.clear();
        return queries.answer(icnf.file(), icnf.queries(), this::warn);
      }
    }

    private Result solve(Monitor monitor) throws IOException {
      try (Solver solver = Solver.create(options.library());
          OutputFile.Draft proof = files.proof() == null ? null : files.proof().begin()) {
        Formula formula = begin(readWhileLoading(solver, monitor));
        output.note("phase", "estimate");
        if (proof == null) {
          return solver.solve(formula, monitor);
        }
        Result result = solver.solveWithProof(formula, proof.stream(), monitor);
        if (result instanceof Result.Unsatisfiable) {
          proof.publish();
        }
        return result;
      }
    }

    private Queries queries(String asker) {
      return new Queries(asker, arguments, options, output);
    }

    /**
     * A network that is asked for and cannot be loaded is refused at once, though the input may
     * never come.
     */
    private Formula readWhileLoading(Solver solver, Monitor monitor) throws IOException {
      Future<Formula> reading = Workers.start("reading", this::read);
      if ((arguments.has(CommonFlags.MODEL) && !hasBranchingHead())
          || arguments.has(CommonFlags.DEVICE)
          || arguments.has(CommonFlags.INFERENCE)
          || arguments.has(SolveOptions.INIT)) {
        solver.load(monitor);
      }
      return Workers.result(reading);
    }

    /** Such a file is checked without the runtime, which the run will seldom need. */
    private boolean hasBranchingHead() {
      NetworkRequest network = SolverFlags.network(arguments, true);
      return NetworkLoader.require().branchingHead(network).isPresent();
    }

    private Formula read() {
      return SolverFlags.formula(options.input(), console, this::warn);
    }

    private Formula begin(Formula formula) {
      output.note("formula", formula.toString());
      files.clear();
      return formula;
    }

    private void warn(String warning) {
      boolean isRelaxed =
          arguments.has(SolveOptions.RELAXED)
              || (arguments.has(SolveOptions.FORCE) && !arguments.has(SolverFlags.STRICT));
      if (!isRelaxed || !DimacsReader.isAboutCounts(warning)) {
        SolverFlags.warnings(arguments, console).accept(warning);
      }
    }

    @Override
    public Result soFar() {
      return new Result.Unknown();
    }

    @Override
    public void print(Result result) throws IOException {
      files.write(result);
      output.answer(result, !arguments.has(SolveOptions.NO_MODEL) && !files.takesModel());
    }

    @Override
    public Duration progressInterval() {
      return Duration.ofSeconds(arguments.has(SolveOptions.VERBOSE) ? 1 : 5);
    }

    @Override
    public void showProgress() {
      output.showProgress();
    }
  }
}
