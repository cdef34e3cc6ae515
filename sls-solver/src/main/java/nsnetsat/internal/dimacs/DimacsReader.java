package nsnetsat.internal.dimacs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.CnfBuilder;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.dimacs.QueriesException.Query;
import org.jspecify.annotations.Nullable;

/**
 * Reads DIMACS CNF as people really save it, in one pass. Harmless oddities are read silently,
 * disagreements with the header are warnings, and whatever leaves the formula in doubt is an error.
 *
 * <p>A <i>row</i> is a list of literals that ends in 0: a clause, or after an {@code x} an XOR, or
 * after an {@code a} a query of iCNF.
 */
public final class DimacsReader {
  private static final String MISCOUNT = "the header says ";
  private static final String NO_HEADER = "no 'p cnf' header; read ";

  private final Tokens tokens;
  private final String name;
  private final Consumer<String> warnings;
  private final Annotations annotations;
  private final CnfBuilder clauses = new CnfBuilder();
  private final CnfBuilder xors = new CnfBuilder();
  private final CnfBuilder assumptions = new CnfBuilder();
  private final IntList clausesBeforeQuery = new IntList();
  private final IntList xorsBeforeQuery = new IntList();
  private final int maxVariables = Limits.maxVariables();
  private final int[] usual = new int[64];
  private @Nullable Header header;

  /** Takes the literals up to the next 0. */
  private CnfBuilder row = clauses;

  /** Took the literals up to the last 0. */
  private CnfBuilder lastRow = clauses;

  /** The line of the last literal or header. */
  private long lastLine;

  // Lines that end inside a clause. They are legal, but so looks a forgotten 0.
  private long openLines;
  private long firstOpenLine;

  private DimacsReader(InputStream in, String name, Consumer<String> warnings, Stop stop) {
    this.tokens = new Tokens(in, name, stop);
    this.name = name;
    this.warnings = warnings;
    this.annotations = new Annotations(tokens);
  }

  public static DimacsFile read(Path file, Consumer<String> warnings, Stop stop) {
    try (InputStream in = Tokens.open(file)) {
      return read(in, file.toString(), warnings, stop);
    } catch (IOException e) {
      throw Tokens.unreadable(file.toString(), e);
    }
  }

  /**
   * Reads the stream, which stays open. Messages call it by this name.
   *
   * @throws QueriesException if it is iCNF with a query
   */
  public static DimacsFile read(InputStream in, String name, Consumer<String> warnings, Stop stop) {
    DimacsReader reader = new DimacsReader(in, name, warnings, stop);
    reader.readAll();
    DimacsFile file = reader.reconcile();
    if (reader.assumptions.clauses() > 0) {
      throw new QueriesException(name, file, reader.queries());
    }
    return file;
  }

  /** Whether a warning is only that the header's counts are wrong or missing. */
  public static boolean isAboutCounts(String warning) {
    return warning.contains(": " + MISCOUNT) || warning.contains(": " + NO_HEADER);
  }

  private void readAll() {
    for (int c = tokens.nextWord(); c != Tokens.END; c = tokens.nextWord()) {
      if (Tokens.startsNumber(c)) {
        if (!readsUsualClauses()) {
          readLiterals(tokens.number());
        }
      } else if (c == 'x' || c == 'X') {
        startRow(xors, (char) c);
      } else if ((c == 'a' || c == 'A') && header != null && header.isIncremental()) {
        clausesBeforeQuery.add(clauses.clauses());
        xorsBeforeQuery.add(xors.clauses());
        startRow(assumptions, (char) c);
      } else {
        readKeyword();
      }
    }
  }

  /** The short way through the lines at the cursor. Says whether it took any. */
  private boolean readsUsualClauses() {
    long firstLine = tokens.line();
    for (int length = tokens.usualClause(usual, maxVariables);
        length > 0;
        length = tokens.usualClause(usual, maxVariables)) {
      for (int i = 0; i < length; i++) {
        row.add(usual[i]);
      }
      endRow();
      lastLine = tokens.line() - 1;
    }
    return tokens.line() > firstLine;
  }

  /** Consumes the letter that starts a row, which its first literal may follow with no blank. */
  private void startRow(CnfBuilder kind, char letter) {
    tokens.skipLetter();
    if (tokens.isInWord() || (hasOpenRow() && tokens.line() == lastLine)) {
      throw strayWord(letter + tokens.word());
    } else if (hasOpenRow()) {
      throw tokens.errorAt(lastLine, "a 0 is missing before the next '" + letter + "' line");
    }
    row = kind;
    lastLine = tokens.line();
  }

  private boolean hasOpenRow() {
    return row != clauses || clauses.hasOpenClause();
  }

  private void endRow() {
    row.endClause();
    lastRow = row;
    row = clauses;
  }

  /** Reads a run of numbers, from its first up to the end of its line. */
  private void readLiterals(long first) {
    lastLine = tokens.line();
    for (long number = first; ; number = tokens.number()) {
      if (number == 0) {
        endRow();
      } else if (number >= -maxVariables && number <= maxVariables) {
        row.add(Literals.fromDimacs((int) number));
      } else if (number == Tokens.NOT_A_NUMBER) {
        throw strayWord(tokens.notANumber());
      } else {
        throw tokens.error("literal " + number + " is " + Limits.tooManyVariables());
      }
      if (!tokens.lineHasNumber()) {
        break;
      }
    }
    if (hasOpenRow() && openLines++ == 0) {
      firstOpenLine = lastLine;
    }
  }

