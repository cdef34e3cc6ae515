package nsnetsat.internal.bench.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import nsnetsat.internal.bench.experiment.RunRecord.Status;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.corpus.FormulaFiles;
import nsnetsat.internal.corpus.LabelTable;
import nsnetsat.internal.dimacs.DimacsFile;
import nsnetsat.internal.dimacs.DimacsReader;
import org.jspecify.annotations.Nullable;

/**
 * A formula of an experiment.
 *
 * @param path as the user wrote it, so it may be relative to the working folder
 * @param label the answer according to a labels file
 */
public record Instance(String path, String sha256, @Nullable Status label) {
  private static final char UNDECODABLE = 0xfffd;

  /** Every nth file by name within each path, starting with the first, and no file twice. */
  public static List<Instance> find(List<Path> paths, int every, LabelTable labels) {
    List<Instance> instances = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path path : paths) {
      List<Path> files = FormulaFiles.of(path);
      for (long i = 0; i < files.size(); i += every) {
        Path file = files.get((int) i);
        if (file.toString().indexOf(UNDECODABLE) >= 0) {
          throw new BadInputException(
              "the name of " + file + " is no text in this locale; rename it, or set LC_ALL");
        } else if (seen.add(file.toAbsolutePath().normalize())) {
          Status label =
              labels
                  .of(file)
                  .map(known -> known.satisfiable() ? Status.SAT : Status.UNSAT)
                  .orElse(null);
          instances.add(new Instance(file.toString(), Fingerprint.of(file), label));
        }
      }
    }
    return instances;
  }

  /** The path as results show it. */
  public String name() {
    return Names.oneLine(path);
  }

  /** The same for all spellings of the path. */
  Path place() {
    return Path.of(path).toAbsolutePath().normalize();
  }

  /** The last part of the path, fit to name a file of ours. */
  public String fileName() {
    return Names.fileName(Path.of(path).getFileName().toString());
  }

  /** Reads the formula, and refuses one that is no longer what the experiment began with. */
  public Cnf read(Consumer<String> warnings) {
    Path file = Path.of(path);
    if (!Fingerprint.of(file).equals(sha256)) {
      throw new BadInputException(name() + " has changed since the experiment began");
    }
    DimacsFile formula = DimacsReader.read(file, warnings, Stop.NEVER);
    if (formula.hasXors()) {
      warnings.accept(name() + ": every solver gets its XOR lines as clauses");
    }
    return formula.cnf();
  }
}
