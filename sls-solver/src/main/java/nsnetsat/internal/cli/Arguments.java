package nsnetsat.internal.cli;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import nsnetsat.internal.control.BadInputException;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;

/**
 * A parsed command line. Each getter falls back on the flag's default, and refuses a missing or
 * malformed value by the flag's name. Of a repeated flag the last value counts.
 */
public final class Arguments {
  private final CommandLine line;

  private Arguments(CommandLine line) {
    this.line = line;
  }

  public static Arguments parse(List<Flag> flags, String... words) {
    Options options = new Options();
    for (Flag flag : flags) {
      options.addOption(new Option(flag.letter(), flag.name(), flag.argument() != null, null));
    }
    DefaultParser parser =
        DefaultParser.builder()
            .setAllowPartialMatching(false)
            .setStripLeadingAndTrailingQuotes(false)
            .get();
    try {
      return new Arguments(parser.parse(options, words));
    } catch (UnrecognizedOptionException e) {
      throw new BadInputException("unknown option " + e.getOption() + "; see --help", e);
    } catch (MissingArgumentException e) {
      throw new BadInputException("--" + e.getOption().getLongOpt() + " needs a value", e);
    } catch (ParseException e) {
      throw new BadInputException(e.getMessage() + "; see --help", e);
    }
  }

  /** The words that are no options. */
  public List<String> operands() {
    return line.getArgList();
  }

  /** The same, of which there must be one or more. */
  public List<String> operands(String wanted) {
    if (operands().isEmpty()) {
      throw new BadInputException("name " + wanted + "; see --help");
    }
    return operands();
  }

  public void refuseOperands() {
    if (!operands().isEmpty()) {
      throw new BadInputException("unexpected '" + operands().getFirst() + "'; see --help");
    }
  }

  /** Whether the user typed the flag. */
  public boolean has(Flag flag) {
    return line.hasOption(flag.name());
  }

  /** Whether the user typed the first flag, and did not follow it with its opposite. */
  public boolean prefers(Flag flag, Flag opposite) {
    boolean preferred = false;
    for (Option option : line.getOptions()) {
      preferred =
          flag.name().equals(option.getLongOpt())
              || (preferred && !opposite.name().equals(option.getLongOpt()));
    }
    return preferred;
  }

  public void refuseBoth(Flag one, Flag other) {
    if (has(one) && has(other)) {
      throw new BadInputException(one + " and " + other + " exclude each other");
    }
  }

  /** Every value typed for the flag, in order. */
  public List<String> all(Flag flag) {
    String[] values = line.getOptionValues(flag.name());
    return values == null ? List.of() : List.of(values);
  }

  public String text(Flag flag) {
    List<String> values = all(flag);
    String value = values.isEmpty() ? flag.fallback() : values.getLast();
    if (value == null) {
      throw new BadInputException(flag + " is required; see --help");
    }
    return value;
  }

  public Path path(Flag flag) {
    return toPath(text(flag));
  }

  public static Path toPath(String word) {
    if (word.isEmpty()) {
      throw new BadInputException("a file name is empty");
    }
    try {
      return Path.of(word);
    } catch (InvalidPathException e) {
      throw new BadInputException("'" + word + "' is no file name here: " + e.getReason(), e);
    }
  }

  public static List<Path> toPaths(List<String> words) {
    return words.stream().map(Arguments::toPath).toList();
  }

  public int integer(Flag flag, int min, int max) {
    return (int) whole(flag, min, max);
  }

  /** A whole number, which may be written like {@code 1e6}. */
  public long whole(Flag flag, long min, long max) {
    String expected = "a whole number from " + min + " to " + max;
    try {
      long value = new BigDecimal(text(flag)).longValueExact();
      if (value < min || value > max) {
        throw refuse(flag, expected);
      }
      return value;
    } catch (NumberFormatException | ArithmeticException _) {
      throw refuse(flag, expected);
    }
  }

  /** Any number, for a flag whose range the library checks. */
  public double decimal(Flag flag) {
    double value = decimalOrNaN(flag);
    if (Double.isNaN(value)) {
      throw refuse(flag, "a number");
    }
    return value;
  }

  public double decimal(Flag flag, double min, double max) {
    double value = decimalOrNaN(flag);
    if (value >= min && value <= max) {
      return value;
    }
    throw refuse(flag, "a number from " + plain(min) + " to " + plain(max));
  }

  /** A positive number of seconds, fractions allowed. */
  public Duration seconds(Flag flag) {
    double value = decimalOrNaN(flag);
    if (value > 0) {
      return Duration.ofNanos((long) Math.ceil(value * 1e9));
    }
    throw refuse(flag, "a number of seconds above 0");
  }

  /**
   * One of the allowed constants, typed as its {@link #word}.
   *
   * @param others words that the caller has dealt with, for the message
   */
  public <E extends Enum<E>> E choice(Flag flag, List<E> allowed, String... others) {
    List<String> words = new ArrayList<>();
    for (E constant : allowed) {
      if (word(constant).equals(text(flag))) {
        return constant;
      }
      words.add(word(constant));
    }
    words.addAll(List.of(others));
    throw refuse(flag, "one of " + String.join(", ", words));
  }

  public <E extends Enum<E>> E choice(Flag flag, Class<E> type) {
    return choice(flag, List.of(type.getEnumConstants()));
  }

  /** A constant as users type it: in lower case, with dashes. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private double decimalOrNaN(Flag flag) {
    try {
      return new BigDecimal(text(flag)).doubleValue();
    } catch (NumberFormatException _) {
      return Double.NaN;
    }
  }

  private static String plain(double bound) {
    return bound == (long) bound ? Long.toString((long) bound) : Double.toString(bound);
  }

  private BadInputException refuse(Flag flag, String expected) {
    return new BadInputException(flag + " takes " + expected + ", not '" + text(flag) + "'");
  }
}
