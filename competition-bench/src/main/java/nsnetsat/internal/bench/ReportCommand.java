package nsnetsat.internal.bench;

import java.awt.AWTError;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import nsnetsat.internal.bench.experiment.ExperimentFolder;
import nsnetsat.internal.bench.report.Clock;
import nsnetsat.internal.bench.report.Report;
import nsnetsat.internal.cli.Arguments;
import nsnetsat.internal.cli.Command;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cli.Flag;
import nsnetsat.internal.control.BadInputException;
import org.jspecify.annotations.Nullable;

/** {@code nsnet-bench report}. */
final class ReportCommand implements Command {
  private static final Flag SUMMARY =
      Flag.toggle(
          "summary", "print one table, of PAR-2 and runs solved by folder, and write nothing");
  private static final Flag COLUMN =
      Flag.value(
          "column", "FOLDER", "gives the summary a column for all formulas below; repeatable");
  private static final Flag FIGURE =
      Flag.value("figure", "F", "par-2", "what the summary shows: par-2, seconds or megabytes");
  private static final Flag CLOCK =
      Flag.value("clock", "C", "score by wall or cpu time; without it, as the race was limited");

  @Override
  public Help help() {
    return new Help(
        "report",
        "Print an experiment's tables, and write report.html and the plots as PNG files.",
        "[options] DIR",
        "nsnet-bench report race",
        "nsnet-bench report --summary --column formulas/easy --column formulas/hard race");
  }

  @Override
  public List<Flag> flags() {
    return List.of(SUMMARY, COLUMN, FIGURE, CLOCK);
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    if (arguments.operands().size() != 1) {
      throw new BadInputException("report takes one folder, the --out of a run or compare");
    }
    Path folder = Arguments.toPath(arguments.operands().getFirst());
    Clock clock = arguments.has(CLOCK) ? arguments.choice(CLOCK, Clock.class) : null;
    if (Stream.of(SUMMARY, COLUMN, FIGURE).anyMatch(arguments::has)) {
      List<Path> sets = Arguments.toPaths(arguments.all(COLUMN));
      new Report(new ExperimentFolder(folder), clock)
          .printSummary(sets, arguments.choice(FIGURE, Report.Figure.class), console);
    } else {
      images(publish(folder, clock, console), console)
          .forEach(image -> console.line("Plot: " + image));
    }
    return 0;
  }

  private static List<Path> images(Report report, Console console) throws IOException {
    try {
      return report.writeImages();
    } catch (LinkageError | AWTError | InternalError | RuntimeException e) {
      // Java reports missing fonts in all of these ways, depending on its version.
      console.warning("no PNG plots, which need fontconfig and a font: " + e);
      return List.of();
    }
  }

  /** Writes the page, then prints the tables. Without a clock, the experiment's own counts. */
  static Report publish(Path folder, @Nullable Clock clock, Console console) throws IOException {
    Report report = new Report(new ExperimentFolder(folder), clock);
    Path page = report.writePage();
    report.print(console);
    console.line("Report: " + page);
    return report;
  }
}
