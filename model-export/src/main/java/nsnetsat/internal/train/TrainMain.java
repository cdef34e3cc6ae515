package nsnetsat.internal.train;

import java.util.List;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cli.Program;
import nsnetsat.internal.data.GenerateCommand;
import nsnetsat.internal.data.LabelCommand;

/** The {@code nsnet-train} program. */
public final class TrainMain {
  private TrainMain() {}

  public static void main(String[] words) {
    System.exit(program().run(Console.system(), words));
  }

  public static Program program() {
    return new Program(
        "nsnet-train",
        List.of(new GenerateCommand(), new LabelCommand(), new TrainCommand(), new ExportCommand()));
  }
}
