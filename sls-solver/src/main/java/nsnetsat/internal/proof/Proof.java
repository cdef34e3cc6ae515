package nsnetsat.internal.proof;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.cnf.Literals;

/**
 * Writes a DRAT or SR proof, as text or in the binary format. Several threads may write to one
 * proof: lines appear in the order of the calls, and more clauses never hinder unit propagation.
 */
public final class Proof {
  /** Takes lemmas and drops them. */
  public static final Proof NONE = new Proof();

  private static final int BUFFER = 1 << 16;

  /** Room for a sign, ten digits and a space, and for the end of the line. */
  private static final int RESERVE = 16;

  private final OutputStream out;
  private final boolean binary;
  private final boolean substitutions;
  private final List<String> omissions = new ArrayList<>();
  private final byte[] buffer = new byte[BUFFER];
  private int filled;
  private volatile boolean ended;

  /** An SR proof if it allows substitutions, else a DRAT proof. */
  public Proof(OutputStream out, boolean binary, boolean substitutions) {
    this.out = out;
    this.substitutions = substitutions;
    this.binary = binary;
  }

  private Proof() {
    this(OutputStream.nullOutputStream(), false, true);
    ended = true;
  }

  public boolean isRecording() {
    return !ended;
  }

  /** Whether a clause may be added on the strength of a symmetry. */
  public boolean allowsSubstitutions() {
    return substitutions;
  }

  /** Notes, for the user, some reasoning that was not done because this proof would need it. */
  public synchronized void leftOut(String reasoning) {
    if (!ended && !omissions.contains(reasoning)) {
      omissions.add(reasoning);
    }
  }

  /** What was {@linkplain #leftOut left out}, each once. */
  public synchronized List<String> omissions() {
    return List.copyOf(omissions);
  }

  /** Adds the clause of the first {@code length} coded literals. */
  public void add(int[] literals, int length) {
    add(literals, 0, length);
  }

  public void add(int[] literals, int from, int length) {
    if (!ended) {
      write(false, literals, from, length);
    }
  }

  /**
   * Adds a clause that some model satisfies if any does: a model that does not is turned into one
   * that does by a symmetry. The step is substitution redundancy (Codel, Avigad and Heule,
   * "Verified Substitution Redundancy Checking", FMCAD 2024).
   *
   * @param symmetry each literal's image. It must map the clause's first literal to the negation of
   *     one in the clause
   */
  public void addBySymmetry(int[] clause, int[] symmetry) {
    if (!substitutions) {
      throw new IllegalStateException("DRAT cannot express a symmetry");
    }
    // The first literal also separates the parts of the line, so it cannot appear as an image.
    int pivot = clause[0];
    IntList line = new IntList();
    for (int literal : clause) {
      line.add(literal);
    }
    line.add(pivot);
    for (int literal = 0; literal < symmetry.length; literal++) {
      if (symmetry[literal] == Literals.negate(pivot) && literal != pivot) {
        line.add(literal);
      }
    }
    line.add(pivot);
    int fixed = Literals.variable(pivot);
    for (int literal = 0; literal < symmetry.length; literal += 2) {
      int image = symmetry[literal];
      if (image != literal
          && Literals.variable(literal) != fixed
          && Literals.variable(image) != fixed) {
        line.add(literal);
        line.add(image);
      }
    }
    add(line.toArray(), line.size());
  }

  public void addUnit(int literal) {
    if (!ended) {
      write(false, new int[] {literal}, 0, 1);
    }
  }

  public void delete(int[] literals, int length) {
    delete(literals, 0, length);
  }

  public void delete(int[] literals, int from, int length) {
    if (!ended) {
      write(true, literals, from, length);
    }
  }

  /** Adds the empty clause and flushes. Whatever comes later is dropped. */
  public synchronized void conclude() {
    add(new int[0], 0);
    flush();
    ended = true;
  }

  /** Writes out all lines so far. */
  public synchronized void flush() {
    if (!ended) {
      drain(true);
    }
  }

  private synchronized void write(boolean deletion, int[] literals, int from, int length) {
    if (ended) {
      return;
    }
    makeRoom();
    if (binary) {
      put(deletion ? 'd' : 'a');
    } else if (deletion) {
      put('d');
      put(' ');
    }
    for (int i = from; i < from + length; i++) {
      makeRoom();
      if (binary) {
        putBinary(literals[i]);
      } else {
        putText(literals[i]);
      }
    }
    if (binary) {
      put(0);
    } else {
      put('0');
      put('\n');
    }
  }

  /** The format's code is ours with variables counted from 1, in groups of seven bits. */
  private void putBinary(int literal) {
    int code = literal + 2;
    for (; (code & ~0x7f) != 0; code >>>= 7) {
      put(code | 0x80);
    }
    put(code);
  }

  private void putText(int literal) {
    if (!Literals.isPositive(literal)) {
      put('-');
    }
    int number = Literals.variable(literal) + 1;
    for (long power = 1; power <= number; power *= 10) {
      filled++;
    }
    for (int at = filled; number > 0; number /= 10) {
      buffer[--at] = (byte) ('0' + number % 10);
    }
    put(' ');
  }

  private void put(int octet) {
    buffer[filled++] = (byte) octet;
  }

  private void makeRoom() {
    if (filled > BUFFER - RESERVE) {
      drain(false);
    }
  }

  private void drain(boolean flush) {
    try {
      out.write(buffer, 0, filled);
      filled = 0;
      if (flush) {
        out.flush();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          new IOException("cannot write the proof: " + e.getMessage(), e));
    }
  }
}
