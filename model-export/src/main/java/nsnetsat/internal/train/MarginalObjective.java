package nsnetsat.internal.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import nsnetsat.internal.data.Example;
import nsnetsat.internal.evaluation.Score;
import nsnetsat.internal.marginals.Rounding;
import nsnetsat.internal.network.MessagePassing;
import nsnetsat.internal.onnx.FormulaUnion;
import nsnetsat.internal.tensor.Tensor;
import nsnetsat.internal.torch.Batch;
import nsnetsat.internal.torch.Tape;
import nsnetsat.internal.torch.Torch;
import nsnetsat.internal.torch.Unrolling;

/**
 * Trains a network for marginals, with two kinds of step.
 *
 * <p>An opening step runs the first ten rounds, and judges the last: by its labels, which is all
 * that the paper's training does, by its broken clauses, and by its distance from a model.
 *
 * <p>A later step takes up an earlier batch where it stopped, and judges the next rounds by their
 * broken clauses alone. Each batch is followed for a random number of rounds, so that no round is
 * special. The gradient is cut between steps, so round 500 costs no more than round 20.
 */
final class MarginalObjective implements Objective {
  private static final int WINDOW = 16;
  private static final int JUDGED_EVERY = 2;
  private static final double LATER_SHARE = 0.45;

  /** Gives a later step's gradient about the norm of an opening step's. */
  private static final double LATER_WEIGHT = 0.08;

  /** Enough batches under way that successive steps see different formulas and ages. */
  private static final int EPISODES = 24;

  /** Later rounds rank checkpoints much as this one does, at several times the cost. */
  private static final int MOST_VALIDATED_ROUNDS = 50;

  private static final int SPARROW_RUNS = 4;

  private record Episode(Batch batch, Unrolling.Snapshot state, int lastRound) {}

  private final MessagePassing network;
  private final Curriculum curriculum;
  private final List<List<Example>> sets;
  private final int largestFormulas;
  private final List<List<Example>> validation;
  private final List<Episode> episodes = new ArrayList<>();

  /** Each training set gets an equal share of the opening steps. */
  MarginalObjective(
      MessagePassing network,
      Curriculum curriculum,
      List<List<Example>> training,
      List<List<Example>> validation) {
    this.network = network;
    this.curriculum = curriculum;
    sets = training;
    // Small formulas are solved within a few rounds, and have nothing to teach after that.
    largestFormulas =
        IntStream.range(0, sets.size())
            .boxed()
            .max(Comparator.comparingDouble(i -> meanSize(training.get(i))))
            .orElseThrow();
    this.validation = validation;
  }

  @Override
  public Tensor loss(Tape tape, RandomGenerator random) {
    boolean later = !episodes.isEmpty() && random.nextDouble() < LATER_SHARE;
    return later ? laterStep(tape, random) : openingStep(tape, random);
  }

  /** Scores each held-out set after ten rounds and after many. */
  @Override
  public Validation validate(Torch torch) {
    double error = 0;
    StringJoiner summaries = new StringJoiner("; ");
    for (List<Example> set : validation) {
      SortedMap<Integer, Score> scores = new TreeMap<>();
      scores.put(Curriculum.ROUNDS, new Score(SPARROW_RUNS));
      scores.put(Math.min(curriculum.maxRounds(), MOST_VALIDATED_ROUNDS), new Score(SPARROW_RUNS));
      for (List<Example> examples :
          FormulaUnion.batches(set, example -> example.cnf().size(), BATCH_LITERALS)) {
        score(torch, examples, scores);
      }
      StringBuilder summary =
          new StringBuilder("KL " + scores.firstEntry().getValue().divergence());
      for (Map.Entry<Integer, Score> stage : scores.entrySet()) {
        Score score = stage.getValue();
        // What counts is the points that Sparrow misses. Broken clauses settle a near tie.
        error += 100 - score.solvedBySparrow() + score.error();
        summary.append(
            String.format(
                Locale.ROOT,
                ", T=%d solves %.1f %% (%.2f broken, Sparrow %.1f %%)",
                stage.getKey(),
                score.solved(),
                score.broken(),
                score.solvedBySparrow()));
      }
      summaries.add(summary);
    }
    return new Validation(error, summaries.toString());
  }

  private void score(Torch torch, List<Example> examples, SortedMap<Integer, Score> byRound) {
    Batch batch = new Batch(Example.formulas(examples));
    try (Tape tape = torch.evaluate(network.weights())) {
      Unrolling run = new Unrolling(tape, network, batch);
      byRound.forEach((round, score) -> {
        run.advance(round - run.round());
        double[] all = Rounding.marginals(tape.read(run.readVariables()));
        for (int f = 0; f < examples.size(); f++) {
          score.add(
              examples.get(f),
              Arrays.copyOfRange(all, batch.firstVariable(f), batch.firstVariable(f + 1)));
        }
      });
    }
  }

  private Tensor openingStep(Tape tape, RandomGenerator random) {
    int set = random.nextInt(sets.size());
    List<Example> examples = curriculum.draw(sets.get(set), random);
    Batch batch = new Batch(Example.formulas(examples));
    Unrolling run = new Unrolling(tape, network, batch);
    run.advance(Curriculum.ROUNDS);
    if (curriculum.maxRounds() > Curriculum.ROUNDS
        && episodes.size() < EPISODES
        && set == largestFormulas) {
      episodes.add(new Episode(batch, run.snapshot(), drawLastRound(random)));
    }
    List<double[]> labels = curriculum.supervision().targets(examples);
    Tensor loss = batch.sumLiterals(Losses.divergence(tape, batch, labels, run.readVariables()));
    if (curriculum.clauseWeight() > 0) {
      Tensor broken = Losses.brokenClauses(batch, run.readDecisions());
      loss = loss.plus(broken.affine(curriculum.clauseWeight(), 0));
    }
    if (curriculum.nearbyWeight() > 0) {
      Tensor decisions = run.readDecisions();
      List<double[]> models = NearbyModels.find(batch, examples, tape.read(decisions), random);
      Tensor distance = batch.sumLiterals(Losses.divergence(tape, batch, models, decisions));
      loss = loss.plus(distance.affine(curriculum.nearbyWeight(), 0));
    }
    return loss;
  }

  private Tensor laterStep(Tape tape, RandomGenerator random) {
    Episode episode = episodes.remove(random.nextInt(episodes.size()));
    Unrolling run = new Unrolling(tape, network, episode.batch());
    run.restore(episode.state());
    List<Tensor> judged = new ArrayList<>();
    List<Tensor> clauseWeights = new ArrayList<>();
    for (int rounds = 0; rounds < WINDOW; rounds += JUDGED_EVERY) {
      run.advance(JUDGED_EVERY);
      judged.add(run.readDecisions());
      clauseWeights.add(run.readClauseWeights());
    }
    if (run.round() < episode.lastRound()) {
      episodes.add(new Episode(episode.batch(), run.snapshot(), episode.lastRound()));
    }
    return Losses.brokenClauses(episode.batch(), Tensor.stack(judged), Tensor.stack(clauseWeights))
        .affine(LATER_WEIGHT, 0);
  }

  /** Uniform in the logarithm: each doubling of the rounds gets as many batches. */
  private int drawLastRound(RandomGenerator random) {
    double range = (double) curriculum.maxRounds() / Curriculum.ROUNDS;
    return (int) (Curriculum.ROUNDS * Math.pow(range, random.nextDouble()));
  }

  private static double meanSize(List<Example> set) {
    return set.stream().mapToInt(example -> example.cnf().size()).average().orElse(0);
  }
}
