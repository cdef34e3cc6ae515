package nsnetsat.internal.bench.experiment;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Known answers: a table with the columns {@code file} and {@code label}. */
public final class Labels {
  public static final Labels NONE = new Labels();

  private final Map<String, Status> answers = new HashMap<>();

  private Labels() {}

  public static Labels read(Path file) {
    Labels labels = new Labels();
    TextTable.read(
        file,
        TextTable.bytes(file),
        List.of("file", "label"),
        row -> labels.add(row.get("file").strip(), row.get("label").strip()));
    return labels;
  }

  /** The label of the longest entry in which the file's path ends, compressed or not. */
  @Nullable Status of(Path file) {
    String path = key(file.toAbsolutePath().normalize().toString());
    while (!answers.containsKey(path) && path.contains("/")) {
      path = path.substring(path.indexOf('/') + 1);
    }
    return answers.get(path);
  }

  private void add(String file, String label) {
    Status answer = answer(label);
    if (answer != null && answers.getOrDefault(key(file), answer) != answer) {
      throw new IllegalArgumentException(file + " is labelled both SAT and UNSAT");
    } else if (answer != null) {
      answers.put(key(file), answer);
    }
  }

  private static @Nullable Status answer(String label) {
    if (label.matches("\\d+")) {
      return label.matches("0+") ? Status.UNSAT : Status.SAT;
    }
    return switch (label.toUpperCase(Locale.ROOT)) {
      case "SAT", "SATISFIABLE" -> Status.SAT;
      case "UNSAT", "UNSATISFIABLE" -> Status.UNSAT;
      case "", "UNKNOWN" -> null;
      default ->
          throw new IllegalArgumentException(
              "the label '" + label + "' is not SAT, UNSAT, UNKNOWN or a number of models");
    };
  }

  private static String key(String path) {
    return InstanceSearch.uncompressed(path.replace('\\', '/').replaceFirst("^\\./", ""));
  }
}
