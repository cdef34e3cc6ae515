package nsnetsat.internal.cli;

import java.util.List;

/** Lays out {@code --help} from a command's table of options. */
final class Help {
  private static final int WIDTH = 100;
  private static final int COLUMN = 30;

  private Help() {}

  static String ofCommand(String program, Command command, List<Flag> flags) {
    String name = command.name().isEmpty() ? program : program + " " + command.name();
    StringBuilder text = new StringBuilder("usage: " + name + " " + command.usage() + "\n\n");
    wrap(text, 0, command.summary());
    text.append("\noptions:\n");
    for (Flag flag : flags) {
      String letter = flag.letter() == null ? "" : "-" + flag.letter() + ", ";
      String argument = flag.argument() == null ? "" : " " + flag.argument();
      String fallback = flag.fallback() == null ? "" : " (default: " + flag.fallback() + ")";
      row(text, letter + flag + argument, flag.help() + fallback);
    }
    text.append("\nexamples:\n");
    for (String example : command.examples()) {
      text.append("  ").append(example).append('\n');
    }
    return text.toString();
  }

  static String ofProgram(String program, List<Command> commands) {
    StringBuilder text = new StringBuilder("usage: " + program + " COMMAND [options]\n\n");
    text.append("commands, each with its own --help:\n");
    StringBuilder examples = new StringBuilder("\nexamples:\n");
    for (Command command : commands) {
      if (!command.name().isEmpty()) {
        row(text, command.name(), command.summary());
        command.examples().stream().limit(1).forEach(e -> examples.append("  " + e + "\n"));
      }
    }
    return text.append(examples).toString();
  }

  private static void row(StringBuilder text, String term, String meaning) {
    String left = "  " + term + "  ";
    text.append(
        left.length() > COLUMN
            ? left.stripTrailing() + "\n" + " ".repeat(COLUMN)
            : left + " ".repeat(COLUMN - left.length()));
    wrap(text, COLUMN, meaning);
  }

  private static void wrap(StringBuilder text, int indent, String sentence) {
    int column = indent;
    for (String word : sentence.split("(?<!\\(default:) ", -1)) {
      if (column > indent) {
        boolean fits = column + 1 + word.length() <= WIDTH;
        text.append(fits ? " " : "\n" + " ".repeat(indent));
        column = fits ? column + 1 : indent;
      }
      text.append(word);
      column += word.length();
    }
    text.append('\n');
  }
}
