package nsnetsat.internal.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nsnetsat.internal.cli.Arguments;
import nsnetsat.internal.cli.Command;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cli.Flag;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.dimacs.DimacsWriter;
import nsnetsat.internal.display.ProgressMeter;
import nsnetsat.internal.io.AtomicFile;
import org.jspecify.annotations.Nullable;

/**
 * {@code nsnet-train generate}. A file's name holds all that its content depends on, so a second
 * run skips what is there, and runs with other settings can share a folder.
 */
public final class GenerateCommand implements Command {
  private static final int MOST_VARIABLES = 10_000_000;

  private static final Flag OUT = Flag.value("out", "FOLDER", "gets a folder for each family");
  private static final Flag FAMILY =
      Flag.value("family", "NAMES", "sr,3sat,ca", "any of " + FormulaRecipe.FAMILIES);
  private static final Flag COUNT = Flag.value("count", "N", "1000", "formulas of each family");
  private static final Flag VARIABLES =
      Flag.value("variables", "MIN-MAX", "10-40", "each formula's size is uniform in this range");
  private static final Flag SEED =
      Flag.value("seed", "N", "0", "use different ones for training and validation");
  private static final Flag RATIO =
      Flag.value("ratio", "R", "clauses a variable, for k-SAT (default: the family's own)");
  private static final Flag WEIGHTS =
      Flag.value("weights", "W1,...,Wk", "for 'planted': of a clause with 1 to k true literals");
  private static final Flag HARD =
      Flag.toggle("hard", "keep only formulas that a short local search does not solve");
  private static final Flag UNCHECKED =
      Flag.toggle("unchecked", "keep unsatisfiable and unconnected formulas; fast at any size");

  @Override
  public Help help() {
    return new Help(
        "generate",
        "Write random satisfiable formulas as DIMACS files; resumes.",
        "--out FOLDER [options]",
        "nsnet-train generate --out sets/train --count 5000 --seed 1",
        "nsnet-train generate --out sets/big --family 5sat --variables 2000 --count 9 --unchecked");
  }

  @Override
  public List<Flag> flags() {
    return List.of(OUT, FAMILY, COUNT, VARIABLES, SEED, RATIO, WEIGHTS, UNCHECKED, HARD);
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    arguments.refuseOperands();
    Path out = arguments.path(OUT);
    List<FormulaRecipe> recipes =
        Arrays.stream(arguments.text(FAMILY).split(",", -1))
            .map(String::strip)
            .distinct()
            .map(family -> recipe(family, arguments))
            .toList();
    int count = arguments.integer(COUNT, 1, 100_000_000);
    long total = (long) count * recipes.size();
    long written = 0;
    Files.createDirectories(out);
    try (LabelFile.Appender labels =
            recipes.stream().anyMatch(FormulaRecipe::isPlanted)
                ? new LabelFile.Appender(out)
                : null;
        ProgressMeter bar = new ProgressMeter("generate", total, console)) {
      for (int index = 0; index < count; index++) {
        for (FormulaRecipe recipe : recipes) {
          String name = recipe.family() + "/" + recipe.fileName(index);
          if (!Files.exists(out.resolve(name))) {
            write(recipe.formula(index), out, name, labels);
            written++;
          }
          bar.step();
        }
      }
    }
    console.line(
        Console.oneLine(
            out + ": " + written + " written, " + (total - written) + " already there"));
    return 0;
  }

  /** The label goes first, so that a killed run leaves no planted formula without one. */
  private static void write(
      FormulaRecipe.Draw draw, Path folder, String name, LabelFile.@Nullable Appender labels)
      throws IOException {
    if (labels != null && draw.model() != null) {
      labels.add(name, draw.cnf(), Label.of(draw.model()));
    }
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    AtomicFile.write(file, stream -> DimacsWriter.write(draw.cnf(), stream));
  }

  private static FormulaRecipe recipe(String family, Arguments arguments) {
    String text = arguments.text(VARIABLES);
    Matcher range = Pattern.compile("([0-9]{1,9})(?:-([0-9]{1,9}))?").matcher(text);
    if (range.matches()) {
      int fewest = Integer.parseInt(range.group(1));
      int most = range.group(2) == null ? fewest : Integer.parseInt(range.group(2));
      if (Family.FEWEST_VARIABLES <= fewest && fewest <= most && most <= MOST_VARIABLES) {
        return new FormulaRecipe(
            family,
            fewest,
            most,
            arguments.integer(SEED, 0, Integer.MAX_VALUE),
            arguments.has(RATIO)
                ? OptionalDouble.of(arguments.decimal(RATIO, 0.1, 2000))
                : OptionalDouble.empty(),
            arguments.has(WEIGHTS) ? weights(arguments.text(WEIGHTS)) : List.of(),
            arguments.has(UNCHECKED),
            arguments.has(HARD));
      }
    }
    throw new BadInputException(
        String.format(
            Locale.ROOT,
            "%s takes a number or a range such as 10-40, within %d-%d, not '%s'",
            VARIABLES,
            Family.FEWEST_VARIABLES,
            MOST_VARIABLES,
            text));
  }

  private static List<Double> weights(String text) {
    String number = " *([0-9]{1,6}(\\.[0-9]{0,9})?|\\.[0-9]{1,9}) *";
    if (!text.matches(number + "(," + number + "){1,8}") || !text.matches(".*[1-9].*")) {
      throw new BadInputException(
          WEIGHTS + " takes 2 to 9 numbers with commas, not all zero, not '" + text + "'");
    }
    return Arrays.stream(text.split(",", -1)).map(Double::valueOf).toList();
  }
}
