package nsnetsat.internal.branching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import nsnetsat.internal.branching.VariableFeatures.Feature;
import nsnetsat.internal.cdcl.Guidance;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.control.Stop;

/**
 * Turns a formula into {@link Guidance}: a variable's weight is the exponential of a linear
 * function of its {@link VariableFeatures}, and its first phase the sign of one of its polarity.
 * The idea is RLAF's (Tönshoff and Grohe, 2025), which has a graph network in this place.
 *
 * <p>Its parameters are the features' coefficients, two for the phase, and the logarithms of the
 * {@link Guidance.Factors}. With all of them zero, the search is left as it is.
 */
public final class BranchingHead {
  /** Where the parameters of the phase start, after those of the weights. */
  public static final int PHASE = Feature.values().length;

  /** Where those of the factors start. */
  public static final int FACTORS = PHASE + 2;

  private static final List<String> NAMES = names();

  public static final BranchingHead NEUTRAL = new BranchingHead(new double[NAMES.size()]);

  private static final String FORMAT = "format=1";

  /** Keeps a weight within a float, and a factor within ten times the search's own choice. */
  private static final double MOST_LOG_WEIGHT = 60;

  private static final double MOST_PARAMETER = 2.3;

  private final double[] parameters;

  /** Takes as many parameters as {@link #NEUTRAL} has, and brings each within its bounds. */
  public BranchingHead(double[] parameters) {
    this.parameters = Arrays.stream(parameters).map(p -> within(p, MOST_PARAMETER)).toArray();
  }

  /** Reads what {@link #toString} wrote; the name is for messages. */
  public static BranchingHead parse(String text, String name) {
    String[] words = text.split(" ", -1);
    if (words[0].matches("format=[0-9]+") && !words[0].equals(FORMAT)) {
      throw new BadInputException(name + ": its branching head needs a newer nsnet-sat");
    }
    double[] parameters = new double[NAMES.size()];
    boolean valid = words[0].equals(FORMAT) && words.length == parameters.length + 1;
    for (int i = 0; valid && i < parameters.length; i++) {
      String prefix = NAMES.get(i) + "=";
      String number =
          words[i + 1].startsWith(prefix) ? words[i + 1].substring(prefix.length()) : "";
      valid = number.matches("-?[0-9]\\.[0-9]+");
      parameters[i] = valid ? Double.parseDouble(number) : 0;
    }
    if (!valid) {
      throw new BadInputException(name + ": its branching head is not valid");
    }
    return new BranchingHead(parameters);
  }

  public double[] parameters() {
    return parameters.clone();
  }

  public boolean isNeutral() {
    return Arrays.stream(parameters).allMatch(p -> p == 0);
  }

  /** The advice for a normalized formula. */
  public Guidance guidance(Cnf cnf, Stop stop) {
    return isNeutral() ? Guidance.NONE : guidance(new VariableFeatures(cnf, stop));
  }

  public Guidance guidance(VariableFeatures features) {
    if (isNeutral()) {
      return Guidance.NONE;
    }
    float[] polarity = features.polarity();
    float[] weights = new float[polarity.length];
    int next = 0;
    for (Feature feature : Feature.values()) {
      float[] values = features.get(feature);
      float coefficient = (float) parameters[next++];
      for (int v = 0; v < weights.length; v++) {
        weights[v] += coefficient * values[v];
      }
    }
    boolean[] flipped = new boolean[weights.length];
    for (int v = 0; v < weights.length; v++) {
      weights[v] = (float) StrictMath.exp(within(weights[v], MOST_LOG_WEIGHT));
      // Few variables have a polarity beyond a quarter.
      flipped[v] = parameters[PHASE] + 4 * parameters[PHASE + 1] * polarity[v] < 0;
    }
    return new Guidance(
        weights,
        flipped,
        new Guidance.Factors(factor(0), factor(1), factor(2), factor(3), factor(4), factor(5)));
  }

  /** The stored form: the format, and then {@code name=value} for each parameter. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" ").add(FORMAT);
    for (int i = 0; i < parameters.length; i++) {
      text.add(String.format(Locale.ROOT, "%s=%.4f", NAMES.get(i), parameters[i]));
    }
    return text.toString();
  }

  private double factor(int index) {
    return StrictMath.exp(parameters[FACTORS + index]);
  }

  private static double within(double value, double bound) {
    return Math.clamp(value, -bound, bound);
  }

  private static List<String> names() {
    List<String> names = new ArrayList<>();
    for (Feature feature : Feature.values()) {
      names.add(feature.name().toLowerCase(Locale.ROOT));
    }
    names.addAll(List.of("phase", "phase_polarity", "fading", "stable_work"));
    names.addAll(List.of("focused_pause", "stable_pause", "reduce_interval", "tier_width"));
    return List.copyOf(names);
  }
}
