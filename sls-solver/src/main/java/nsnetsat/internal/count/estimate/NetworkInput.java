package nsnetsat.internal.count.estimate;

import java.util.ArrayList;
import java.util.List;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Stop;
import nsnetsat.internal.count.exact.Counts;
import nsnetsat.internal.count.simplify.Components;
import nsnetsat.internal.count.simplify.Reduction;

/**
 * A simplified formula as a counting network sees it, in training and in use.
 *
 * @param known the part of ln(count) that needs no network: free variables, and the components
 *     without loops, on which the Bethe estimate is exact
 * @param parts the other components
 */
public record NetworkInput(double known, List<Part> parts) {
  /** A connected formula, and its {@link LiteralFeatures}. */
  public record Part(Cnf cnf, List<float[]> features) {}

  public static NetworkInput of(Reduction problem, Stop stop) {
    double known = problem.doublings() * Counts.LN_2;
    List<Part> parts = new ArrayList<>();
    for (Reduction component : Components.of(problem)) {
      FactorGraph graph = FactorGraph.merged(component.cnf(), stop);
      if (graph.isTree()) {
        known += Bethe.lnCount(graph, stop);
      } else {
        parts.add(new Part(component.cnf(), LiteralFeatures.of(graph, stop)));
      }
    }
    return new NetworkInput(known, parts);
  }
}
