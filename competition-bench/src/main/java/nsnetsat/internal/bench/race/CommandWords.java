package nsnetsat.internal.bench.race;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nsnetsat.internal.control.BadInputException;

/** A command as words. No shell ever sees a solver's command, so nothing in it is expanded. */
public final class CommandWords {
  private static final String INSTANCE = "{instance}";
  private static final String PROOF = "{proof}";
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(instance|seed|proof)}");
  private static final Pattern PLAIN = Pattern.compile("[\\w@%+=:,./{}-]+");

  private CommandWords() {}

  /**
   * Splits at blanks outside quotes. A backslash escapes only a blank or a quotation mark, so that
   * Windows paths can be written as they are.
   */
  static List<String> split(String command) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean inWord = false;
    char quote = 0;
    for (int i = 0; i < command.length(); i++) {
      char c = command.charAt(i);
      String escapable = quote == 0 ? " \"'" : quote == '"' ? "\"" : "";
      if (c == '\\' && i + 1 < command.length() && escapable.indexOf(command.charAt(i + 1)) >= 0) {
        word.append(command.charAt(++i));
      } else if (quote == 0 && Character.isWhitespace(c)) {
        if (inWord) {
          words.add(word.toString());
        }
        word.setLength(0);
        inWord = false;
        continue;
      } else if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
        quote = quote == 0 ? c : 0;
      } else {
        word.append(c);
      }
      inWord = true;
    }
    if (quote != 0) {
      throw new BadInputException("a quotation mark is not closed in the command " + command);
    }
    if (inWord) {
      words.add(word.toString());
    }
    return words;
  }

  /** Fills in the placeholders in one pass, so that a file's name is never read as one. */
  static List<String> fill(List<String> words, String instance, long seed, String proof) {
    Map<String, String> values = Map.of(INSTANCE, instance, PROOF, proof, "{seed}", "" + seed);
    return endingIn(INSTANCE, words).stream()
        .map(word ->
            PLACEHOLDER
                .matcher(word)
                .replaceAll(match -> Matcher.quoteReplacement(values.get(match.group()))))
        .toList();
  }

  /**
   * A checker's words. Where they have no place for them, the formula and then the proof come last.
   */
  static List<String> forChecker(List<String> words) {
    return endingIn(PROOF, endingIn(INSTANCE, words));
  }

  public static boolean asksForProof(List<String> words) {
    return holds(PROOF, words);
  }

  private static List<String> endingIn(String placeholder, List<String> words) {
    return holds(placeholder, words)
        ? words
        : Stream.concat(words.stream(), Stream.of(placeholder)).toList();
  }

  private static boolean holds(String placeholder, List<String> words) {
    return words.stream().anyMatch(word -> word.contains(placeholder));
  }

  /** One line from which a POSIX shell, or {@code --solver}, gets the same words back. */
  public static String join(List<String> words) {
    return words.stream()
        .map(word -> PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
