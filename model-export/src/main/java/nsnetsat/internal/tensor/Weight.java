package nsnetsat.internal.tensor;

/** A learned matrix: a named, row-major slice of a network's {@link Weights}. */
public record Weight(String name, int rows, int columns, int offset) {
  public int size() {
    return rows * columns;
  }
}
