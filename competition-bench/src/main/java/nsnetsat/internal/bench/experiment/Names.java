package nsnetsat.internal.bench.experiment;

import java.util.regex.Pattern;

/** Keeps a name mere text in a terminal, a spreadsheet and a path. */
public final class Names {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028\\u2029]");

  /** Formulas, what would turn into a number or a date, and text that starts with the guard. */
  private static final Pattern ACTIVE = Pattern.compile("\\s*[=+\\-@'].*|\\d[\\d.,:/%eE+\\- ]*");

  private Names() {}

  /** Spells out control characters, so that a row is a line and a terminal obeys no name. */
  public static String oneLine(String text) {
    return CONTROL
        .matcher(text)
        .replaceAll(match -> String.format("\\\\u%04x", (int) match.group().charAt(0)));
  }

  /** At most the last 100 characters, all harmless in any file system. */
  static String fileName(String name) {
    return name.substring(Math.max(0, name.length() - 100)).replaceAll("^[.-]|[^\\w.-]", "_");
  }

  static String guard(String text) {
    String line = oneLine(text);
    return ACTIVE.matcher(line).matches() ? "'" + line : line;
  }

  static String unguard(String cell) {
    return cell.startsWith("'") ? cell.substring(1) : cell;
  }
}
