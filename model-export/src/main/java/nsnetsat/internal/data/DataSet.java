package nsnetsat.internal.data;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.corpus.FormulaFiles;
import nsnetsat.internal.dimacs.DimacsReader;

/** Any folder of DIMACS files, searched recursively, with the labels that it may have. */
public final class DataSet {
  private DataSet() {}

  /** The formulas in the order of their names, less those known to be unsatisfiable. */
  public static List<Example> read(Path folder, Consumer<String> warnings) {
    return read(folder, warnings, _ -> {});
  }

  /** The same, and hands over those that it leaves out. */
  public static List<Example> read(
      Path folder, Consumer<String> warnings, Consumer<Example> unsatisfiable) {
    List<String> names = names(folder);
    LabelFile labels;
    try {
      labels = LabelFile.read(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<Example> examples = new ArrayList<>();
    for (String name : names) {
      Cnf cnf = formula(folder, name, warnings);
      Verdict verdict = labels.verdict(name, cnf).orElse(null);
      if (verdict == null && labels.mentions(name)) {
        warnings.accept(
            folder.resolve(name) + " has changed since it was labelled; label it again");
      }
      Label label = verdict instanceof Label known ? known : null;
      Example example = new Example(name, family(folder, name), cnf, label);
      if (verdict instanceof Verdict.Unsatisfiable) {
        unsatisfiable.accept(example);
      } else {
        examples.add(example);
      }
    }
    return examples;
  }

  /** The paths of the formulas within the folder, sorted. Hidden files are left out. */
  static List<String> names(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(
          folder + ": " + (Files.exists(folder) ? "not a folder" : "no such folder"));
    }
    return FormulaFiles.of(folder).stream()
        .map(file -> folder.relativize(file).toString().replace(File.separatorChar, '/'))
        .sorted()
        .toList();
  }

  /** The first folder of a formula's name, or else the data set's own name. */
  private static String family(Path folder, String name) {
    int slash = name.indexOf('/');
    return slash >= 0
        ? name.substring(0, slash)
        : String.valueOf(folder.toAbsolutePath().normalize().getFileName());
  }

  static Cnf formula(Path folder, String name, Consumer<String> warnings) {
    return DimacsReader.read(folder.resolve(name), warnings, Stop.NEVER).cnf().normalized();
  }
}
