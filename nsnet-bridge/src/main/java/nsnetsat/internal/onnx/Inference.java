package nsnetsat.internal.onnx;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;

/**
 * A network running on one formula, round by round.
 *
 * <p>ONNX Runtime computes on one cache-sized block at a time, and this class carries the messages
 * between blocks. Only the states outlive a call, so memory is a few floats for each edge and each
 * literal, and a {@link Stop} is heard between any two blocks. Gathering and summing here is also
 * several times cheaper than ONNX's scatter operators, and the order of the sums is fixed.
 */
final class Inference {
  private final Session session;
  private final Layout layout;
  private final Stop stop;
  private final int variables;
  private final int variablesPerBlock;
  private final List<DenseClauses> blocks;

  /** By block; empty until it is needed. After the first round, neighbours may share an array. */
  private final float[][] edgeStates;

  private final float[][] literalStates;

  /**
   * For each literal, the message that it sends and then the sum of those it receives. Side by
   * side, they cost an edge one cache miss and not two.
   */
  private final float[] messages;

  private final int messageWidth;
  private final float[] incoming;
  private final FloatBuffer stateBuffer;
  private final FloatBuffer incomingBuffer;
  private boolean hasInputs;
  private int round;

  /** Zeros, but for the prior in use; empty for a network without any. */
  private final float[] prior;

  /**
   * Starts before the first round.
   *
   * @throws OutOfMemoryError if the states do not fit in the heap
   */
  Inference(Session session, Cnf normalized, Stop stop) {
    this(session, normalized, session.blockSize(), stop);
  }

  Inference(Session session, Cnf cnf, int blockSize, Stop stop) {
    this.session = session;
    this.stop = stop;
    layout = session.file().layout();
    variables = cnf.variables();
    prior = new float[session.file().priorSlots()];
    Arrays.fill(prior, 0, Math.min(1, prior.length), 1);
    messageWidth = layout.literalMessage() + layout.edgeMessage();
    // A literal's layers are about three times as wide as an edge's.
    variablesPerBlock = Math.max(1, blockSize / 6);
    long edges = Math.max(Math.min(blockSize, cnf.size()), cnf.longestClause());
    long literals = 2L * Math.min(variablesPerBlock, variables);
    requireRoom(cnf);

    messages = new float[DirectBuffers.length(2L * variables * messageWidth)];
    incoming =
        new float
            [DirectBuffers.length(
                Math.max(edges * layout.literalMessage(), literals * layout.edgeMessage()))];
    incomingBuffer = DirectBuffers.floats(incoming.length);
    stateBuffer =
        DirectBuffers.floats(
            Math.max(edges * layout.edgeState(), literals * layout.literalState()));
    blocks = DenseClauses.partition(cnf, blockSize, stop);
    edgeStates = new float[blocks.size()][0];
    literalStates = new float[Math.ceilDiv(variables, variablesPerBlock)][];
    for (int b = 0; b < literalStates.length; b++) {
      stop.check();
      literalStates[b] = new float[2 * variablesIn(b) * layout.literalState()];
    }
  }

  /** Goes back to before the first round, to run under one of the network's priors. */
  void restart(int slot, float strength) {
    Arrays.fill(prior, 0);
    prior[slot] = strength;
    round = 0;
    hasInputs = false;
    Arrays.fill(messages, 0);
    Arrays.stream(edgeStates).forEach(state -> Arrays.fill(state, 0));
    Arrays.stream(literalStates).forEach(state -> Arrays.fill(state, 0));
  }

  /** Gives the network inputs: sets the last rows of the literals' state, each by literal code. */
  void setLastLiteralRows(List<float[]> rows) {
    hasInputs = true;
    for (int b = 0; b < literalStates.length; b++) {
      int count = variablesIn(b);
      for (int r = 0; r < rows.size(); r++) {
        int row = layout.literalState() - rows.size() + r;
        for (int v = 0, literal = 2 * b * variablesPerBlock; v < count; v++) {
          literalStates[b][row * count + v] = rows.get(r)[literal++];
          literalStates[b][(layout.literalState() + row) * count + v] = rows.get(r)[literal++];
        }
      }
      sendToEdges(b);
    }
  }

  /** The number of rounds so far. */
  int round() {
    return round;
  }

  /** Runs more rounds. After a stop, this inference is of no further use. */
  void advance(int rounds) {
    for (int i = 0; i < rounds; i++) {
      round++;
      for (int at = layout.literalMessage(); at < messages.length; at += messageWidth) {
        Arrays.fill(messages, at, at + layout.edgeMessage(), 0);
      }
      for (int b = 0; b < edgeStates.length; b++) {
        updateClauses(b);
        sendToLiterals(blocks.get(b), edgeStates[b]);
      }
      for (int b = 0; b < literalStates.length; b++) {
        runVariables(Stage.UPDATE_VARIABLES, b).get(literalStates[b]);
        sendToEdges(b);
      }
    }
  }

  /** The first row of the result for each literal, by literal code. */
  float[] readVariables() {
    return readVariableRows(1)[0];
  }

  /** The same for each of the first rows. */
  float[][] readVariableRows(int rows) {
    float[][] result = new float[rows][2 * variables];
    for (int b = 0; b < literalStates.length; b++) {
      FloatBuffer output = runVariables(Stage.READ_VARIABLES, b);
      int count = variablesIn(b);
      int negative = output.remaining() / 2;
      for (int row = 0; row < rows; row++) {
        for (int v = 0, literal = 2 * b * variablesPerBlock; v < count; v++) {
          result[row][literal++] = output.get(row * count + v);
          result[row][literal++] = output.get(negative + row * count + v);
        }
      }
    }
    return result;
  }

