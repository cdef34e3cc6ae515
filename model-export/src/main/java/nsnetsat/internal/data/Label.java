package nsnetsat.internal.data;

import java.util.Arrays;

/**
 * What is known of a satisfiable formula's models: all that exact counting finds, or just one.
 *
 * @param lnCount the natural logarithm of the number of models; NaN if they were not counted
 * @param marginals for each variable, the share of the known models in which it is true
 * @param model one of the models; the hidden one, if the formula was drawn around one
 */
public record Label(double lnCount, double[] marginals, boolean[] model) implements Verdict {
  /** The label of a formula of which one model is known. */
  public static Label of(boolean[] model) {
    double[] certainties = new double[model.length];
    Arrays.setAll(certainties, v -> model[v] ? 1 : 0);
    return new Label(Double.NaN, certainties, model);
  }

  /** Whether the count and the marginals are exact. */
  public boolean isCounted() {
    return !Double.isNaN(lnCount);
  }
}
