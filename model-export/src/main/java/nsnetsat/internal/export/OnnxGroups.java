package nsnetsat.internal.export;

import static nsnetsat.internal.export.OnnxTensor.nameOf;

import java.util.List;
import nsnetsat.internal.tensor.Groups;
import nsnetsat.internal.tensor.Tensor;

/**
 * Groups in an exported graph, where a group's members lie along the first axis.
 *
 * @param incoming any finite tensor with a column for each member, which lends its shape
 */
record OnnxGroups(GraphWriter graph, Tensor incoming) implements Groups {
  @Override
  public Tensor total(Tensor members) {
    String sum = graph.node("ReduceSum", List.of(nameOf(members), graph.integers(0)));
    return new OnnxTensor(graph, sum, members.width());
  }

  @Override
  public Tensor spread(Tensor groups) {
    return groups.plus(incoming.sumRows().affine(0, 0));
  }

  @Override
  public Tensor others(Tensor members) {
    return total(members).minus(members);
  }

  @Override
  public Tensor opposite(Tensor literals) {
    String swapped = graph.node("Gather", List.of(nameOf(literals), graph.integers(1, 0)));
    return new OnnxTensor(graph, swapped, literals.width());
  }
}