  /** Equation 10: the sum of the results of all literals and edges, in double precision. */
  double readSum() {
    double sum = 0;
    for (float term : readVariables()) {
      sum += term;
    }
    for (int b = 0; b < edgeStates.length; b++) {
      for (FloatBuffer terms = runClauses(Stage.READ_CLAUSES, b); terms.hasRemaining(); ) {
        sum += terms.get();
      }
    }
    return sum;
  }

  private void updateClauses(int b) {
    if (round == 1 && !hasInputs && b > 0 && blocks.get(b).hasShapeOf(blocks.get(b - 1))) {
      // All that goes in is still zero, so the same comes out.
      stop.check();
      edgeStates[b] = edgeStates[b - 1];
    } else {
      runClauses(Stage.UPDATE_CLAUSES, b).get(ownEdgeState(b));
    }
  }

  @SuppressWarnings("ReferenceEquality") // Blocks share one array until they write to it.
  private float[] ownEdgeState(int b) {
    int size = blocks.get(b).literals().length * layout.edgeState();
    boolean shared = b + 1 < edgeStates.length && edgeStates[b] == edgeStates[b + 1];
    if (shared || edgeStates[b].length < size) {
      edgeStates[b] = Arrays.copyOf(edgeStates[b], size);
    }
    return edgeStates[b];
  }

  private FloatBuffer runClauses(Stage stage, int b) {
    DenseClauses block = blocks.get(b);
    int[] literals = block.literals();
    int clauses = block.clauses();
    int width = layout.literalMessage();
    for (int place = 0; place < block.length(); place++) {
      for (int c = 0; c < clauses; c++) {
        int from = literals[place * clauses + c] * messageWidth;
        int to = place * width * clauses + c;
        for (int row = 0; row < width; row++) {
          incoming[to + row * clauses] = messages[from + row];
        }
      }
    }
    return run(stage, block.length(), clauses, ownEdgeState(b));
  }

  private void sendToLiterals(DenseClauses block, float[] state) {
    int[] literals = block.literals();
    int clauses = block.clauses();
    int width = layout.edgeMessage();
    for (int place = 0; place < block.length(); place++) {
      for (int c = 0; c < clauses; c++) {
        int from = place * layout.edgeState() * clauses + c;
        int to = literals[place * clauses + c] * messageWidth + layout.literalMessage();
        for (int row = 0; row < width; row++) {
          messages[to + row] += state[from + row * clauses];
        }
      }
    }
  }

  private FloatBuffer runVariables(Stage stage, int b) {
    int count = variablesIn(b);
    int width = layout.edgeMessage();
    for (int row = 0; row < 2 * width; row++) {
      int literal = 2 * b * variablesPerBlock + row / width;
      int from = literal * messageWidth + layout.literalMessage() + row % width;
      for (int v = 0; v < count; v++) {
        incoming[row * count + v] = messages[from + 2 * v * messageWidth];
      }
    }
    return run(stage, 2, count, literalStates[b]);
  }

  private void sendToEdges(int b) {
    int count = variablesIn(b);
    int width = layout.literalMessage();
    for (int row = 0; row < 2 * width; row++) {
      int from = ((row / width) * layout.literalState() + row % width) * count;
      int to = (2 * b * variablesPerBlock + row / width) * messageWidth + row % width;
      for (int v = 0; v < count; v++) {
        messages[to + 2 * v * messageWidth] = literalStates[b][from + v];
      }
    }
  }

  /** Runs one stage on {@code groups} groups of {@code members} each. Its output is on the heap. */
  private FloatBuffer run(Stage stage, int members, int groups, float[] state) {
    stop.check();
    stateBuffer.clear().put(state).flip();
    incomingBuffer.clear().put(incoming, 0, members * layout.incoming(stage) * groups).flip();
    try (Session.Call call = session.call()) {
      call.flag(Stage.ON_CLAUSES, stage.onClauses());
      call.flag(Stage.READOUT, stage.readout());
      call.floats(Stage.ROUND, new float[] {round}, 1, 1, 1);
      if (prior.length > 0) {
        call.floats(Stage.PRIOR, prior, 1, prior.length, 1);
      }
      call.floats(Stage.STATE, stateBuffer, members, layout.state(stage), groups);
      call.floats(Stage.INCOMING, incomingBuffer, members, layout.incoming(stage), groups);
      NDArray output = call.run().head();
      Shape shape = output.getShape();
      if (stage.readout()
          ? shape.dimension() != 3 || shape.get(0) != members || shape.get(2) != groups
          : !shape.equals(new Shape(members, layout.state(stage), groups))) {
        throw session.file().fault("its output does not match its layout");
      }
      return output.toByteBuffer().asFloatBuffer();
    }
  }

  private int variablesIn(int b) {
    return Math.min(variablesPerBlock, variables - b * variablesPerBlock);
  }

  /** Refuses at once what cannot fit, which beats filling the heap to find out. */
  private void requireRoom(Cnf cnf) {
    long floats =
        cnf.size() * (layout.edgeState() + 2L)
            + 2L * variables * (layout.literalState() + messageWidth);
    if (floats * Float.BYTES > Runtime.getRuntime().maxMemory()) {
      throw new OutOfMemoryError("the network needs " + ((floats * Float.BYTES) >> 20) + " MB");
    }
  }
}
