package nsnetsat.internal.train;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.data.Example;
import nsnetsat.internal.marginals.PlantingPriors;
import nsnetsat.internal.network.PriorMixture;
import nsnetsat.internal.tensor.Tensor;
import nsnetsat.internal.torch.Batch;
import nsnetsat.internal.torch.Tape;
import nsnetsat.internal.torch.Torch;
import nsnetsat.internal.torch.Unrolling;

/**
 * Trains each prior to find the models of one group of formulas.
 *
 * <p>From nothing, a belief may take twenty rounds to polarise, and an untrained prior never gets
 * that far. So most runs start from a noisy hint at the model, of any strength, and a few rounds
 * then teach every stage of the way.
 */
final class PriorObjective implements Objective {
  private static final int ROUNDS = 6;
  private static final int RUNS_PER_STEP = 4;
  private static final double UNHINTED_SHARE = 0.25;

  // A hint's strength is its mean over its deviation, squared.
  private static final double WEAKEST_HINT = 0.03;
  private static final double STRONGEST_HINT = 3;

  private static final int VALIDATION_ROUNDS = 12;

  /** A prior, and the formulas that it learns from. */
  private record Component(int slot, List<Example> examples, double[] centre) {}

  private final PriorMixture network;
  private final Curriculum curriculum;
  private final List<Component> components = new ArrayList<>();
  private final List<Example> validation;

  /**
   * Dedicates unused priors to the formulas; those in use stay as they are.
   *
   * @param groups how many to dedicate to a typical length of clauses, as far as there is room
   */
  PriorObjective(
      PriorMixture network, Curriculum curriculum, IntUnaryOperator groups, TrainingData data) {
    this.network = network;
    this.curriculum = curriculum;
    validation = labelled(data.validation());
    Map<Integer, List<Example>> byLength =
        labelled(data.training()).stream()
            .collect(groupingBy(PriorObjective::lengthOf, TreeMap::new, toList()));
    int room = (int) network.lengths().stream().filter(length -> length == 0).count();
    // Where there are more lengths than room, the rarest go without.
    while (room > 0 && byLength.size() > room) {
      byLength.remove(
          Collections.min(
              byLength.keySet(),
              Comparator.comparingInt(k -> byLength.getOrDefault(k, List.of()).size())));
    }
    if (room == 0) {
      throw new BadInputException("the network has no room for more planting priors");
    }
    byLength.forEach((length, examples) -> {
      int count = Math.min(groups.applyAsInt(length), room / byLength.size());
      // The solver begins with the last.
      for (List<Example> group : PriorClusters.group(examples, count).reversed()) {
        int slot = network.lengths().indexOf(0);
        network.dedicate(slot, length);
        components.add(new Component(slot, group, PriorClusters.centre(group)));
      }
    });
  }

  @Override
  public Tensor loss(Tape tape, RandomGenerator random) {
    Tensor loss = tape.zeros(1, 1);
    for (int run = 0; run < RUNS_PER_STEP; run++) {
      Component component = components.get(random.nextInt(components.size()));
      loss = loss.plus(tape.total(runLoss(tape, component, random)));
    }
    return loss.affine(1.0 / RUNS_PER_STEP, 0);
  }

  /** The squared error of the probabilities over all rounds, which one lost run cannot blow up. */
  private Tensor runLoss(Tape tape, Component component, RandomGenerator random) {
    List<Example> examples = curriculum.draw(component.examples(), random);
    Batch batch = new Batch(Example.formulas(examples));
    float[] truth = signs(batch, examples);
    Unrolling run = new Unrolling(tape, network, batch, component.slot());
    if (random.nextDouble() >= UNHINTED_SHARE) {
      run.startFrom(hint(truth, random));
    }
    List<Tensor> beliefs = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      run.advance(1);
      beliefs.add(run.readDecisions());
    }
    Tensor wrong = Tensor.stack(beliefs).times(tape.constant(1, truth)).affine(-1, 0).sigmoid();
    return wrong.times(wrong).affine(1.0 / (ROUNDS * batch.literals()), 0);
  }

  /** The mean share of variables that end up wrong, each formula under its nearest prior. */
  @Override
  public Validation validate(Torch torch) {
    double wrong = 0;
    int close = 0;
    for (Example example : validation) {
      double share = wrongShare(torch, example);
      wrong += share / validation.size();
      close += share < 0.05 ? 1 : 0;
    }
    return new Validation(
        wrong,
        String.format(
            Locale.ROOT,
            "%.1f %% of the variables wrong, and under 5 %% in %d of %d formulas",
            100 * wrong,
            close,
            validation.size()));
  }

  private double wrongShare(Torch torch, Example example) {
    double[] signature = PriorClusters.signature(example);
    Comparator<Component> byLength =
        Comparator.comparingInt(
            component -> Math.abs(network.lengths().get(component.slot()) - lengthOf(example)));
    Component nearest =
        components.stream()
            .min(
                byLength.thenComparingDouble(
                    component -> PriorClusters.distance(signature, component.centre())))
            .orElseThrow();
    Batch batch = new Batch(List.of(example.cnf()));
    float[] truth = signs(batch, List.of(example));
    try (Tape tape = torch.evaluate(network.weights())) {
      Unrolling run = new Unrolling(tape, network, batch, nearest.slot());
      run.advance(VALIDATION_ROUNDS);
      float[] beliefs = tape.read(run.readDecisions());
      return IntStream.range(0, truth.length).filter(i -> beliefs[i] * truth[i] <= 0).count()
          / (double) truth.length;
    }
  }

  /** For each literal, 1 if the label's model makes it true and else -1. */
  private static float[] signs(Batch batch, List<Example> examples) {
    float[] signs = new float[batch.literals()];
    for (int f = 0; f < examples.size(); f++) {
      boolean[] model = examples.get(f).requireLabel().model();
      for (int v = 0; v < model.length; v++) {
        int column = batch.firstVariable(f) + v;
        signs[column] = model[v] ? 1 : -1;
        signs[column + signs.length / 2] = -signs[column];
      }
    }
    return signs;
  }

  /** The true log-odds of each literal, given its sign seen through Gaussian noise. */
  private static float[] hint(float[] truth, RandomGenerator random) {
    double strength = WEAKEST_HINT * Math.pow(STRONGEST_HINT / WEAKEST_HINT, random.nextDouble());
    float[] hint = new float[truth.length];
    for (int v = 0; v < hint.length / 2; v++) {
      hint[v] = (float) (2 * random.nextGaussian(strength * truth[v], Math.sqrt(strength)));
      hint[v + hint.length / 2] = -hint[v];
    }
    return hint;
  }

  private static int lengthOf(Example example) {
    return PlantingPriors.lengthOf(example.cnf());
  }

  private static List<Example> labelled(List<List<Example>> sets) {
    return sets.stream().flatMap(List::stream).filter(example -> example.label() != null).toList();
  }
}
