package nsnetsat.internal.onnx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.CnfBuilder;

/**
 * Formulas side by side, over separate variables. No message passes between them, so one run of a
 * network on the union is a batch.
 */
public record FormulaUnion(Cnf cnf, int[] firstVariables) {
  public static FormulaUnion of(List<Cnf> formulas) {
    int[] first = new int[formulas.size() + 1];
    for (int f = 0; f < formulas.size(); f++) {
      first[f + 1] = Math.addExact(first[f], formulas.get(f).variables());
    }
    if (formulas.size() == 1) {
      return new FormulaUnion(formulas.getFirst(), first);
    }
    CnfBuilder builder = new CnfBuilder();
    for (int f = 0; f < formulas.size(); f++) {
      int offset = first[f];
      for (int c = 0; c < formulas.get(f).clauses(); c++) {
        builder.addClause(formulas.get(f), c, v -> v + offset);
      }
    }
    return new FormulaUnion(builder.build(first[formulas.size()]), first);
  }

  /** Cuts a list into runs whose sizes add up to at most the limit. A larger item goes alone. */
  public static <T> List<List<T>> batches(List<T> items, ToIntFunction<T> size, int limit) {
    List<List<T>> batches = new ArrayList<>();
    long filled = 0;
    for (T item : items) {
      filled += size.applyAsInt(item);
      if (batches.isEmpty() || filled > limit) {
        batches.add(new ArrayList<>());
        filled = size.applyAsInt(item);
      }
      batches.getLast().add(item);
    }
    return batches;
  }

  /** Where a formula's variables start; one past the last formula, the number of variables. */
  public int firstVariable(int formula) {
    return firstVariables[formula];
  }

  /** Gives each formula the values of its own variables. */
  public List<double[]> split(double[] values) {
    return IntStream.range(1, firstVariables.length)
        .mapToObj(f -> Arrays.copyOfRange(values, firstVariables[f - 1], firstVariables[f]))
        .toList();
  }
}
