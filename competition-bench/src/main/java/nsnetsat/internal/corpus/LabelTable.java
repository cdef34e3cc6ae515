package nsnetsat.internal.corpus;

import java.math.BigInteger;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import nsnetsat.internal.io.Compression;
import org.jspecify.annotations.Nullable;

/**
 * What others have found out about formulas: a table with the column {@code file}, and {@code
 * label} or {@code count}. A row belongs to the formulas whose path ends in its file, compressed or
 * not, and the longest such row counts.
 */
public final class LabelTable {
  public static final LabelTable NONE = new LabelTable();

  /** Whether a formula has a model, and how many if the table says so. */
  public record Known(boolean satisfiable, @Nullable BigInteger count) {}

  private final Map<String, Known> rows = new HashMap<>();

  private LabelTable() {}

  /** Of a table with both {@code label} and {@code count}, reads the {@code preferred} column. */
  public static LabelTable read(Path file, String preferred) {
    LabelTable table = new LabelTable();
    DelimitedText.read(
        file,
        DelimitedText.bytes(file),
        List.of("file", "label|count"),
        row -> {
          String other = row.has("label") ? "label" : "count";
          table.add(
              row.get("file").strip(), row.get(row.has(preferred) ? preferred : other).strip());
        });
    return table;
  }

  public Optional<Known> of(Path formula) {
    String path = key(formula.toAbsolutePath().normalize().toString());
    while (!rows.containsKey(path) && path.contains("/")) {
      path = path.substring(path.indexOf('/') + 1);
    }
    return Optional.ofNullable(rows.get(path));
  }

  private void add(String file, String cell) {
    Known known = parse(cell);
    Known earlier = known == null ? null : rows.putIfAbsent(key(file), known);
    if (known == null || earlier == null) {
      return;
    } else if (earlier.satisfiable() != known.satisfiable()) {
      throw new IllegalArgumentException(file + " is labelled both SAT and UNSAT");
    } else if (earlier.count() == null) {
      rows.put(key(file), known);
    } else if (known.count() != null && !known.equals(earlier)) {
      throw new IllegalArgumentException(file + " has a second, different count");
    }
  }

  private static @Nullable Known parse(String cell) {
    if (cell.matches("[0-9]+")) {
      BigInteger count = new BigInteger(cell);
      return new Known(count.signum() > 0, count);
    }
    return switch (cell.toUpperCase(Locale.ROOT)) {
      case "SAT", "SATISFIABLE" -> new Known(true, null);
      case "UNSAT", "UNSATISFIABLE" -> new Known(false, BigInteger.ZERO);
      case "", "UNKNOWN" -> null;
      default ->
          throw new IllegalArgumentException(
              "'%s' is not SAT, UNSAT, UNKNOWN or a number of models with all its digits"
                  .formatted(cell));
    };
  }

  /** macOS may list an accented letter as two characters, where a keyboard types one. */
  private static String key(String path) {
    String composed = Normalizer.normalize(path, Normalizer.Form.NFC);
    return Compression.withoutSuffix(composed.replace('\\', '/').replaceFirst("^\\./", ""));
  }
}
