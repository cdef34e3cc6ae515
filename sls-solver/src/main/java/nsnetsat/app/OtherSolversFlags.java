package nsnetsat.app;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.io.Compression;

/**
 * Turns the spellings of Kissat, CaDiCaL and MiniSat into ours. What only asks for the usual output
 * is dropped. Their options that tune a search stay unknown, since they would do nothing.
 */
final class OtherSolversFlags {
  private static final String LRAT_ADVICE =
      "write a DRAT proof, and convert it with 'drat-trim FORMULA PROOF -L OUT.lrat'";

  private OtherSolversFlags() {}

  static List<String> respell(String word) {
    int equals = word.indexOf('=');
    String name = equals < 0 ? word : word.substring(0, equals);
    String value = equals < 0 ? "true" : word.substring(equals + 1);
    return switch (name) {
      case "-cpu-lim" -> List.of("--time=" + value);
      case "-rnd-seed" -> List.of("--seed=" + wholeSeed(value));
      case "-verb" -> value.equals("0") ? List.of("--quiet") : List.of();
      case "--verbose" -> value.equals("0") || value.equals("false") ? List.of() : List.of(name);
      case "-s" -> List.of();
      default -> {
        // Else -witness would ask for a file called "itness".
        String dash = word.startsWith("-w") && word.length() > 2 ? "-" : "";
        yield name.startsWith("--") ? toggle(name, value, word) : List.of(dash + word);
      }
    };
  }

  /** A DRAT proof under that name would fail in the checker, after the whole search. */
  static void refuseLratName(Path proof) {
    if (Compression.withoutSuffix(proof.toString()).toLowerCase(Locale.ROOT).endsWith(".lrat")) {
      throw new BadInputException(proof + ": LRAT is not written; " + LRAT_ADVICE);
    }
  }

  /** Each of their switches is also written {@code --no-NAME} and {@code --NAME=false}. */
  private static List<String> toggle(String name, String value, String word) {
    boolean isNegated = name.startsWith("--no-");
    boolean isTrue = value.equals("true") || value.equals("1");
    boolean isOn = isTrue != isNegated;
    String bare = name.substring(isNegated ? "--no-".length() : "--".length());
    List<String> ours =
        switch (bare) {
          case "quiet", "sat", "unsat" -> when(isOn, "--" + bare);
          case "relaxed", "relax" -> when(isOn, "--relaxed");
          case "force", "forced" -> when(isOn, "--force");
          case "strict", "stricter", "pedantic" -> when(isOn, "--strict");
          case "binary" -> List.of(isOn ? "--binary" : "--no-binary");
          case "witness" -> when(!isOn, "--no-model");
          case "statistics", "default", "color", "colors", "colour", "colours" -> List.of();
          case "lrat", "frat" -> {
            if (isOn) {
              throw new BadInputException(name + ": this format is not written; " + LRAT_ADVICE);
            }
            yield List.of();
          }
          default -> List.of(word);
        };
    if (!ours.equals(List.of(word)) && !isTrue && !value.equals("false") && !value.equals("0")) {
      throw new BadInputException(name + " takes true or false, not '" + value + "'");
    }
    return ours;
  }

  private static List<String> when(boolean condition, String flag) {
    return condition ? List.of(flag) : List.of();
  }

  /** MiniSat's seed is a real number. Different ones stay different. */
  private static String wholeSeed(String value) {
    try {
      return Long.toString(new BigDecimal(value).longValueExact());
    } catch (ArithmeticException _) {
      return Long.toString(Double.doubleToLongBits(Double.parseDouble(value)));
    } catch (NumberFormatException e) {
      throw new BadInputException("-rnd-seed takes a number, not '" + value + "'", e);
    }
  }
}
