package nsnetsat.internal.bench.race;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import nsnetsat.internal.bench.experiment.Experiment.ProofChecker;
import nsnetsat.internal.bench.experiment.Experiment.SolverCommand;
import nsnetsat.internal.bench.experiment.Fingerprint;
import nsnetsat.internal.bench.experiment.Names;
import nsnetsat.internal.bench.process.JavaCommand;
import nsnetsat.internal.control.BadInputException;

/** Turns {@code NAME=COMMAND} into solvers, and finds their programs. */
public final class SolverCommands {
  /** The system property in which the launcher names the folder that it lies in. */
  public static final String LAUNCHERS = "nsnetsat.bin";

  /** The program name that means the solver of this installation. */
  public static final String OWN_SOLVER = "nsnet-sat";

  private static final boolean WINDOWS = File.separatorChar == '\\';

  private SolverCommands() {}

  /** nsnet-sat and plain Sparrow. */
  public static List<SolverCommand> defaults(boolean withProofs) {
    String rest = " --seed {seed}" + (withProofs ? " --proof {proof}" : "");
    return parse(
        List.of(
            "nsnet-sat=nsnet-sat" + rest, "sparrow=nsnet-sat --strategy sls --init random" + rest));
  }

  public static List<SolverCommand> parse(List<String> given) {
    List<SolverCommand> solvers = new ArrayList<>();
    for (String text : given) {
      SolverCommand solver = parse(text);
      if (solvers.stream().anyMatch(other -> other.name().equals(solver.name()))) {
        throw new BadInputException("two solvers are named " + solver.name());
      }
      solvers.add(solver);
    }
    return solvers;
  }

  private static SolverCommand parse(String text) {
    // From 1, because a name may start with an equals sign.
    int equals = text.indexOf('=', 1);
    String name = text.substring(0, Math.max(0, equals)).strip();
    List<String> words = CommandWords.split(text.substring(equals + 1));
    if (name.isEmpty() || words.isEmpty()) {
      throw new BadInputException("--solver takes 'NAME=COMMAND', not '" + text + "'");
    } else if (!Names.oneLine(name).equals(name)) {
      throw new BadInputException("a solver's name may hold no line break or control character");
    }
    return new SolverCommand(name, words, fingerprint(words));
  }

  /** A stored solver with the program that its command names now, which may be another. */
  public static SolverCommand asInstalled(SolverCommand stored) {
    return new SolverCommand(stored.name(), stored.command(), fingerprint(stored.command()));
  }

  public static ProofChecker checker(String command, double seconds) {
    List<String> words = CommandWords.split(command);
    if (words.isEmpty()) {
      throw new BadInputException("--check-proof takes a command, such as drat-trim");
    }
    return new ProofChecker(words, fingerprint(words), seconds);
  }

  private static String fingerprint(List<String> command) {
    String program = command.getFirst();
    return program.equals(OWN_SOLVER) ? Fingerprint.own() : Fingerprint.of(locate(program));
  }

  /** The command on this machine, with its program found. */
  static List<String> resolve(List<String> command) {
    String program = command.getFirst();
    List<String> start =
        program.equals(OWN_SOLVER) ? ownSolver() : List.of(locate(program).toString());
    return Stream.concat(start.stream(), command.stream().skip(1)).toList();
  }

  private static List<String> ownSolver() {
    String launchers = System.getProperty(LAUNCHERS);
    if (launchers == null) {
      return JavaCommand.of("nsnetsat.app.SolverMain");
    }
    return List.of(locate(Path.of(launchers, OWN_SOLVER).toString()).toString());
  }

  private static Path locate(String program) {
    boolean isPath = program.contains("/") || program.contains(File.separator);
    String folders = isPath ? "" : Objects.requireNonNullElse(System.getenv("PATH"), "");
    for (String folder : folders.split(File.pathSeparator, -1)) {
      for (String suffix : WINDOWS ? List.of(".exe", ".cmd", ".bat", "") : List.of("")) {
        Path file = Path.of(folder, program + suffix);
        if (Files.isRegularFile(file) && Files.isExecutable(file)) {
          return file.toAbsolutePath();
        }
      }
    }
    throw new BadInputException(
        "cannot run " + program + ": no such executable file" + (isPath ? "" : " on the PATH"));
  }
}
