package nsnetsat.internal.train;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.data.Example;
import nsnetsat.internal.torch.Batch;
import org.junit.jupiter.api.Test;

class NearbyModelsTest {
  @Test
  void theOutputIsRepairedAndAFormulaWithoutAModelHasNoTarget() {
    Cnf unsatisfiable = Cnf.of(1, new int[] {1}, new int[] {-1});
    Cnf unit = Cnf.of(3, new int[] {2});
    List<Example> examples =
        Stream.of(unsatisfiable, unit).map(cnf -> new Example("", "", cnf, null)).toList();
    float[] logOdds = {-1, 1, -1, -1};

    assertThat(
            NearbyModels.find(
                new Batch(List.of(unsatisfiable, unit)),
                examples,
                logOdds,
                new SplittableRandom(0)))
        .containsExactly(new double[0], new double[] {1, 1, 0});
  }
}
