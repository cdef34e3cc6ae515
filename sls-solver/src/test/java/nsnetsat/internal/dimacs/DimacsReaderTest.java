package nsnetsat.internal.dimacs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Formulas;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.control.Stop;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables, a slash stands for a line end. */
class DimacsReaderTest {
  private static final Cnf PLAIN = Cnf.of(3, new int[] {1, -2}, new int[] {2, 3});
  private static final String TEXT = "c été\np cnf 3 2\n1 -2 0\n2 3 0\n";

  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "P CNF 3 2/+1 -2 0 2 +3 0",
        "p cnf 3 2\rc old Mac\r1 -2 0\r2 3 0\r",
        "p/cnf/3/2/1/-2/0/2/3/0",
        "p cnf 3 2 1 -2 0 2 3 0",
        "p cnf 3 2 c why/1 -2 0 c 5 0/2/comment in a clause/3 0",
        "p cnf 3 2/1 -2 0/2 3 0/%/0//",
        "p cnf 3 2/1 -2 0/2 3 0\u001a",
        "p cnf 3 2/1 -2 0/p cnf 3 2/002 3 00/\u001a/",
      })
  void readsHarmlessOdditiesSilently(String text) {
    assertThat(read(text).cnf()).isEqualTo(PLAIN);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "p cnf 3 5/1 -2 0/2 3 0|says 5 clauses, but the file has 2",
        "p cnf 3 0/1 -2 0/2 3 0|says 0 clauses, but the file has 2",
        "p cnf 3 99999999999/1 -2 0/2 3 0|says 99999999999 clauses",
        "p cnf 2 2/1 -2 0/2 3 0|says 2 variables, but the file has 3",
        "1 -2 0/2 3 0|3 variables and 2 clauses",
        "p cnf 3 2/1 -2 0/2 3 0/0/c end|line 4: a lone 0",
        "p cnf 3 2/1/-2 0/2 3/c end|line 4: the last clause lacks its 0",
        "p cnf 3 2/1 -2 0/2 3/%/0|line 3: the last clause lacks its 0",
        "p cnf 3 2/w 1 0.5/w 2 0.5/1 -2 0/2 3 0|line 2: 'w' lines",
      })
  void warnsAndUsesEveryClause(String text, String warning) {
    assertThat(read(text).cnf()).isEqualTo(PLAIN);
    assertThat(warnings).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "p cnf 3 3/1 0/2 3/-2 1 0|line 3: a 0 seems to be missing",
        "p cnf 3 2/1 2/2 3|line 2: a 0 seems to be missing",
        "'p cnf 3 9\r/1 0\r/2 3'|line 3: the file stops in mid-clause",
        "1 2/-1 2|mid-clause",
        "c only a comment|empty",
        "p cnf 3 2/1 0/p cnf 3 3|two different headers",
        "p cnf 3|line 1: a header has the form",
        "p cnf -3 1|a header has the form",
        "p cnf 3 1 10/1 0|a number too many",
        "p cnf 3 1 0/1 0|a number too many",
        "p cnf 3 1/1 cat 2 0|cat",
        "p cnf 3 1/1 2x 0|2x",
        "p cnf 3 1/1-2 0|1-2",
        "p cnf 3 1/1 - 2 0|expected a literal",
        "p cnf 3 1/1 -0|-0",
        "p cnf 3 1/1.5 0|1.5",
        "p cnf 3 2/1 0\u001a2 0|Ctrl-Z",
        "p cnf 3 1/4294967297 0|limit",
        "p cnf 3 1/18446744073709551617 0|limit",
        "p cnf 100000001 0|nsnetsat.maxVariables",
        "p wcnf 3 1 9/9 1 0|WCNF",
        "h 1 2 0/3 -1 0|WCNF",
        "p inccnf/1 0/a 1 0|iCNF",
        "p inccnf 3 1/1 0|takes no numbers",
        "p inccnf/1 0/p cnf 1 1|two different headers",
        "p inccnf/a 1/a 2 0|line 2: a 0 is missing",
        "p inccnf/1 0/a 1|line 3: the file stops in mid-clause",
        "p inccnf/1 0/assume 1 0|found 'assume'",
        "p knf 3 1/k 2 1 2 3 0|KNF",
        "p cnf 3 1/e 1 2 0/1 0|QDIMACS",
        "p cnf 3 1/a 1 2 0/1 0|QDIMACS",
        "p cnf 3 2/x1 2/2 3 0|line 2: a 0 seems to be missing",
        "p cnf 3 2/1 2/x2 3 0|line 2: a 0 is missing",
        "p cnf 3 1/1 x2 0|found 'x2'",
        "p cnf 3 1/xor 1 2 0|found 'xor'",
        "p cnf 3 2/1 0/x|line 3: the file stops in mid-clause",
      })
  void namesTheCauseOfAnError(String text, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("test: ")
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "p ", "p cnf ", "p cnf 3 ", "p cnf 3 1\n1 -", "p cnf 3 1\n1 +2", "x"})
  void refusesAnEndlessWordAtOnce(String start) {
    for (char filling : "\0a01-\u00ff".toCharArray()) {
      assertThatThrownBy(() -> DimacsReader.read(endless(start, filling), "", w -> {}, Stop.NEVER))
          .isInstanceOf(BadInputException.class);
      assertThatThrownBy(() -> AssignmentReader.read(endless("v ", filling), "", 3, Stop.NEVER))
          .isInstanceOf(BadInputException.class);
    }
  }

  private static InputStream endless(String start, char filling) {
    return new InputStream() {
      private int read;

      @Override
      public int read() {
        if (read > 200_000) {
          throw new AssertionError("the word is still being read");
        }
        return read++ < start.length() ? start.charAt(read - 1) : filling;
      }
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void followsAByteOrderMark(String charset) {
    assertThat(read(("\ufeff" + TEXT).getBytes(Charset.forName(charset))).cnf()).isEqualTo(PLAIN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ISO-8859-1", "UTF-16LE", "UTF-16BE"})
  void needsNoByteOrderMark(String charset) {
    assertThat(read(TEXT.getBytes(Charset.forName(charset))).cnf()).isEqualTo(PLAIN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bzip2", "xz"})
  void readsWholeArchivesAndRefusesCutOnes(String format) throws IOException {
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    members.write(compress(format, "p cnf 3 2\n1 -2 0\n"));
    members.write(compress(format, "2 3 0\n"));
    assertThat(read(members.toByteArray()).cnf()).isEqualTo(PLAIN);

    byte[] whole = compress(format, TEXT + "%\n0\n");
    for (int length = 1; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> read(cut)).isInstanceOf(BadInputException.class);
    }
  }

  @Test
  void readsWhatTheWriterWroteAcrossManyBuffers() throws IOException {
    Cnf cnf = Formulas.uniform(3, 5000, 4, 1);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(("c " + "x".repeat(200_000) + "\n").getBytes(UTF_8));
    DimacsWriter.write(cnf, bytes);
    assertThat(read(bytes.toByteArray()).cnf()).isEqualTo(cnf);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"x1 -2 0/3 0/x2 3 0", "X 1 -2 0 3 0 x+2/c wrapped/3 0", "3 0/x\t1 -2 0/x/2 3 0"})
  void readsXorLines(String rows) {
    DimacsFile file = read("p cnf 3 3/" + rows);
    assertThat(file.xors()).isEqualTo(PLAIN);
    assertThat(file.clauses()).isEqualTo(Cnf.of(3, new int[] {3}));
    assertThat(warnings).isEmpty();
  }

  /** A line that lies whole in the buffer is read another way than one that does not. */
  @Test
  void readsTheSameHoweverTheBytesArrive() {
    String text = "p cnf 1234 5\n1 -12 0\n2 3\n-4 0\r\n5 0\nx-1 7 0\n-1234 10 0\n";
    for (int seed = 0; seed < 2000; seed++) {
      byte[] bytes = Damage.to(text, seed);
      InputStream trickle =
          new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
              return super.read(into, offset, Math.min(length, 1));
            }
          };
      assertThat(outcome(trickle)).isEqualTo(outcome(new ByteArrayInputStream(bytes)));
    }
  }

  private static List<Object> outcome(InputStream in) {
    List<Object> outcome = new ArrayList<>();
    try {
      DimacsFile file = DimacsReader.read(in, "test", outcome::add, Stop.NEVER);
      outcome.addAll(List.of(file.clauses(), file.xors()));
    } catch (BadInputException e) {
      outcome.add(e.getMessage());
    }
    return outcome;
  }

  @Test
  void anEmptyClauseBeforeAnXorIsNoStrayZero() {
    assertThat(read("p cnf 1 1/0/x1 0").clauses().hasEmptyClause()).isTrue();
  }

  @Test
  void icnfWithoutAQueryIsAnOrdinaryFormula() {
    assertThat(read("p inccnf/1 -2 0/2 3 0").cnf()).isEqualTo(PLAIN);
    assertThat(warnings).isEmpty();
  }

  @Test
  void keepsProjectionsAndWeightsForWhoeverCounts() {
    Directives found = read("c ind 1 0/p cnf 3 0/c p show 3 0/c p weight -3 0.3 0").directives();
    assertThat(found.projection()).containsExactly(0, 2);
    assertThat(found.weights()).containsOnlyKeys(Literals.fromDimacs(-3), Literals.fromDimacs(3));
    assertThat(read("p cnf 3 0/c p show 0").directives().projection()).isEmpty();
    assertThat(read("p cnf 3 0/c indeed").directives()).isEqualTo(Directives.NONE);
  }

  private static byte[] compress(String format, String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressorStreamFactory().createCompressorOutputStream(format, bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private DimacsFile read(String text) {
    return read(text.replace('/', '\n').getBytes(UTF_8));
  }

  private DimacsFile read(byte[] bytes) {
    return DimacsReader.read(new ByteArrayInputStream(bytes), "test", warnings::add, Stop.NEVER);
  }
}
