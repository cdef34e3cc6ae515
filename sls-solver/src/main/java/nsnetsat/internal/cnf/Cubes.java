package nsnetsat.internal.cnf;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Shrinks models of a normalized formula to cubes: partial assignments that satisfy every clause.
 * It drops the variables that no clause needs, the rarest first.
 */
public final class Cubes {
  private final Cnf cnf;
  private final Occurrences index;
  private final int[] rarestFirst;

  public Cubes(Cnf cnf) {
    this.cnf = cnf;
    index = Occurrences.of(cnf);
    rarestFirst =
        IntStream.range(0, cnf.variables())
            .boxed()
            .sorted(Comparator.comparingInt(index::ofVariable))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  /** A cube within the model that starts with the prefix. */
  public int[] shrink(boolean[] model, int[] prefix) {
    boolean[] fixed = new boolean[model.length];
    for (int literal : prefix) {
      fixed[Literals.variable(literal)] = true;
    }
    Support support = new Support(cnf, model);
    IntList needed = new IntList();
    for (int v : rarestFirst) {
      int literal = Literals.of(v, model[v]);
      if (!fixed[v] && support.isNeeded(v)) {
        needed.add(literal);
      } else if (!fixed[v]) {
        support.drop(literal, index);
      }
    }
    int[] cube = Arrays.copyOf(prefix, prefix.length + needed.size());
    for (int i = prefix.length; i < cube.length; i++) {
      cube[i] = needed.removeLast();
    }
    return cube;
  }
}
