package nsnetsat.internal.display;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import nsnetsat.internal.cli.Console;

/** A bar with the time left: redrawn in place on a terminal, a line now and then in a log. */
public final class ProgressMeter implements AutoCloseable {
  private static final int WIDTH = 79;
  private static final int TERMINAL_MILLIS = 250;
  private static final int LOG_MILLIS = 15_000;

  private final PrintStream err;
  private final boolean terminal = errorsGoToTerminal();
  private final ProgressBar bar;
  private String shown = "";

  public ProgressMeter(String task, long steps, Console console) {
    this(task, 0, steps, console);
  }

  /** For work of which an earlier command has {@code done} a part. */
  public ProgressMeter(String task, long done, long steps, Console console) {
    err = console.err();
    bar =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax(steps)
            .startsFrom(done, Duration.ZERO)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(terminal ? TERMINAL_MILLIS : LOG_MILLIS)
            .continuousUpdate()
            .setConsumer(new DelegatingProgressBarConsumer(this::show, WIDTH))
            .build();
  }

  public void step() {
    bar.step();
  }

  public void stepTo(long done) {
    bar.stepTo(done);
  }

  /** Prints a line of its own. */
  public void message(String text) {
    err.println(terminal ? "\r" + " ".repeat(WIDTH) + "\r" + text : text);
  }

  private synchronized void show(String line) {
    if (!terminal && line.equals(shown)) {
      return;
    }
    shown = line;
    err.print(terminal ? "\r" + line : line.stripTrailing() + System.lineSeparator());
    err.flush();
  }

  /** Java's console tells only of the other two streams, so it is the second choice. */
  @SuppressWarnings("SystemConsoleNull") // Java 25 again has a console only at a terminal.
  private static boolean errorsGoToTerminal() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts|tty).*");
    } catch (IOException notLinux) {
      return System.console() != null;
    }
  }

  @Override
  public void close() {
    bar.close();
    if (terminal) {
      err.println();
    }
  }
}
