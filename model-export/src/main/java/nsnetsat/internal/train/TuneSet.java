package nsnetsat.internal.train;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.data.DataSet;
import nsnetsat.internal.data.Example;
import nsnetsat.internal.data.Label;
import nsnetsat.internal.data.Labeller;
import nsnetsat.internal.method.Outcome;

/**
 * A user's formulas, dealt out for {@code tune}. Nothing is written to the user's folders.
 *
 * @param training what the weights learn from, and what chooses among them
 * @param heldOut seen only by the verdict
 * @param refuted those of either kind that are labelled unsatisfiable
 */
record TuneSet(List<Example> training, List<Example> heldOut, Set<Cnf> refuted) {
  /** A step needs about 20 kB for each literal. */
  static final int MOST_LITERALS = 200_000;

  private static final int FEWEST_TO_TRAIN = 2;
  private static final int ONE_HELD_OUT_IN = 5;
  private static final int MOST_HELD_OUT = 40;
  private static final int ONE_VALIDATED_IN = 8;
  private static final int MOST_VALIDATED = 400;

  /** Counting is given up for the rest once it has failed this much more often than it worked. */
  private static final int SPARE_COUNTING_FAILURES = 10;

  /** The time for one label is that of an even share, but at least this much. */
  private static final Duration SHORTEST_ATTEMPT = Duration.ofMillis(200);

  /** Reads the folders, and says what it leaves out. With no folder to judge on, a fifth is. */
  static TuneSet read(
      List<Path> folders, List<Path> judged, Consumer<String> report, Consumer<String> warnings) {
    Set<Cnf> refuted = new HashSet<>();
    List<Example> all = distinct(folders, refuted, report, warnings);
    List<Example> heldOut = distinct(judged, refuted, report, warnings);
    Set<Cnf> unseen = new HashSet<>(Example.formulas(heldOut));
    drop(all, each -> unseen.contains(each.cnf()), "also among those held out", report);
    // The split does not follow --seed, so that runs stay comparable.
    Collections.shuffle(all, new Random(0));
    if (judged.isEmpty()) {
      List<Example> share =
          all.subList(0, Math.min(MOST_HELD_OUT, Math.ceilDiv(all.size(), ONE_HELD_OUT_IN)));
      heldOut.addAll(share);
      share.clear();
    }
    return new TuneSet(all, heldOut, refuted).requireEnough();
  }

  List<Cnf> trainingFormulas() {
    return Example.formulas(training);
  }

  /** Without the training formulas that the network for marginals cannot learn from. */
  TuneSet forMarginals(Consumer<String> report) {
    List<Example> kept = new ArrayList<>(training);
    kept.removeIf(each -> refuted.contains(each.cnf()));
    leftOut(training.size() - kept.size(), "labelled unsatisfiable", report);
    String large = "over " + MOST_LITERALS + " literals, too large to train on";
    drop(kept, each -> each.cnf().size() > MOST_LITERALS, large, report);
    return new TuneSet(kept, heldOut, refuted).requireEnough();
  }

  /** Labels those that lack it: by counting, or else with the model that the solver finds. */
  TuneSet labelled(Solving solver, Duration budget, Consumer<String> report) {
    long end = System.nanoTime() + budget.toNanos();
    List<Example> kept = new ArrayList<>();
    int lacking = (int) training.stream().filter(each -> each.label() == null).count();
    int had = training.size() - lacking;
    int counted = 0;
    int uncounted = 0;
    int solved = 0;
    for (Example example : training) {
      Label label = example.label();
      long left = end - System.nanoTime();
      if (label == null && left > 0) {
        Duration limit =
            Duration.ofNanos(
                Math.min(left, Math.max(SHORTEST_ATTEMPT.toNanos(), left / lacking--)));
        if (uncounted < counted + SPARE_COUNTING_FAILURES) {
          Labeller counter = new Labeller(Labeller.Engine.COMPONENTS, limit.dividedBy(2));
          label = counter.exactLabel(example.cnf()).orElse(null);
          counted += label == null ? 0 : 1;
          uncounted += label == null ? 1 : 0;
        }
        Outcome outcome = label == null ? solver.solve(example.cnf(), Stop.after(limit)) : null;
        if (outcome instanceof Outcome.Unsatisfiable) {
          continue;
        }
        if (outcome instanceof Outcome.Satisfiable found) {
          label = Label.of(found.model());
          solved++;
        }
      }
      kept.add(new Example(example.name(), example.family(), example.cnf(), label));
    }
    leftOut(training.size() - kept.size(), "unsatisfiable", report);
    report.accept(
        "labels: %d found, %d counted, %d from a model; %d without, which teach less"
            .formatted(had, counted, solved, kept.size() - had - counted - solved));
    if (2 * (had + counted + solved) < kept.size()) {
      report.accept(
          String.format(
              Locale.ROOT,
              "most formulas got no label in the %.1f s that were left for it. Run 'nsnet-train"
                  + " label FOLDER' first, whose labels are kept; or raise --minutes, or tune on"
                  + " smaller formulas",
              budget.toMillis() / 1e3));
    }
    return new TuneSet(kept, heldOut, refuted).requireEnough();
  }

  /** The training formulas that pass, with some set aside to choose weights by. */
  TrainingData data(Predicate<Example> wanted) {
    List<Example> all = training.stream().filter(wanted).toList();
    int aside = Math.clamp(all.size() / ONE_VALIDATED_IN, 1, MOST_VALIDATED);
    return new TrainingData(
        List.of(all.subList(aside, all.size())), List.of(all.subList(0, aside)));
  }

  boolean hasEnough(Predicate<Example> wanted) {
    return training.stream().filter(wanted).count() >= FEWEST_TO_TRAIN;
  }

  private TuneSet requireEnough() {
    if (!hasEnough(_ -> true) || heldOut.isEmpty()) {
      throw new BadInputException(
          "too few formulas are left: tuning needs two to train on and one to hold out");
    }
    return this;
  }

  private static List<Example> distinct(
      List<Path> folders, Set<Cnf> refuted, Consumer<String> report, Consumer<String> warnings) {
    List<Example> examples = new ArrayList<>();
    List<Example> unsatisfiable = new ArrayList<>();
    for (Path folder : folders) {
      examples.addAll(DataSet.read(folder, warnings, unsatisfiable::add));
    }
    unsatisfiable.forEach(each -> refuted.add(each.cnf()));
    examples.addAll(unsatisfiable);
    drop(examples, Example::isTrivial, "without clauses, or with an empty one", report);
    Set<Cnf> seen = new HashSet<>();
    drop(examples, each -> !seen.add(each.cnf()), "the same as another", report);
    return examples;
  }

  private static void drop(
      List<Example> examples, Predicate<Example> unwanted, String why, Consumer<String> report) {
    List<Example> kept = new ArrayList<>();
    List<Example> dropped = new ArrayList<>();
    examples.forEach(each -> (unwanted.test(each) ? dropped : kept).add(each));
    if (!dropped.isEmpty()) {
      leftOut(dropped.size(), why + ", such as " + dropped.getFirst().name(), report);
    }
    examples.clear();
    examples.addAll(kept);
  }

  private static void leftOut(int count, String why, Consumer<String> report) {
    if (count > 0) {
      report.accept("left out " + count + ": " + why);
    }
  }
}
