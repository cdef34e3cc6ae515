package nsnetsat.internal.torch;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import java.util.List;
import java.util.function.BiFunction;
import nsnetsat.internal.tensor.Groups;
import nsnetsat.internal.tensor.Tensor;

/**
 * Groups in runs of equal size. A run holds all its first members, then all its second ones, and so
 * on, which makes a group's sum a reshape and a reduction, with no index.
 */
final class TorchGroups implements Groups {
  /** {@code count} groups of {@code size} members each. */
  record Run(int size, int count) {}

  private static final int[] MEMBERS = {1};

  private final List<Run> runs;
  private final long[] memberCuts;
  private final long[] groupCuts;

  TorchGroups(List<Run> runs) {
    this.runs = runs.isEmpty() ? List.of(new Run(1, 0)) : runs;
    memberCuts = new long[this.runs.size() - 1];
    groupCuts = new long[memberCuts.length];
    long members = 0;
    long groups = 0;
    for (int i = 0; i < memberCuts.length; i++) {
      members += (long) runs.get(i).size() * runs.get(i).count();
      groups += runs.get(i).count();
      memberCuts[i] = members;
      groupCuts[i] = groups;
    }
  }

  @Override
  public Tensor total(Tensor members) {
    return eachRun(members, memberCuts, (run, cube) -> cube.sum(MEMBERS, true));
  }

  @Override
  public Tensor spread(Tensor groups) {
    return eachRun(
        groups, groupCuts, (run, cube) -> cube.broadcast(groups.width(), run.size(), run.count()));
  }

  @Override
  public Tensor others(Tensor members) {
    Tape tape = TorchTensor.tape(members);
    return eachRun(
        members, memberCuts, (run, cube) -> tape.keep(cube.sum(MEMBERS, true)).sub(cube));
  }

  @Override
  public Tensor opposite(Tensor literals) {
    return eachRun(literals, memberCuts, (run, cube) -> cube.flip(1));
  }

  /** Applies an operation to each run as an array of shape (features, members, groups). */
  private Tensor eachRun(Tensor tensor, long[] cuts, BiFunction<Run, NDArray, NDArray> operation) {
    Tape tape = TorchTensor.tape(tensor);
    NDList parts = TorchTensor.array(tensor).split(cuts, 1);
    if (parts.size() > 1) {
      parts.forEach(tape::keep);
    }
    NDList results = new NDList();
    for (int i = 0; i < runs.size(); i++) {
      Run run = runs.get(i);
      long members = run.count() == 0 ? 1 : parts.get(i).size(1) / run.count();
      NDArray cube = tape.keep(parts.get(i).reshape(tensor.width(), members, run.count()));
      NDArray result = tape.keep(operation.apply(run, cube));
      results.add(result.reshape(tensor.width(), result.size() / tensor.width()));
    }
    if (results.size() == 1) {
      return TorchTensor.like(tensor, results.get(0));
    }
    results.forEach(tape::keep);
    return TorchTensor.like(tensor, NDArrays.concat(results, 1));
  }
}
