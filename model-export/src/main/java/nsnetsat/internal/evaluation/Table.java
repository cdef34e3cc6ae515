package nsnetsat.internal.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import nsnetsat.internal.cli.Console;

/** A table that lines up in a terminal, and is also Markdown. */
final class Table {
  private final List<List<String>> rows = new ArrayList<>();

  Table(List<String> header) {
    add(header);
  }

  /** Two decimals, or a dash for a mean over nothing. */
  static String number(double value) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%.2f", value);
  }

  void add(List<String> cells) {
    rows.add(cells.stream().map(Console::oneLine).toList());
  }

  void print(String title, Console console) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    console.line("\n" + Console.oneLine(title) + "\n");
    for (int r = 0; r < rows.size(); r++) {
      StringJoiner line = new StringJoiner(" | ", "| ", " |");
      StringJoiner rule = new StringJoiner("|", "|", "|");
      for (int i = 0; i < widths.length; i++) {
        String cell = rows.get(r).get(i);
        line.add(cell + " ".repeat(widths[i] - cell.length()));
        rule.add("-".repeat(widths[i] + 2));
      }
      console.line(r == 0 ? line + "\n" + rule : line.toString());
    }
  }
}