  private void readKeyword() {
    boolean startsLine = tokens.line() > lastLine;
    String word = tokens.keyword();
    String keyword = word.toLowerCase(Locale.ROOT);
    if (keyword.equals("c")) {
      annotations.readComment();
    } else if (keyword.startsWith("c") && (startsLine || !hasOpenRow())) {
      tokens.skipLine();
    } else if (keyword.equals("p")) {
      readHeader();
    } else if (keyword.equals("%")) {
      tokens.skipRest();
    } else if (keyword.equals("w") && startsLine && tokens.lineHasNumber()) {
      if (annotations.noteWeight()) {
        warn("line " + tokens.line() + ": 'w' lines give weights, which are no part of a formula");
      }
      tokens.skipLine();
    } else {
      throw startsLine ? foreignLine(word) : strayWord(word);
    }
  }

  private void readHeader() {
    Header next = Header.read(tokens);
    if (header != null && !header.equals(next)) {
      throw tokens.error("two different headers: '" + header + "' and '" + next + "'");
    }
    header = next;
    lastLine = tokens.line();
    if (tokens.lineHasNumber()) {
      // Whole clauses may share the header's line. A lone number is the size of a projection.
      long first = tokens.number();
      if (first > 0 && first <= next.variables() && !tokens.lineHasNumber()) {
        annotations.promiseShown(first);
        return;
      }
      readLiterals(first);
      if (hasOpenRow() || clauses.removeFinalEmptyClause()) {
        throw tokens.error(Header.extraNumber());
      }
    }
  }

  private BadInputException foreignLine(String word) {
    return switch (tokens.lineHasNumber() ? word : "") {
      case "h" -> tokens.error(Header.unsupported("WCNF (weighted MaxSAT)"));
      case "k" -> tokens.error(Header.unsupported("KNF (cardinality constraints)"));
      case "e" -> tokens.error(Header.unsupported("QDIMACS (quantifiers)"));
      case "a" ->
          tokens.error("this is QDIMACS (quantifiers), or iCNF without its header 'p inccnf'");
      default -> strayWord(word);
    };
  }

  private BadInputException strayWord(String word) {
    return tokens.error("expected a literal, found '" + word + "'");
  }

  /** Compares the rows with the header, which counts XORs as clauses. */
  private DimacsFile reconcile() {
    Header promised = header;
    if (promised == null || promised.isIncremental()) {
      return withoutCounts();
    }
    closeLastRow(promised.clauses());
    if (rows() == promised.clauses() + 1
        && lastRow == clauses
        && clauses.removeFinalEmptyClause()) {
      warn("line " + lastLine + ": a lone 0 after the last promised clause is taken as no clause");
    }
    if (rows() != promised.clauses()) {
      warn(disagreement(promised.clauses(), "clauses", rows()));
    }
    if (variables() > promised.variables()) {
      warn(disagreement(promised.variables(), "variables", variables()));
    }
    return build(promised.variables());
  }

  private void closeLastRow(long promised) {
    int closed = rows();
    if (row.hasOpenClause() && closed + 1 == promised) {
      warn("line " + lastLine + ": the last clause lacks its 0");
      endRow();
    } else if (openLines > 0 && closed + openLines == promised) {
      throw tokens.errorAt(
          firstOpenLine,
          "a 0 seems to be missing: the header's %s clauses fit the lines, but only %s end in 0"
              .formatted(promised, closed));
    } else if (hasOpenRow()) {
      throw tokens.errorAt(
          lastLine,
          "the file stops in mid-clause, after " + closed + " of " + promised + " clauses");
    }
  }

  private DimacsFile withoutCounts() {
    if (hasOpenRow()) {
      String rest = header == null ? "and has no header" : "before a 0";
      throw tokens.errorAt(lastLine, "the file stops in mid-clause, " + rest);
    }
    if (header == null) {
      if (rows() == 0) {
        throw new BadInputException(name + ": the input is empty: no header and no clauses");
      }
      warn(NO_HEADER + variables() + " variables and " + rows() + " clauses");
    }
    return build(0);
  }

  private int rows() {
    return clauses.clauses() + xors.clauses();
  }

  private int variables() {
    return Math.max(clauses.variables(), Math.max(xors.variables(), assumptions.variables()));
  }

  private DimacsFile build(int promisedVariables) {
    Cnf cnf = clauses.build(Math.max(promisedVariables, variables()));
    return new DimacsFile(cnf, xors.build(0), annotations.directives(cnf));
  }

  private List<Query> queries() {
    Cnf rows = assumptions.build(0);
    List<Query> queries = new ArrayList<>();
    for (int q = 0; q < rows.clauses(); q++) {
      queries.add(new Query(rows.clause(q), clausesBeforeQuery.get(q), xorsBeforeQuery.get(q)));
    }
    return queries;
  }

  private static String disagreement(long promised, String things, int found) {
    return MISCOUNT + promised + " " + things + ", but the file has " + found;
  }

  private void warn(String warning) {
    warnings.accept(name + ": " + warning);
  }
}
