package nsnetsat.internal.torch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import nsnetsat.internal.network.Architecture;
import nsnetsat.internal.network.MessagePassing;
import nsnetsat.internal.network.Networks;
import org.junit.jupiter.api.Test;

class UnrollingTest {
  @Test
  void aSnapshotCarriesARunToAnotherTape() {
    Torch torch = Torch.start("cpu", 1);
    MessagePassing network = Networks.shaken(Architecture.REINFORCED);
    Batch batch = new Batch(List.of(Networks.awkward(20, 1), Networks.awkward(9, 2)));
    Unrolling.Snapshot halfway;
    float[] unbroken;
    try (Tape tape = torch.evaluate(network.weights())) {
      Unrolling run = new Unrolling(tape, network, batch);
      run.advance(12);
      halfway = run.snapshot();
      run.advance(12);
      unbroken = tape.read(run.readVariables());
    }
    try (Tape tape = torch.record(network.weights())) {
      Unrolling run = new Unrolling(tape, network, batch);
      run.restore(halfway);
      run.advance(12);

      assertThat(tape.read(run.readVariables())).isEqualTo(unbroken);
    }
  }
}
