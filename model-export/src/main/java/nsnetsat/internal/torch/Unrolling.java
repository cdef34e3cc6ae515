package nsnetsat.internal.torch;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsnetsat.internal.network.MessagePassing;
import nsnetsat.internal.network.MessagePassing.Side;
import nsnetsat.internal.tensor.Tensor;

/** A network running on a batch, round by round, on one tape. */
public final class Unrolling {
  /** The state between two rounds, off the tape: a gradient does not reach back past it. */
  public record Snapshot(int round, List<float[]> edges, List<float[]> literals) {}

  private final Tape tape;
  private final MessagePassing network;
  private final Batch batch;
  private final Tensor prior;
  private List<Tensor> edges;
  private List<Tensor> literals;
  private Tensor sums;
  private int round;

  /** Starts before the first round. */
  public Unrolling(Tape tape, MessagePassing network, Batch batch) {
    this(tape, network, batch, 0);
  }

  /** The same under one of the network's priors. */
  public Unrolling(Tape tape, MessagePassing network, Batch batch, int prior) {
    float[] code = new float[Math.max(1, network.priors())];
    code[prior] = 1;
    this.prior = tape.constant(code.length, code);
    this.tape = tape;
    this.network = network;
    this.batch = batch;
    edges = network.edgeState().stream().map(w -> tape.zeros(w, batch.edges())).toList();
    literals = network.literalState().stream().map(w -> tape.zeros(w, batch.literals())).toList();
    sums = tape.zeros(network.edgeState().get(0), batch.literals());
  }

  /** Before the first round: sets the last part of the literals' state. */
  public void startFrom(float[] lastPart) {
    literals = new ArrayList<>(literals);
    literals.set(literals.size() - 1, tape.constant(network.literalState().getLast(), lastPart));
  }

  /** Goes on from where an earlier unrolling of the same batch stopped. */
  public void restore(Snapshot snapshot) {
    round = snapshot.round();
    edges = upload(network.edgeState(), snapshot.edges());
    literals = upload(network.literalState(), snapshot.literals());
    sums = batch.toLiterals(edges.get(0));
  }

  public Snapshot snapshot() {
    return new Snapshot(
        round, edges.stream().map(tape::read).toList(), literals.stream().map(tape::read).toList());
  }

  /** The number of rounds so far. */
  public int round() {
    return round;
  }

  public void advance(int rounds) {
    for (int i = 0; i < rounds; i++) {
      round++;
      int mark = tape.mark();
      edges = network.updateClauses(edgeSide());
      sums = batch.toLiterals(edges.get(0));
      literals = network.updateVariables(literalSide());
      tape.release(mark, Stream.of(edges, literals, List.of(sums)).flatMap(List::stream).toList());
    }
  }

  /** The network's result for each literal, after the rounds so far. */
  public Tensor readVariables() {
    return network.readVariables(literalSide());
  }

  /** See {@link MessagePassing#readDecisions}. */
  public Tensor readDecisions() {
    return network.readDecisions(literalSide());
  }

  /** See {@link MessagePassing#readClauseWeights}. No gradient flows through it. */
  public Tensor readClauseWeights() {
    return tape.constant(1, tape.read(network.readClauseWeights(edgeSide())));
  }

  /** The network's result for each edge, after the rounds so far. */
  public Tensor readClauses() {
    return network.readClauses(edgeSide()).orElseThrow();
  }

  private Side edgeSide() {
    return new Side(
        edges, batch.toEdges(literals.get(0)), tape.constant(1, round), prior, batch.clauses());
  }

  private Side literalSide() {
    return new Side(literals, sums, tape.constant(1, round), prior, batch.variables());
  }

  private List<Tensor> upload(List<Integer> widths, List<float[]> parts) {
    return IntStream.range(0, widths.size())
        .mapToObj(i -> tape.constant(widths.get(i), parts.get(i)))
        .toList();
  }
}
