package nsnetsat.internal.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A table of a report, for the terminal and the page alike.
 *
 * @param columns the headings; one that starts with {@link #FIGURE} is over figures
 * @param note how to read it
 */
record Table(String title, List<String> columns, List<List<String>> rows, String note) {
  /** Marks a column that is aligned to the right. */
  static final String FIGURE = ">";

  /** A figure with {@code places} decimals, or a dash for the mean of nothing. */
  static String figure(double value, int places) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%." + places + "f", value);
  }

  /** As Markdown that also reads well in a terminal. */
  List<String> lines() {
    List<String> headings = columns.stream().map(name -> name.replace(FIGURE, "")).toList();
    int[] widths = new int[columns.size()];
    List<String> rule = new ArrayList<>();
    for (int i = 0; i < widths.length; i++) {
      widths[i] = headings.get(i).length();
      for (List<String> row : rows) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
      rule.add("-".repeat(widths[i] - 1) + (columns.get(i).startsWith(FIGURE) ? ":" : "-"));
    }
    List<String> lines = new ArrayList<>(List.of(title, ""));
    Stream.concat(Stream.of(headings, rule), rows.stream())
        .forEach(row -> lines.add(line(row, widths)));
    lines.addAll(List.of("", note, ""));
    return lines;
  }

  private String line(List<String> cells, int[] widths) {
    StringBuilder line = new StringBuilder("|");
    for (int i = 0; i < widths.length; i++) {
      String padding = " ".repeat(widths[i] - cells.get(i).length());
      String cell = cells.get(i).replace("|", "\\|");
      line.append(' ').append(columns.get(i).startsWith(FIGURE) ? padding + cell : cell + padding);
      line.append(" |");
    }
    return line.toString();
  }
}
