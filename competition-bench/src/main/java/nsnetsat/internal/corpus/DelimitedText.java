package nsnetsat.internal.corpus;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.io.IoErrors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads a table with a header line, also after a spreadsheet or an editor has saved it. */
public final class DelimitedText {
  private static final int MOST_TITLE_LINES = 20;

  private DelimitedText() {}

  /** One row, whose cells are found by their column's name. */
  public record Row(List<String> columns, CSVRecord cells) {

    public boolean has(String column) {
      return columns.contains(column);
    }

    /** The cell, which is empty if the table has no such column. */
    public String get(String column) {
      int index = columns.indexOf(column);
      if (index >= cells.size()) {
        throw misfit();
      }
      return index < 0 ? "" : cells.get(index);
    }

    private IllegalArgumentException misfit() {
      return new IllegalArgumentException(
          cells.size() + " cells under " + columns.size() + " columns");
    }
  }

  public static byte[] bytes(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw IoErrors.unreadable(file, e);
    }
  }

  /**
   * Hands over each row below the header, which is the first line that names the required columns.
   * An {@link IllegalArgumentException} from {@code rows} is reported with the file and line.
   *
   * @param required the columns that the header must name; {@code a|b} stands for either
   */
  public static void read(Path file, byte[] bytes, List<String> required, Consumer<Row> rows) {
    List<String> lines = decode(file, bytes).lines().toList();
    String wanted = String.join(", ", required).replace("|", " or ");
    int header =
        IntStream.range(0, lines.size())
            .filter(i -> !lines.get(i).isBlank())
            .limit(MOST_TITLE_LINES + 1)
            .filter(i -> namesAll(columns(lines.get(i)), required))
            .findFirst()
            .orElseThrow(() ->
                new BadInputException(file + ": expected a header with the columns " + wanted));
    List<String> columns = columns(lines.get(header));
    String body = String.join("\n", lines.subList(header + 1, lines.size()));
    long line = header + 1L;
    try (CSVParser parser = CSVParser.parse(body, format(lines.get(header)))) {
      for (CSVRecord cells : parser) {
        line = header + 1 + parser.getCurrentLineNumber();
        if (cells.stream().skip(columns.size()).anyMatch(cell -> !cell.isBlank())) {
          throw new Row(columns, cells).misfit();
        } else if (!cells.stream().allMatch(String::isBlank)) {
          rows.accept(new Row(columns, cells));
        }
      }
    } catch (IOException | UncheckedIOException _) {
      throw new BadInputException(
          file + ", after line " + line + ": a quotation mark is misplaced");
    } catch (IllegalArgumentException e) {
      String cause = String.valueOf(e.getMessage()).replaceAll("\\p{Cc}", "?");
      throw new BadInputException(file + ", line " + line + ": " + cause);
    }
  }

  private static CSVFormat format(String header) {
    char delimiter = header.contains("\t") ? '\t' : header.contains(";") ? ';' : ',';
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  /** The columns that the line names, if it is the header. */
  private static List<String> columns(String line) {
    try (CSVParser parser = CSVParser.parse(line, format(line))) {
      return parser.stream()
          .flatMap(CSVRecord::stream)
          .map(name -> name.toLowerCase(Locale.ROOT).replace(' ', '_'))
          .toList();
    } catch (IOException | UncheckedIOException titleWithQuotationMarks) {
      return List.of();
    }
  }

  private static boolean namesAll(List<String> columns, List<String> required) {
    return required.stream()
        .allMatch(names -> columns.stream().anyMatch(name -> name.matches(names)));
  }

  private static String decode(Path file, byte[] bytes) {
    boolean wide = bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe && (bytes[1] & 0xfe) == 0xfe;
    Charset charset = wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
    try {
      String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return text.startsWith("\ufeff") ? text.substring(1) : text;
    } catch (CharacterCodingException _) {
      throw new BadInputException(file + " is not " + charset + " text; save it as UTF-8");
    }
  }
}
