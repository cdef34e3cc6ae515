package nsnetsat.internal.train;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.data.DataSet;
import nsnetsat.internal.data.Example;

/** The formulas of a run, one list for each folder. */
record TrainingData(List<List<Example>> training, List<List<Example>> validation) {
  private static final int ONE_HELD_OUT_IN = 10;
  private static final int MOST_HELD_OUT = 500;

  /**
   * Reads the folders. Without validation folders, a tenth of each training folder is held out.
   *
   * @param needsLabels whether the loss has nothing to learn from an unlabelled formula
   * @param maxLiterals larger formulas are left out, with a warning
   */
  static TrainingData read(
      List<Path> trainingFolders,
      List<Path> validationFolders,
      boolean needsLabels,
      int maxLiterals,
      Consumer<String> warnings) {
    List<List<Example>> training = new ArrayList<>();
    List<List<Example>> validation = new ArrayList<>();
    for (Path folder : trainingFolders) {
      List<Example> examples = usable(folder, needsLabels, maxLiterals, warnings);
      if (validationFolders.isEmpty()) {
        if (examples.size() < 2) {
          throw new BadInputException(
              folder + ": one formula is too few to hold any out; add --valid");
        }
        // The split does not follow --seed, so that runs stay comparable.
        Collections.shuffle(examples, new Random(0));
        int held = Math.clamp(examples.size() / ONE_HELD_OUT_IN, 1, MOST_HELD_OUT);
        validation.add(examples.subList(0, held));
        training.add(examples.subList(held, examples.size()));
      } else {
        training.add(examples);
      }
    }
    validationFolders.forEach(
        folder -> validation.add(usable(folder, false, maxLiterals, warnings)));
    Set<Cnf> trainedOn =
        training.stream().flatMap(List::stream).map(Example::cnf).collect(Collectors.toSet());
    long both =
        validation.stream().flatMap(List::stream).filter(e -> trainedOn.contains(e.cnf())).count();
    if (both > 0) {
      warnings.accept(both + " validation formulas are also trained on, which flatters the result");
    }
    return new TrainingData(training, validation);
  }

  /** The sizes of the sets, for the user and the recipe. */
  String describe() {
    return "trained on " + sizes(training) + ", validated on " + sizes(validation);
  }

  private static String sizes(List<List<Example>> sets) {
    long labelled = sets.stream().flatMap(List::stream).filter(e -> e.label() != null).count();
    return sets.stream().map(set -> String.valueOf(set.size())).collect(Collectors.joining(" + "))
        + " formulas ("
        + labelled
        + " labelled)";
  }

  private static List<Example> usable(
      Path folder, boolean needsLabels, int maxLiterals, Consumer<String> warnings) {
    List<Example> examples = new ArrayList<>(DataSet.read(folder, warnings));
    examples.removeIf(Example::isTrivial);
    if (examples.isEmpty()) {
      throw new BadInputException(folder + ": every formula is empty or unsatisfiable");
    }
    int all = examples.size();
    examples.removeIf(example -> example.cnf().size() > maxLiterals);
    String large = " over " + maxLiterals + " literals; see --max-literals";
    if (examples.isEmpty()) {
      throw new BadInputException(folder + ": every formula has" + large);
    }
    if (examples.size() < all) {
      warnings.accept(folder + ": left out " + (all - examples.size()) + " with" + large);
    }
    int small = examples.size();
    examples.removeIf(example -> needsLabels && example.label() == null);
    if (examples.isEmpty()) {
      throw new BadInputException(
          folder + " has no labels; run 'nsnet-train label' on it, or set --clause-weight");
    }
    if (examples.size() < small) {
      warnings.accept(folder + ": left out " + (small - examples.size()) + " without a label");
    }
    return examples;
  }
}
