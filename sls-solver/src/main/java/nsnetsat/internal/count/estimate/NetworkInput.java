package nsnetsat.internal.count.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;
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
  // Most of the training formulas are at least this clustered.
  private static final double FULL_CLUSTERING = 0.07;
  // A loose random formula with more literals cannot be counted, so none is trained on.
  private static final int LARGEST_LOOSE_EXAMPLE = 1000;
  // In ln(count), fitted on validation and generated formulas.
  private static final double LEAST_REACH = 0.2;
  private static final double REACH_PER_SWING = 6;
  private static final double REACH_PER_DISAGREEMENT = 2;
  // In ln(count) for each variable.
  private static final double LOOSE = 0.19;
  private static final double TIGHT = 0.13;

  /**
   * A connected formula, and its {@link LiteralFeatures}.
   *
   * @param trust from 0 to 1, how much of the network's correction applies. On a large sparse
   *     formula, which has few short loops, the Bethe estimate is nearly right, while a small bias
   *     of the network on each literal would add up.
   * @param reach the largest correction that is believed. On a formula that looks random, BP is
   *     wrong only as far as it fails to settle, or its runs disagree.
   * @param swing how far the Bethe estimate moved over the sweeps that the features average
   */
  public record Part(Cnf cnf, List<float[]> features, double trust, double reach, double swing) {
    /** The estimate that a network starts from. */
    public double bethe() {
      return LiteralFeatures.sum(features.get(0));
    }

    /** As much of the way from there to a network's estimate as is believed. */
    double corrected(double learned) {
      double bethe = bethe();
      return bethe + trust * Math.clamp(learned - bethe, -reach, reach);
    }
  }

  public static NetworkInput of(Reduction problem, Stop stop) {
    double known = problem.doublings() * Counts.LN_2;
    List<Part> parts = new ArrayList<>();
    for (Reduction component : Components.of(problem, stop)) {
      FactorGraph graph = FactorGraph.merged(component.cnf(), stop);
      if (graph.isTree()) {
        known += Bethe.fit(graph, stop).lnCount();
      } else {
        parts.add(part(graph, stop));
      }
    }
    return new NetworkInput(known, parts);
  }

  /** The estimate for a connected formula, with as much of a network's correction as is trusted. */
  public static Bethe.Fit fit(Cnf component, ToDoubleFunction<Part> network, Stop stop) {
    FactorGraph graph = FactorGraph.merged(component, stop);
    if (graph.isTree()) {
      return Bethe.fit(graph, stop);
    }
    Part part = part(graph, stop);
    return new Bethe.Fit(part.corrected(network.applyAsDouble(part)), part.swing);
  }

  private static Part part(FactorGraph graph, Stop stop) {
    Neighbourhoods around = new Neighbourhoods(graph.cnf(), stop);
    LiteralFeatures features = LiteralFeatures.of(graph, around, stop);
    double trust = Math.pow(Math.min(1, around.clustering() / FULL_CLUSTERING), 2);
    boolean familiar = graph.cnf().size() <= LARGEST_LOOSE_EXAMPLE || !around.looksRandom();
    double reach = familiar ? Double.POSITIVE_INFINITY : reach(features, graph.cnf().variables());
    return new Part(graph.cnf(), features.rows(), trust, reach, features.swing());
  }

  /** While models are plenty, BP is right even if it is slow to settle. */
  private static double reach(LiteralFeatures features, int variables) {
    double entropy = features.bethe() / variables;
    double tightness = Math.clamp((LOOSE - entropy) / (LOOSE - TIGHT), 0, 1);
    return LEAST_REACH
        + tightness
            * (REACH_PER_SWING * features.swing()
                + REACH_PER_DISAGREEMENT * features.disagreement());
  }
}
