package nsnetsat.internal.dimacs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedMap;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.dimacs.Directives.Remark;
import nsnetsat.internal.dimacs.Directives.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Reads comments, and keeps the few that direct a count: its type, projection, weights and
 * multiplier. A line that starts as one of them is never taken for prose.
 */
final class Annotations {
  private static final List<String> TYPES = List.of("mc", "pmc", "wmc", "pwmc");
  private static final int LONGEST_NUMBER = 100_000;
  private static final boolean ERROR = true;
  private static final boolean WARNING = false;

  /** The lines of one spelling of a projection. */
  private static final class Shown {
    final String spelling;
    final BitSet variables = new BitSet();
    long firstLine;
    long lineOfHighest;
    long lineOfFault;
    @Nullable String fault;

    Shown(String spelling) {
      this.spelling = spelling;
    }
  }

  private final Tokens tokens;
  private final Shown show = new Shown("'c p show'");
  private final Shown ind = new Shown("'c ind'");
  private final Map<Integer, Weight> weights = new HashMap<>();
  private final SequencedMap<Integer, Long> lineOfWeight = new LinkedHashMap<>();
  private final List<Remark> remarks = new ArrayList<>();
  private Weight multiplier = Weight.ONE;
  private long multiplierLine;
  private String type = "";
  private long typeLine;
  private long promisedShown;
  private long headerLine;
  private boolean sawBareWeight;

  Annotations(Tokens tokens) {
    this.tokens = tokens;
  }

  /** Reads the rest of a line whose first word was {@code c}. */
  void readComment() {
    switch (keyword()) {
      case "t" -> readType();
      case "ind" -> readProjection(ind);
      case "p" -> readParameter();
      case "must" -> readMultiplier();
      default -> {}
    }
    tokens.skipLine();
  }

  /** Notes a {@code w} line, whose meaning differs among counters, and says if it is the first. */
  boolean noteWeight() {
    boolean first = !sawBareWeight;
    sawBareWeight = true;
    reject("'w' lines are not read as weights; write 'c p weight LITERAL WEIGHT 0'");
    return first;
  }

  /** Notes a header's third number, which is the size of the projection. */
  void promiseShown(long variables) {
    promisedShown = variables;
    headerLine = tokens.line();
  }

  Directives directives(Cnf cnf) {
    BitSet shown = projection(cnf);
    boolean weighted = typeLine > 0 ? type.contains("w") : !weights.isEmpty();
    if (weighted) {
      checkWeights(cnf, shown);
      completeWeights();
    } else if (!weights.isEmpty()) {
      long line = lineOfWeight.firstEntry().getValue();
      remark(WARNING, line, "the weights are ignored, because of 'c t " + type + "'");
    }
    if (!weighted && !multiplier.isNatural()) {
      remark(ERROR, multiplierLine, "without weights, the multiplier must be a whole number");
    }
    return new Directives(
        shown == null ? null : shown.stream().toArray(),
        weighted ? weights : null,
        multiplier,
        List.copyOf(remarks));
  }

  private void readType() {
    String written = keyword();
    String word = written.equals("wpmc") ? "pwmc" : written; // As GPMC spells it.
    boolean alone = lineEnds();
    if (TYPES.contains(word) && alone) {
      if (typeLine > 0 && !type.equals(word)) {
        reject("two different types: '" + type + "' and '" + word + "'");
      }
      type = word;
      typeLine = tokens.line();
    } else if (word.contains("mc") || (alone && word.matches("[a-z].*"))) {
      reject("a type line is 'c t' and one of " + String.join(", ", TYPES));
    }
  }

  private void readParameter() {
    String word = keyword();
    if (word.equals("show")) {
      readProjection(show);
    } else if (word.equals("weight")) {
      readWeight();
    } else if (word.matches("(show|weight).*")
        || (word.matches("[a-z]+") && !word.contains("cnf") && isZeroEndedList())) {
      reject("unknown directive 'c p " + word + "'; there are 'c p show' and 'c p weight'");
    }
  }

  private boolean isZeroEndedList() {
    String last = "";
    while (tokens.lineHasNumber()) {
      last = tokens.word();
    }
    return last.equals("0") && !tokens.lineHasMore();
  }

  private void readProjection(Shown shown) {
    shown.firstLine = shown.firstLine > 0 ? shown.firstLine : tokens.line();
    String fault = readVariables(shown);
    if (fault != null && shown.fault == null) {
      shown.fault = "this " + shown.spelling + " line " + fault;
      shown.lineOfFault = tokens.line();
    }
  }

  /** Returns what is wrong with the line, if anything. */
  private @Nullable String readVariables(Shown shown) {
    int limit = Limits.maxVariables();
    while (tokens.lineHasMore()) {
      long number = tokens.number();
      if (number == 0) {
        return tokens.lineHasMore() ? "goes on after its 0" : null;
      } else if (number < 0 || number > limit) {
        String word = number == Tokens.NOT_A_NUMBER ? tokens.notANumber() : Long.toString(number);
        return "holds '" + word + "', which is no variable";
      }
      shown.lineOfHighest = number > shown.variables.length() ? tokens.line() : shown.lineOfHighest;
      shown.variables.set((int) number - 1);
    }
    return "does not end in 0; start each line of a long list with " + shown.spelling;
  }

