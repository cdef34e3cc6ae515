package nsnetsat.internal.dimacs;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.dimacs.Directives.Weight;

/** Writes the plainest DIMACS, which every solver reads: a true header and one clause a line. */
public final class DimacsWriter {
  private static final int CHUNK = 1 << 16;

  private DimacsWriter() {}

  public static void write(Cnf cnf, OutputStream out) throws IOException {
    write(DimacsFile.of(cnf), out);
  }

  /** Also writes XOR lines, and the comments that ask a counter for the same count. */
  public static void write(DimacsFile file, OutputStream out) throws IOException {
    StringBuilder text = new StringBuilder("p cnf ").append(file.clauses().variables());
    text.append(' ').append(file.clauses().clauses() + file.xors().clauses()).append('\n');
    append(file.directives(), text);
    writeRows("", file.clauses(), text, out);
    writeRows("x", file.xors(), text, out);
    drain(text, out);
  }

  private static void writeRows(String letter, Cnf rows, StringBuilder text, OutputStream out)
      throws IOException {
    for (int c = 0; c < rows.clauses(); c++) {
      text.append(letter);
      for (int e = rows.starts()[c]; e < rows.starts()[c + 1]; e++) {
        text.append(Literals.toDimacs(rows.literals()[e])).append(' ');
      }
      text.append("0\n");
      if (text.length() > CHUNK) {
        drain(text, out);
      }
    }
  }

  private static void append(Directives directives, StringBuilder text) {
    int[] shown = directives.projection();
    Map<Integer, Weight> weights = directives.weights();
    if (shown != null || weights != null) {
      text.append("c t ").append(directives.type()).append('\n');
    }
    if (shown != null) {
      text.append("c p show ");
      Arrays.stream(shown).sorted().forEach(variable -> text.append(variable + 1).append(' '));
      text.append("0\n");
    }
    if (weights != null) {
      new TreeMap<>(weights)
          .forEach((literal, weight) ->
              text.append("c p weight " + Literals.toDimacs(literal) + ending(weight)));
    }
    if (!directives.multiplier().hasValueOf(Weight.ONE)) {
      text.append("c MUST MULTIPLY BY").append(ending(directives.multiplier()));
    }
  }

  private static String ending(Weight weight) {
    String divisor = weight.divisor().equals(BigInteger.ONE) ? "" : "/" + weight.divisor();
    return " " + weight.value() + divisor + " 0\n";
  }

  private static void drain(StringBuilder text, OutputStream out) throws IOException {
    out.write(text.toString().getBytes(StandardCharsets.ISO_8859_1));
    text.setLength(0);
  }
}
