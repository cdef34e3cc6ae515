package nsnetsat.internal.train;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import nsnetsat.internal.countnet.CountBatch;
import nsnetsat.internal.countnet.CountExample;
import nsnetsat.internal.network.MessagePassing;
import nsnetsat.internal.onnx.FormulaUnion;
import nsnetsat.internal.tensor.Tensor;
import nsnetsat.internal.torch.Tape;
import nsnetsat.internal.torch.Torch;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** Trains a network on the squared error of ln(count). */
final class CountObjective implements Objective {
  private final MessagePassing network;
  private final List<CountExample> validation;
  private final List<List<CountExample>> families;
  private final double[] cumulativeShares;

  /** Every training example must have a part for the network. */
  CountObjective(
      MessagePassing network, List<CountExample> training, List<CountExample> validation) {
    this.network = network;
    this.validation = validation;
    families =
        List.copyOf(
            training.stream()
                .collect(
                    Collectors.groupingBy(CountExample::family, TreeMap::new, Collectors.toList()))
                .values());
    // Small families are drawn more often than their size says, and big formulas less often.
    cumulativeShares = new double[families.size()];
    double total = 0;
    for (int i = 0; i < families.size(); i++) {
      double size = families.get(i).stream().mapToInt(CountExample::size).average().orElseThrow();
      total += Math.sqrt(families.get(i).size()) / Math.max(size, BATCH_LITERALS / 10.0);
      cumulativeShares[i] = total;
    }
  }

  @Override
  public Tensor loss(Tape tape, RandomGenerator random) {
    List<CountExample> examples = new ArrayList<>();
    for (long literals = 0; literals < BATCH_LITERALS; ) {
      CountExample example = draw(random);
      examples.add(example);
      literals += example.size();
    }
    return CountBatch.loss(tape, network, examples);
  }

  @Override
  public Validation validate(Torch torch) {
    SummaryStatistics all = new SummaryStatistics();
    Map<String, SummaryStatistics> byFamily = new TreeMap<>();
    for (List<CountExample> examples :
        FormulaUnion.batches(validation, CountExample::size, BATCH_LITERALS)) {
      try (Tape tape = torch.evaluate(network.weights())) {
        float[] estimates = tape.read(CountBatch.estimates(tape, network, examples));
        for (int i = 0; i < estimates.length; i++) {
          CountExample example = examples.get(i);
          double error = example.input().known() + Math.max(0, estimates[i]) - example.lnCount();
          all.addValue(error);
          byFamily.computeIfAbsent(example.family(), _ -> new SummaryStatistics()).addValue(error);
        }
      }
    }
    StringJoiner summary = new StringJoiner(", ");
    summary.add(String.format(Locale.ROOT, "RMSE %.3f", all.getQuadraticMean()));
    byFamily.forEach((family, errors) ->
        summary.add(String.format(Locale.ROOT, "%s %.2f", family, errors.getQuadraticMean())));
    return new Validation(all.getQuadraticMean(), summary.toString());
  }

  private CountExample draw(RandomGenerator random) {
    double point = random.nextDouble(cumulativeShares[families.size() - 1]);
    int family = 0;
    while (cumulativeShares[family] <= point) {
      family++;
    }
    return families.get(family).get(random.nextInt(families.get(family).size()));
  }
}
