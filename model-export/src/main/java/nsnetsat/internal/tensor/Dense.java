package nsnetsat.internal.tensor;

/** A fully connected layer. */
public record Dense(Weight matrix, Weight bias) {
  /** A random layer; a gain of zero gives one whose output starts at zero. */
  public static Dense of(Weights weights, String name, int inputs, int outputs, double gain) {
    return new Dense(
        weights.random(name + ".matrix", outputs, inputs, gain),
        weights.zeros(name + ".bias", outputs, 1));
  }

  /** A layer whose output starts at the given constants. */
  public static Dense startingAt(Weights weights, String name, int inputs, double... outputs) {
    return new Dense(
        weights.zeros(name + ".matrix", outputs.length, inputs),
        weights.column(name + ".bias", outputs));
  }

  public Tensor apply(Tensor input) {
    return input.linear(matrix).plus(bias);
  }
}
