package nsnetsat.internal.data;

import java.util.List;
import java.util.Objects;
import nsnetsat.internal.cnf.Cnf;
import org.jspecify.annotations.Nullable;

/**
 * One formula of a data set.
 *
 * @param name its path within the data set, with forward slashes
 * @param family the first folder of that path, or the data set's own name
 * @param cnf the formula, normalized
 * @param label null if the formula has none
 */
public record Example(String name, String family, Cnf cnf, @Nullable Label label) {
  /** The label of a formula that is known to have one. */
  public Label requireLabel() {
    return Objects.requireNonNull(label, name);
  }

  /** Whether it has no literal or an empty clause, and so nothing to teach. */
  public boolean isTrivial() {
    return cnf.size() == 0 || cnf.hasEmptyClause();
  }

  public static List<Cnf> formulas(List<Example> examples) {
    return examples.stream().map(Example::cnf).toList();
  }
}
