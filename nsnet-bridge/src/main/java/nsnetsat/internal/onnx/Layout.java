package nsnetsat.internal.onnx;

import java.util.Arrays;

/**
 * The widths of an exported network's tensors.
 *
 * @param edgeState the features of an edge
 * @param edgeMessage how many of them, from the first, are summed into the edge's literal
 * @param literalState the features of a literal
 * @param literalMessage how many of them, from the first, are handed to the literal's edges
 */
public record Layout(int edgeState, int edgeMessage, int literalState, int literalMessage) {
  private static final int WIDEST = 4096;

  public Layout {
    if (Math.min(edgeMessage, literalMessage) < 1
        || edgeMessage > edgeState
        || literalMessage > literalState
        || Math.max(edgeState, literalState) > WIDEST) {
      throw new IllegalArgumentException("impossible widths");
    }
  }

  /** Reads what {@link #encode} writes, or throws {@link IllegalArgumentException}. */
  static Layout decode(String text) {
    int[] widths = Arrays.stream(text.split(" ", -1)).mapToInt(Integer::parseInt).toArray();
    if (widths.length != 4) {
      throw new IllegalArgumentException("four widths expected");
    }
    return new Layout(widths[0], widths[1], widths[2], widths[3]);
  }

  public String encode() {
    return edgeState + " " + edgeMessage + " " + literalState + " " + literalMessage;
  }

  /** The width of a stage's {@link Stage#STATE} input. */
  public int state(Stage stage) {
    return stage.onClauses() ? edgeState : literalState;
  }

  /** The width of a stage's {@link Stage#INCOMING} input. */
  public int incoming(Stage stage) {
    return stage.onClauses() ? literalMessage : edgeMessage;
  }
}
