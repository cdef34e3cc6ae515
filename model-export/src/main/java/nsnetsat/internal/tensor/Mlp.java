package nsnetsat.internal.tensor;

import java.util.ArrayList;
import java.util.List;

/** A multi-layer perceptron with ReLU between its layers. */
public final class Mlp {
  private final List<Dense> layers = new ArrayList<>();

  private Mlp(Weights weights, String name, double lastGain, int... widths) {
    for (int i = 1; i < widths.length; i++) {
      double gain = i == widths.length - 1 ? lastGain : 1;
      layers.add(Dense.of(weights, name + "." + i, widths[i - 1], widths[i], gain));
    }
  }

  /** A random MLP. The widths run from the input through the hidden layers to the output. */
  public static Mlp random(Weights weights, String name, int... widths) {
    return new Mlp(weights, name, 1, widths);
  }

  /** An MLP whose output starts at zero, to be added to something that already works. */
  public static Mlp residual(Weights weights, String name, int... widths) {
    return new Mlp(weights, name, 0, widths);
  }

  public Tensor apply(Tensor input) {
    Tensor output = layers.get(0).apply(input);
    for (Dense layer : layers.subList(1, layers.size())) {
      output = layer.apply(output.relu());
    }
    return output;
  }
}
