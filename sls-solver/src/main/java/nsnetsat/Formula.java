package nsnetsat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.CnfBuilder;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.dimacs.AssignmentReader;
import nsnetsat.internal.dimacs.DimacsFile;
import nsnetsat.internal.dimacs.DimacsReader;
import nsnetsat.internal.dimacs.DimacsWriter;
import nsnetsat.internal.dimacs.Directives;
import nsnetsat.internal.dimacs.Directives.Weight;
import nsnetsat.internal.dimacs.Limits;
import nsnetsat.internal.io.AtomicFile;
import nsnetsat.internal.io.Compression;
import nsnetsat.internal.method.Outcome;

/** An immutable formula in conjunctive normal form. One from a file may also have XORs. */
public final class Formula {
  private final DimacsFile content;

  private Formula(DimacsFile content) {
    this.content = content;
  }

  /** {@return a builder with no clauses} */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Reads DIMACS, plain or packed by gzip, bzip2 or xz. A line like {@code x1 -2 3 0} is an XOR.
   *
   * @throws InputException if the file cannot be read, is not DIMACS, or disagrees with its header
   */
  public static Formula read(Path file) {
    return read(
        file,
        warning -> {
          throw new InputException(warning);
        });
  }

  /** Like {@link #read(Path)}, but a disagreement with the header is only a warning. */
  public static Formula read(Path file, Consumer<String> warnings) {
    return new Formula(
        InputException.translating(() -> DimacsReader.read(file, warnings, Stop.NEVER)));
  }

  /** Like {@link #read(Path, Consumer)}, from a stream, which stays open. */
  public static Formula read(InputStream in, Consumer<String> warnings) {
    return read(in, "input", warnings);
  }

  /** Like {@link #read(InputStream, Consumer)}; messages call the stream by this name. */
  public static Formula read(InputStream in, String name, Consumer<String> warnings) {
    return new Formula(
        InputException.translating(() -> DimacsReader.read(in, name, warnings, Stop.NEVER)));
  }

  private Formula with(Directives directives) {
    return new Formula(content.with(directives));
  }

  /**
   * Writes DIMACS, with the projection and the weights, packed if the name ends in {@code .gz},
   * {@code .bz2} or {@code .xz}. The file appears whole or not at all.
   */
  public void write(Path file) throws IOException {
    AtomicFile.write(
        file,
        out -> {
          try (OutputStream packed = Compression.byName(file, out)) {
            write(packed);
          }
        });
  }

  /** Like {@link #write(Path)}, to a stream, which stays open. */
  public void write(OutputStream out) throws IOException {
    DimacsWriter.write(content, out);
    out.flush();
  }

  /** {@return the number of variables, those in no clause included} */
  public int variables() {
    return content.clauses().variables();
  }

  /** {@return the number of clauses, without the XORs} */
  public int clauses() {
    return content.clauses().clauses();
  }

  /** {@return a copy of the literals of a clause} Clauses count from 0. */
  public int[] clause(int index) {
    return Literals.toDimacs(content.clauses().clause(Objects.checkIndex(index, clauses())));
  }

  /** {@return the number of XORs} */
  public int xors() {
    return content.xors().clauses();
  }

  /** {@return a copy of the literals of an XOR, of which an odd number hold} XORs count from 0. */
  public int[] xor(int index) {
    return Literals.toDimacs(content.xors().clause(Objects.checkIndex(index, xors())));
  }

  /**
   * {@return this formula with models counted only as far as they differ on these variables} A file
   * asks for the same with {@code c p show} or {@code c ind} lines.
   */
  public Formula withProjection(int... variables) {
    for (int variable : variables) {
      if (variable < 1 || variable > variables()) {
        throw new InputException("a formula with " + this + " has no variable " + variable);
      }
    }
    int[] projection = Arrays.stream(variables).map(v -> v - 1).distinct().toArray();
    return with(directives().withProjection(projection));
  }

  /** {@return this formula with models counted over all variables} */
  public Formula withoutProjection() {
    return with(directives().withProjection(null));
  }

