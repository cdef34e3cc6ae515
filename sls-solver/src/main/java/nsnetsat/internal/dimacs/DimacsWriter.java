package nsnetsat.internal.dimacs;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Literals;

/** Writes the plainest DIMACS, which every solver reads: a true header and one clause a line. */
public final class DimacsWriter {
  private static final int CHUNK = 1 << 16;

  private DimacsWriter() {}

  public static void write(Cnf cnf, OutputStream out) throws IOException {
    StringBuilder text = new StringBuilder("p cnf ");
    text.append(cnf.variables()).append(' ').append(cnf.clauses()).append('\n');
    for (int c = 0; c < cnf.clauses(); c++) {
      for (int e = cnf.starts()[c]; e < cnf.starts()[c + 1]; e++) {
        text.append(Literals.toDimacs(cnf.literals()[e])).append(' ');
      }
      text.append("0\n");
      if (text.length() > CHUNK) {
        drain(text, out);
      }
    }
    drain(text, out);
  }

  private static void drain(StringBuilder text, OutputStream out) throws IOException {
    out.write(text.toString().getBytes(StandardCharsets.ISO_8859_1));
    text.setLength(0);
  }
}