  private void readWeight() {
    long signed = tokens.lineHasMore() ? tokens.number() : 0;
    Weight weight = readLastNumber();
    if (signed == 0
        || signed == Tokens.NOT_A_NUMBER
        || Math.abs(signed) > Limits.maxVariables()
        || weight == null) {
      reject(
          "a weight line is 'c p weight LITERAL WEIGHT 0', with a weight like 0.25, 2.5e-1 or 1/4");
      return;
    }
    int literal = Literals.fromDimacs((int) signed);
    Weight earlier = weights.put(literal, weight);
    lineOfWeight.putIfAbsent(literal, tokens.line());
    if (earlier != null && !earlier.hasValueOf(weight)) {
      reject("literal " + signed + " has another weight on line " + lineOfWeight.get(literal));
    }
  }

  private void readMultiplier() {
    if (!keyword().equals("multiply")) {
      return;
    }
    Weight number = keyword().equals("by") ? readLastNumber() : null;
    if (number == null) {
      reject(
          "a multiplier is written 'c MUST MULTIPLY BY NUMBER 0', with a number like 32 or 2**5");
    } else if (multiplierLine > 0) {
      reject("a second multiplier, after that on line " + multiplierLine + "; keep their product");
    } else {
      multiplier = number;
      multiplierLine = tokens.line();
    }
  }

  /** A number that ends its line, but for a 0; null if there is anything else. */
  private @Nullable Weight readLastNumber() {
    String word = tokens.lineHasMore() ? tokens.word(LONGEST_NUMBER) : "";
    boolean ends = lineEnds();
    return ends && word.length() < LONGEST_NUMBER ? Weight.parse(word).orElse(null) : null;
  }

  /** Whether nothing but a 0 is left of the line. */
  private boolean lineEnds() {
    return !tokens.lineHasMore() || (keyword().equals("0") && !tokens.lineHasMore());
  }

  /** The union of the lines that the type leaves in force; null for no projection. */
  private @Nullable BitSet projection(Cnf cnf) {
    if (typeLine > 0 && !type.startsWith("p")) {
      if (show.firstLine > 0) {
        String cause = "the projection is ignored, because of 'c t " + type + "'";
        aboutProjection(WARNING, show.firstLine, cause);
      }
      return null;
    }
    BitSet union = new BitSet();
    for (Shown shown : typeLine > 0 && show.firstLine > 0 ? List.of(show) : List.of(show, ind)) {
      union.or(shown.variables);
      if (shown.fault != null) {
        aboutProjection(ERROR, shown.lineOfFault, shown.fault);
      } else if (shown.variables.length() > cnf.variables()) {
        String cause = beyond("the projection", shown.variables.length(), cnf);
        aboutProjection(ERROR, shown.lineOfHighest, cause);
      }
    }
    boolean projected = show.firstLine > 0 || ind.firstLine > 0;
    if (typeLine > 0 && !projected) {
      aboutProjection(ERROR, typeLine, "'c t " + type + "' needs a 'c p show' line");
    }
    if (headerLine > 0 && promisedShown != union.cardinality()) {
      String text = "the header says " + promisedShown + " projected variables, but the file has ";
      aboutProjection(WARNING, headerLine, text + union.cardinality());
    }
    return projected ? union : null;
  }

  private void checkWeights(Cnf cnf, @Nullable BitSet shown) {
    boolean hasWarned = false;
    for (Map.Entry<Integer, Long> entry : lineOfWeight.entrySet()) {
      int variable = Literals.variable(entry.getKey());
      if (variable >= cnf.variables()) {
        remark(ERROR, entry.getValue(), beyond("a weight", variable + 1, cnf));
        return;
      }
      if (!hasWarned && shown != null && !shown.get(variable)) {
        hasWarned = true;
        aboutProjection(WARNING, entry.getValue(), "weights outside the projection are ignored");
      }
    }
  }

  /** Gives a weight to each literal whose opposite alone has one. */
  private void completeWeights() {
    for (Map.Entry<Integer, Long> entry : lineOfWeight.entrySet()) {
      int literal = entry.getKey();
      if (!weights.containsKey(Literals.negate(literal))) {
        Optional<Weight> rest = Objects.requireNonNull(weights.get(literal)).complement();
        if (rest.isPresent()) {
          weights.put(Literals.negate(literal), rest.get());
        } else {
          String cause = Directives.ambiguousWeight(Literals.toDimacs(literal));
          String message = tokens.messageAt(entry.getValue(), cause);
          remarks.add(new Remark(ERROR, false, Literals.variable(literal), message));
        }
      }
    }
  }

  private static String beyond(String what, int variable, Cnf cnf) {
    return what + " names variable " + variable + ", and the formula has only " + cnf.variables();
  }

  /** Keeps an error in the present line, if it is the first. */
  private void reject(String cause) {
    if (remarks.isEmpty()) {
      remark(ERROR, tokens.line(), cause);
    }
  }

  private void remark(boolean isError, long line, String cause) {
    remarks.add(new Remark(isError, false, -1, tokens.messageAt(line, cause)));
  }

  private void aboutProjection(boolean isError, long line, String cause) {
    remarks.add(new Remark(isError, true, -1, tokens.messageAt(line, cause)));
  }

  private String keyword() {
    return tokens.lineHasMore() ? tokens.keyword().toLowerCase(Locale.ROOT) : "";
  }
}