  /**
   * {@return this formula with these weights for {@link Solver#weightedCount}, in place of any
   * others} The keys are literals. If only one literal of a variable has a weight w, the other
   * weighs 1 - w. If neither has, or they are outside the projection, both weigh 1. A file gives
   * weights with {@code c p weight} lines.
   *
   * @throws InputException if such a lone weight is negative, or 1 or more
   */
  public Formula withWeights(Map<Integer, BigDecimal> weights) {
    Map<Integer, Weight> coded = new HashMap<>();
    weights.forEach((literal, weight) -> {
      if (literal == 0 || literal > variables() || literal < -variables()) {
        throw new InputException("a formula with " + this + " has no literal " + literal);
      }
      Weight given = exact(weight);
      coded.put(Literals.fromDimacs(literal), given);
      if (!weights.containsKey(-literal)) {
        coded.put(
            Literals.fromDimacs(-literal),
            given
                .complement()
                .orElseThrow(() -> new InputException(Directives.ambiguousWeight(literal))));
      }
    });
    return with(directives().withWeights(coded));
  }

  private static Weight exact(BigDecimal weight) {
    String limit = "the exponent of a weight must be within " + Weight.LARGEST_EXPONENT + " of 0";
    return Weight.of(weight, BigInteger.ONE).orElseThrow(() -> new InputException(limit));
  }

  /** {@return this formula without weights, for {@link Solver#count}} */
  public Formula withoutWeights() {
    return with(directives().withWeights(null));
  }

  /** {@return whether the formula asks for a weighted count} */
  public boolean isWeighted() {
    return directives().weights() != null;
  }

  @Override
  public String toString() {
    return content.toString();
  }

  /** All of it as clauses, with helper variables for the XORs after its own. */
  Cnf cnf() {
    return content.cnf();
  }

  Cnf plainClauses() {
    return content.clauses();
  }

  void requireProvable() {
    if (content.hasXors()) {
      throw new InputException(
          "a formula with XOR lines can have no proof, since proof checkers read only clauses;"
              + " write the XORs as clauses");
    }
  }

  /** An initial assignment for {@link #cnf}, which leaves the helpers to chance. */
  double[] readAssignment(Path file, Cnf encoded) {
    double[] values =
        Arrays.copyOf(AssignmentReader.read(file, variables(), Stop.NEVER), encoded.variables());
    Arrays.fill(values, variables(), values.length, 0.5);
    return values;
  }

  /** An outcome for {@link #cnf} as one for this formula, with the XORs verified as read. */
  Outcome withoutHelpers(Outcome outcome) {
    if (!content.hasXors() || !(outcome instanceof Outcome.Satisfiable found)) {
      return outcome;
    }
    boolean[] model = Arrays.copyOf(found.model(), variables());
    if (!content.satisfiesXors(model)) {
      throw new IllegalStateException("the model from " + found.solvedBy() + " breaks an XOR");
    }
    return new Outcome.Satisfiable(model, found.solvedBy());
  }

  /** Marginals of {@link #cnf} as those of this formula. */
  Marginals withoutHelpers(double[] ofTrue) {
    return new Marginals(content.hasXors() ? Arrays.copyOf(ofTrue, variables()) : ofTrue);
  }

  Directives directives() {
    return content.directives();
  }

  /** Collects clauses, for one thread at a time. It stays usable after {@link #build}. */
  public static final class Builder {
    private final CnfBuilder clauses = new CnfBuilder();
    private int variables;

    private Builder() {}

    /** Adds a clause. Without literals it is the empty clause, which nothing satisfies. */
    public Builder addClause(int... literals) {
      for (int literal : literals) {
        if (literal == 0) {
          throw new InputException("0 is no literal; a clause needs no terminator here");
        }
        checkLimit(Math.abs((long) literal));
      }
      clauses.addDimacs(literals);
      return this;
    }

    /** Gives the formula at least this many variables. Each one in no clause doubles the count. */
    public Builder variables(int count) {
      if (count < 0) {
        throw new InputException("a formula cannot have " + count + " variables");
      }
      checkLimit(count);
      variables = count;
      return this;
    }

    /** {@return the formula of the clauses so far} */
    public Formula build() {
      return new Formula(DimacsFile.of(clauses.build(variables)));
    }

    private static void checkLimit(long variable) {
      if (variable > Limits.maxVariables()) {
        throw new InputException("variable " + variable + " is " + Limits.tooManyVariables());
      }
    }
  }
}
