package nsnetsat.app;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import nsnetsat.Formula;
import nsnetsat.internal.cli.Console;

/**
 * Runs {@code nsnet-sat} on a few small formulas that between them reach every method. The launcher
 * has Java cache the classes that this loads, so that later runs neither parse nor link them.
 */
public final class ClassCacheMain {
  private static final int INPUTS = 14;

  private ClassCacheMain() {}

  /** Takes an empty folder, and exits with 0 unless a run fails. */
  public static void main(String[] words) throws IOException {
    Path folder = Path.of(words[0]);
    // Sparse enough to have a model, and large and dense enough to need reinforcement.
    String easy = save(random(2000, 4.0), folder.resolve("easy.cnf"));
    // Above the threshold, where the network looks for a hidden model.
    String dense = save(random(600, 5.0), folder.resolve("dense.cnf.gz"));
    String pigeons = save(pigeons(10), folder.resolve("pigeons.cnf.xz"));
    // Large and structured, so that the complete search has a head start.
    String circuit = save(circuit(1500), folder.resolve("circuit.cnf"));
    String small = save(random(30, 3.0), folder.resolve("small.cnf"));
    String proof = folder.resolve("proof").toString();
    // The limits count work, so that a busy machine reaches the same classes.
    boolean failed =
        fails("--conflicts=5000", easy)
            || fails("--conflicts=500", dense)
            || fails("--conflicts=4000", pigeons)
            || fails("--conflicts=1", pigeons, proof)
            || fails("--conflicts=500", "--proof-format=sr", circuit, proof)
            || fails("--conflicts=5000", "--timeout=1000", circuit)
            || fails("--assume=1", small)
            || fails("count", small);
    System.exit(failed ? 1 : 0);
  }

  private static boolean fails(String... words) {
    Console console =
        new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), System.err);
    return SolverMain.program().run(console, words) == 1;
  }

  private static String save(Formula formula, Path file) throws IOException {
    formula.write(file);
    return file.toString();
  }

  private static Formula random(int variables, double ratio) {
    SplittableRandom random = new SplittableRandom(0);
    Formula.Builder builder = Formula.builder();
    for (int c = 0; c < ratio * variables; c++) {
      builder.addClause(
          random.ints(3, -variables, variables).map(v -> v < 0 ? v : v + 1).toArray());
    }
    return builder.build();
  }

  /** Gates on random earlier wires, some of which must be as they are for one hidden input. */
  private static Formula circuit(int wires) {
    SplittableRandom random = new SplittableRandom(0);
    Formula.Builder builder = Formula.builder();
    boolean[] values = new boolean[wires + 1];
    for (int out = 1; out <= wires; out++) {
      if (out <= INPUTS) {
        values[out] = random.nextBoolean();
        continue;
      }
      int a = out - 1 - random.nextInt(INPUTS);
      int b = 1 + random.nextInt(out - 1);
      if (random.nextBoolean()) {
        values[out] = !(values[a] && values[b]);
        builder.addClause(out, a).addClause(out, b).addClause(-out, -a, -b);
      } else {
        values[out] = values[a] != values[b];
        builder.addClause(-out, a, b).addClause(-out, -a, -b);
        builder.addClause(out, -a, b).addClause(out, a, -b);
      }
      if (out > wires - INPUTS) {
        builder.addClause(values[out] ? out : -out);
      }
    }
    return builder.build();
  }

  private static Formula pigeons(int holes) {
    Formula.Builder builder = Formula.builder();
    for (int first = 1; first <= (holes + 1) * holes; first += holes) {
      builder.addClause(IntStream.range(first, first + holes).toArray());
      for (int placed = first; placed < first + holes; placed++) {
        for (int rival = placed - holes; rival > 0; rival -= holes) {
          builder.addClause(-placed, -rival);
        }
      }
    }
    return builder.build();
  }
}
