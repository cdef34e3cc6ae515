package nsnetsat.internal.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import nsnetsat.internal.cli.Arguments;
import nsnetsat.internal.cli.Command;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cli.Flag;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.display.ProgressMeter;

/** {@code nsnet-train label}. */
public final class LabelCommand implements Command {
  private static final Flag TIMEOUT =
      Flag.value(
          "timeout", "SECONDS", "10", "for each formula; one that takes longer stays unlabelled");
  private static final Flag COUNTER =
      Flag.value(
          "counter", "NAME", "components", "components, or allsat for Sat4j's slower enumeration");

  @Override
  public Help help() {
    return new Help(
        "label",
        "Add exact marginals, counts and models to folders of DIMACS files; resumes.",
        "[options] FOLDER...",
        "nsnet-train label sets/train",
        "nsnet-train label --timeout 60 my-formulas");
  }

  @Override
  public List<Flag> flags() {
    return List.of(TIMEOUT, COUNTER);
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    Labeller labeller =
        new Labeller(arguments.choice(COUNTER, Labeller.Engine.class), arguments.seconds(TIMEOUT));
    int unreadable = 0;
    for (Path folder : Arguments.toPaths(arguments.operands("a folder to label"))) {
      unreadable += label(folder, labeller, console);
    }
    return unreadable == 0 ? 0 : 1;
  }

  /** Labels the formulas that have no label yet, and returns how many could not be read. */
  private static int label(Path folder, Labeller labeller, Console console) throws IOException {
    List<String> names = DataSet.names(folder);
    int counted = 0;
    int unsatisfiable = 0;
    int unfinished = 0;
    int unreadable = 0;
    int attempted = 0;
    try (ProgressMeter bar = new ProgressMeter("label", names.size(), console);
        LabelFile.Appender labels = new LabelFile.Appender(folder)) {
      for (String name : names) {
        try {
          Cnf cnf = DataSet.formula(folder, name, console::warning);
          Verdict verdict =
              labels.earlier().verdict(name, cnf).filter(labeller::stands).orElse(null);
          if (verdict == null) {
            verdict = labeller.count(cnf);
            labels.add(name, cnf, verdict);
            attempted++;
          }
          switch (verdict) {
            case Label _ -> counted++;
            case Verdict.Unsatisfiable _ -> unsatisfiable++;
            case Verdict.Unfinished _ -> unfinished++;
          }
        } catch (BadInputException e) {
          console.error(String.valueOf(e.getMessage()));
          unreadable++;
        }
        bar.step();
      }
    }
    String tally =
        String.format(
            Locale.ROOT,
            "%d labelled, %d unsatisfiable, %d over the limit, %d unreadable (%d counted in this run)",
            counted,
            unsatisfiable,
            unfinished,
            unreadable,
            attempted);
    console.line(Console.oneLine(folder + ": " + tally));
    return unreadable;
  }
}
