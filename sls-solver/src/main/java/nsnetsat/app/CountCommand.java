package nsnetsat.app;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import nsnetsat.internal.cli.Arguments;
import nsnetsat.internal.cli.Command;
import nsnetsat.internal.cli.CommonFlags;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cli.Flag;
import nsnetsat.internal.cli.Program;
import nsnetsat.internal.cli.Watchdog;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.count.Budget;
import nsnetsat.internal.count.CountMethod;
import nsnetsat.internal.count.CountResult;
import nsnetsat.internal.count.CountSettings;
import nsnetsat.internal.count.Counter;
import nsnetsat.internal.count.hashing.Guarantee;
import nsnetsat.internal.dimacs.DimacsFile;
import nsnetsat.internal.dimacs.Directives;
import nsnetsat.internal.marginals.NetworkRequest;

/** {@code nsnet-sat count}. */
final class CountCommand implements Command {
  private static final Flag METHOD =
      Flag.value(
          "method", "NAME", "auto", "auto, exact, hashing, or the estimators nsnet and bethe");
  private static final Flag TIMEOUT =
      Flag.value("timeout", "SECONDS", "for each file (default: 10 for auto, else no limit)");
  private static final Flag EPSILON =
      Flag.value(
          "epsilon",
          "E",
          Double.toString(Guarantee.USUAL.epsilon()),
          "hashing is within a factor of 1 + E");
  private static final Flag DELTA =
      Flag.value(
          "delta",
          "D",
          Double.toString(Guarantee.USUAL.delta()),
          "except with a chance of at most D");
  private static final Flag NO_PROJECTION =
      Flag.toggle("no-projection", "count over all variables, whatever 'c p show' or 'c ind' ask");

  // The count ends at the limit by itself, and then takes a moment to sum up what it knows.
  private static final Duration SUMMING_UP = Duration.ofMillis(300);
  private static final Duration FOREVER = Duration.ofNanos(Long.MAX_VALUE);

  @Override
  public Help help() {
    return new Help(
        "count",
        "Count the models of each formula, exactly or as an estimate.",
        "[options] [FILE...]",
        "nsnet-sat count formula.cnf",
        "nsnet-sat count --method exact --timeout 600 formula.cnf",
        "nsnet-sat count --method hashing --epsilon 0.5 --delta 0.05 formula.cnf",
        "nsnet-sat count --method nsnet --no-projection formulas/*.cnf");
  }

  @Override
  public List<Flag> flags() {
    return List.of(
        METHOD,
        TIMEOUT,
        EPSILON,
        DELTA,
        NO_PROJECTION,
        CommonFlags.BACKBONE,
        CommonFlags.SEED,
        CommonFlags.MODEL,
        CommonFlags.DEVICE,
        SolverFlags.STRICT);
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    CountSettings settings = settings(arguments);
    Duration limit =
        settings
            .limit()
            .map(SUMMING_UP::plus)
            .filter(time -> time.compareTo(FOREVER) < 0)
            .orElse(FOREVER);
    int code = 0;
    try (Counter counter = new Counter(settings)) {
      for (String name : arguments.operands().isEmpty() ? List.of("-") : arguments.operands()) {
        if (Watchdog.wasSignalled()) {
          break;
        }
        if (arguments.has(TIMEOUT)) {
          console.blocked().exitIfBlockedAfter(limit);
        }
        console.line("c o file " + Console.oneLine(name));
        try {
          Watchdog.run(new OneFile(name, counter, arguments, console), limit, console);
        } catch (BadInputException e) {
          console.error(String.valueOf(e.getMessage()));
          code = 1;
        } catch (OutOfMemoryError e) {
          console.error(name + ": " + Program.outOfMemory(e));
          code = 1;
        }
      }
    }
    return code;
  }

  private static CountSettings settings(Arguments arguments) {
    CountMethod method = arguments.choice(METHOD, CountMethod.class);
    NetworkRequest network = SolverFlags.network(arguments, true);
    boolean hashes = method == CountMethod.HASHING || method == CountMethod.AUTO;
    if (!hashes && (arguments.has(EPSILON) || arguments.has(DELTA))) {
      throw new BadInputException(
          "--epsilon and --delta have no effect with " + METHOD + " " + Arguments.word(method));
    }
    if (network.isChosen() && method != CountMethod.NSNET && method != CountMethod.AUTO) {
      throw new BadInputException(
          "--model and --device cuda have no effect with " + METHOD + " " + Arguments.word(method));
    }
    return new CountSettings(
        method,
        arguments.has(TIMEOUT) ? arguments.seconds(TIMEOUT) : null,
        SolverFlags.seed(arguments),
        new Guarantee(arguments.decimal(EPSILON), arguments.decimal(DELTA)),
        CommonFlags.backboneConflicts(arguments),
        network);
  }

  /** Reads and counts a file, and keeps the lines to print if that cannot be waited for. */
  private static final class OneFile implements Watchdog.Job<String> {
    private final String name;
    private final Counter counter;
    private final Arguments arguments;
    private final Console console;
    private volatile String soFar = CountLines.UNKNOWN;

    OneFile(String name, Counter counter, Arguments arguments, Console console) {
      this.name = name;
      this.counter = counter;
      this.arguments = arguments;
      this.console = console;
    }

    @Override
    public String run(Stop stop) {
      Budget budget = counter.startClock(stop);
      DimacsFile file = SolverFlags.read(name, arguments, console, budget.limit());
      Directives task =
          arguments.has(NO_PROJECTION) ? file.directives().withProjection(null) : file.directives();
      task.check(SolverFlags.warnings(arguments, console));
      soFar = CountLines.of(new CountResult.Unknown(), task.type(), stop);
      CountResult result;
      try {
        result = counter.count(file.cnf(), task, budget, console::warning);
      } catch (BadInputException e) {
        throw new BadInputException(name + ": " + e.getMessage(), e);
      }
      soFar = CountLines.of(result, task.type(), () -> true);
      return CountLines.of(result, task.type(), budget.limit());
    }

    @Override
    public String soFar() {
      return soFar;
    }

    @Override
    public void print(String lines) {
      console.line(lines);
    }
  }
}
