package nsnetsat.internal.cli;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.StringJoiner;
import nsnetsat.internal.count.CountResult;
import nsnetsat.internal.count.CountResult.Estimate;
import nsnetsat.internal.count.CountResult.Exact;
import nsnetsat.internal.count.CountResult.Interval;
import nsnetsat.internal.count.CountResult.Source;
import nsnetsat.internal.count.exact.Counts;

/** A count in the lines of the Model Counting Competition. */
final class CountLines {
  static final String UNKNOWN = "c o no answer within the time limit\ns UNKNOWN";

  private static final double LN_10 = Math.log(10);

  private CountLines() {}

  static String of(CountResult result, boolean projected) {
    String type = "c s type " + (projected ? "pmc" : "mc");
    StringJoiner lines = new StringJoiner("\n");
    if (result instanceof Exact exact) {
      lines.add(exact.count().signum() > 0 ? "s SATISFIABLE" : "s UNSATISFIABLE").add(type);
      lines.add("c s log10-estimate " + log10(Counts.ln(exact.count()), RoundingMode.HALF_UP));
      lines.add("c s exact arb int " + exact.count());
    } else if (result instanceof Estimate estimate) {
      lines.add("c o estimate " + Arguments.word(estimate.source()) + caveat(estimate));
      estimate.interval().map(CountLines::interval).ifPresent(lines::add);
      lines.add(estimate.satisfiable() ? "s SATISFIABLE" : "s UNKNOWN").add(type);
      lines.add("c s log10-estimate " + log10(estimate.lnCount(), RoundingMode.HALF_UP));
      lines.add("c s heuristic arb prec-sci " + scientific(estimate.lnCount()));
    } else {
      lines.add(UNKNOWN).add(type);
    }
    return lines.toString();
  }

  private static String caveat(Estimate estimate) {
    if (estimate.source() != Source.SAMPLING) {
      return " (message passing alone: no guarantee)";
    }
    return estimate.interval().filter(range -> range.kind() == Interval.Kind.BOUNDS).isPresent()
        ? " (too few samples to trust: no guarantee)"
        : " (unbiased)";
  }

  private static String interval(Interval interval) {
    return String.join(
        " ",
        "c o log10-interval",
        log10(interval.low(), RoundingMode.FLOOR),
        log10(interval.high(), RoundingMode.CEILING),
        interval.kind() == Interval.Kind.BOUNDS
            ? "bounds (certain)"
            : "confidence-95 (statistical: from the samples' variance, no guarantee)");
  }

  private static String log10(double ln, RoundingMode rounding) {
    return ln == Double.NEGATIVE_INFINITY
        ? "-inf"
        : BigDecimal.valueOf(ln / LN_10).setScale(4, rounding).toPlainString();
  }

  /** Four digits of a number that no double could hold. */
  private static String scientific(double ln) {
    long exponent = (long) Math.floor(ln / LN_10);
    long digits = Math.round(1000 * Math.pow(10, ln / LN_10 - exponent));
    boolean carries = digits == 10_000;
    return String.format(
        Locale.ROOT, "%.3fe%+d", carries ? 1 : digits / 1000.0, carries ? exponent + 1 : exponent);
  }
}
