package nsnetsat.internal.data;

import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import nsnetsat.internal.cli.Console;

/** The progress bar of a command that goes through formulas. */
public final class Progress {
  private static final int WIDTH = 79;

  private Progress() {}

  public static ProgressBar bar(String task, long steps, Console console) {
    return new ProgressBarBuilder()
        .setTaskName(task)
        .setInitialMax(steps)
        .setStyle(ProgressBarStyle.ASCII)
        .setConsumer(new ConsoleProgressBarConsumer(console.err(), WIDTH))
        .build();
  }
}
