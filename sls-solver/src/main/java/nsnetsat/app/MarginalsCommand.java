package nsnetsat.app;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import nsnetsat.Formula;
import nsnetsat.InputException;
import nsnetsat.Marginals;
import nsnetsat.Monitor;
import nsnetsat.Options;
import nsnetsat.Solver;
import nsnetsat.internal.cli.Arguments;
import nsnetsat.internal.cli.Command;
import nsnetsat.internal.cli.CommonFlags;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cli.Flag;
import nsnetsat.internal.control.BadInputException;

/** {@code nsnet-sat marginals FILE...} */
final class MarginalsCommand implements Command {
  private static final String EXACT = "exact";
  private static final long BILLION = 1_000_000_000;

  private static final Flag INIT =
      Flag.value("init", "I", "nsnet", "nsnet, random, bp, reinforced, guess or exact");

  @Override
  public Help help() {
    return new Help(
        "marginals",
        "Prints each variable's probability of being true in a model.",
        "[options] FILE...",
        "nsnet-sat marginals a.cnf b.cnf",
        "nsnet-sat marginals --init exact a.cnf");
  }

  @Override
  public List<Flag> flags() {
    return List.of(
        INIT,
        CommonFlags.ROUNDS,
        CommonFlags.MODEL,
        CommonFlags.DEVICE,
        CommonFlags.INFERENCE,
        CommonFlags.SEED,
        CommonFlags.THREADS,
        SolverFlags.STRICT);
  }

  @Override
  public int run(Arguments arguments, Console console) {
    String source = arguments.text(INIT);
    Options.Init init =
        source.equals(EXACT)
            ? Options.Init.RANDOM
            : arguments.choice(INIT, List.of(Options.Init.values()), EXACT);
    Options.Builder options = SolverFlags.options(arguments, SolverFlags.usesNetwork(init));
    if (arguments.has(INIT)) {
      options.init(init);
    }
    try (Solver solver = Solver.create(options.build())) {
      Batch batch = new Batch(solver, source, console);
      for (String file : arguments.operands().isEmpty() ? List.of("-") : arguments.operands()) {
        batch.add(file, SolverFlags.warnings(arguments, console));
      }
      batch.answer();
      return batch.exitCode;
    }
  }

  /** Files that have been read and not yet answered. Only resident inference lets them wait. */
  private static final class Batch implements Monitor {
    /** Of clauses and variables: enough to fill a GPU, and little for the heap. */
    private static final int FULL = 2_000_000;

    private final Solver solver;
    private final Console console;
    private final List<String> files = new ArrayList<>();
    private final List<Formula> formulas = new ArrayList<>();
    private final String source;
    private boolean hasDevice;
    private boolean isResident;
    private long size;
    private int exitCode;

    Batch(Solver solver, String source, Console console) {
      this.solver = solver;
      this.source = source;
      this.console = console;
      solver.load(this);
      // A network that loads says where; otherwise BP has taken its place.
      console.line("c init " + (source.equals("nsnet") && !hasDevice ? "bp" : source));
    }

    @Override
    public void note(String topic, String text) {
      hasDevice |= topic.equals("device");
      isResident |= topic.equals("inference") && text.equals("resident");
      console.line("c " + topic + " " + Console.oneLine(text));
    }

    @Override
    public void warning(String message) {
      console.warning(message);
    }

    void add(String file, Consumer<String> warnings) {
      // Whoever writes to a pipe may be waiting for the earlier answers.
      if (!new File(file).isFile()) {
        answer();
      }
      try {
        Formula formula = SolverFlags.formula(file, console, warnings);
        files.add(file);
        formulas.add(formula);
        size += (long) formula.clauses() + formula.variables();
      } catch (InputException | BadInputException e) {
        answer();
        announce(file);
        refuse(file, e);
      }
      if (!isResident || size >= FULL) {
        answer();
      }
    }

    void answer() {
      List<Marginals> together = together();
      for (int f = 0; f < files.size(); f++) {
        announce(files.get(f));
        try {
          Formula formula = formulas.get(f);
          print(
              together.isEmpty() ? alone(formula) : together.get(f), formula.variables(), console);
        } catch (InputException e) {
          refuse(files.get(f), e);
        }
      }
      console.flush();
      files.clear();
      formulas.clear();
      size = 0;
    }

    /** Nothing if the batch fails: the files then go alone, and the error finds its own. */
    private List<Marginals> together() {
      try {
        return files.size() < 2 ? List.of() : solver.allMarginals(formulas, this).orElseThrow();
      } catch (InputException _) {
        return List.of();
      }
    }

    private Marginals alone(Formula formula) {
      return (source.equals(EXACT)
              ? solver.exactMarginals(formula, this)
              : solver.marginals(formula, this))
          .orElseThrow();
    }

    private void announce(String file) {
      console.line("c file " + Console.oneLine(file));
    }

    private void refuse(String file, RuntimeException e) {
      String cause = String.valueOf(e.getMessage());
      boolean named = file.equals("-") || cause.startsWith(file + ": ");
      console.error(named ? cause : file + ": " + cause);
      exitCode = 1;
    }
  }

  private static void print(Marginals marginals, int variables, Console console) {
    for (int v = 1; v <= variables; v++) {
      long billionths = Math.round(marginals.probability(v) * BILLION);
      String fraction = Long.toString(BILLION + billionths % BILLION).substring(1);
      console.bufferedLine("m " + v + " " + billionths / BILLION + "." + fraction);
    }
  }
}
