package nsnetsat.internal.bench;

import java.io.PrintStream;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import nsnetsat.internal.bench.experiment.Ledger;

/** A bar with the time left: redrawn in place on a terminal, a line now and then in a log. */
final class Progress implements AutoCloseable {
  private static final int WIDTH = 79;
  private static final int TERMINAL_MILLIS = 250;
  private static final int LOG_MILLIS = 15_000;

  private final PrintStream err;
  private final boolean terminal;
  private final ProgressBar bar;

  @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal.
  Progress(Ledger ledger, PrintStream err) {
    this.err = err;
    terminal = System.console() != null;
    int done = ledger.total() - ledger.pending().size();
    if (done > 0) {
      err.println("resuming: " + done + " of " + ledger.total() + " runs are done");
    }
    bar =
        new ProgressBarBuilder()
            .setTaskName("runs")
            .setInitialMax(ledger.total())
            .startsFrom(done, Duration.ZERO)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(terminal ? TERMINAL_MILLIS : LOG_MILLIS)
            .continuousUpdate()
            .setConsumer(new DelegatingProgressBarConsumer(this::show, WIDTH))
            .build();
    ledger.listen(bar::stepTo);
  }

  /** Prints a line of its own. */
  void message(String text) {
    err.println(terminal ? "\r" + " ".repeat(WIDTH) + "\r" + text : text);
  }

  private void show(String line) {
    err.print(terminal ? "\r" + line : line.stripTrailing() + System.lineSeparator());
    err.flush();
  }

  @Override
  public void close() {
    bar.close();
    if (terminal) {
      err.println();
    }
  }
}
