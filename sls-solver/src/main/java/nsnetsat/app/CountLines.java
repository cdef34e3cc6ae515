package nsnetsat.app;

import static nsnetsat.internal.count.exact.Counts.LN_10;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.StringJoiner;
import nsnetsat.internal.cli.Arguments;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.control.StoppedException;
import nsnetsat.internal.count.CountResult;
import nsnetsat.internal.count.CountResult.Approximate;
import nsnetsat.internal.count.CountResult.Estimate;
import nsnetsat.internal.count.CountResult.Exact;
import nsnetsat.internal.count.CountResult.Interval;
import nsnetsat.internal.count.CountResult.Source;
import nsnetsat.internal.count.CountResult.Weighted;
import nsnetsat.internal.count.CountResult.Withheld;
import nsnetsat.internal.count.exact.Counts;
import nsnetsat.internal.count.hashing.Guarantee;
import nsnetsat.internal.io.DecimalDigits;

/** A count in the lines of the Model Counting Competition. */
final class CountLines {
  static final String UNKNOWN = "c o no answer within the time limit\ns UNKNOWN";

  private static final MathContext LOGARITHM_DIGITS = new MathContext(15);
  private static final MathContext WEIGHT_DIGITS = new MathContext(40);

  private final StringJoiner lines = new StringJoiner("\n");
  private final String type;

  private CountLines(String type) {
    this.type = type;
  }

  /**
   * The lines for a result.
   *
   * @param type the competition's name for the task
   * @param stop for working out the digits of a huge count, which is then given rounded
   */
  static String of(CountResult result, String type, Stop stop) {
    CountLines out = new CountLines(type);
    switch (result) {
      case Exact(BigInteger count) -> {
        out.status(count.signum() > 0 ? "SATISFIABLE" : "UNSATISFIABLE");
        out.wholeNumber("exact", count, stop);
      }
      case Weighted weighted -> out.weighted(weighted);
      case Approximate approximate -> out.approximate(approximate, stop);
      case Estimate estimate -> out.estimate(estimate);
      case Withheld(Interval bounds) -> {
        out.lines.add(
            "c o no estimate that can be trusted; try --method auto with a longer --timeout");
        out.interval(bounds, "bounds (certain)");
        out.status(bounds.low() >= 0 ? "SATISFIABLE" : "UNKNOWN");
      }
      case CountResult.Unknown _ -> out.lines.add(UNKNOWN).add("c s type " + type);
    }
    return out.lines.toString();
  }

  private void status(String word) {
    lines.add("s " + word).add("c s type " + type);
  }

  private void wholeNumber(String kind, BigInteger count, Stop stop) {
    double ln = Counts.ln(count);
    lines.add("c s log10-estimate " + log10(ln / LN_10));
    try {
      lines.add("c s " + kind + " arb int " + DecimalDigits.of(count, stop));
    } catch (StoppedException e) {
      lines.add("c o the count is known, but the time limit left no time to work out its digits");
      lines.add("c s approx arb prec-sci " + scientific(ln));
    }
  }

  private void weighted(Weighted weighted) {
    status(weighted.satisfiable() ? "SATISFIABLE" : "UNSATISFIABLE");
    BigDecimal sum = weighted.sum().round(WEIGHT_DIGITS).stripTrailingZeros();
    int exponent = sum.precision() - sum.scale() - 1;
    // Near 1, the logarithm's digits lie in the difference from 1.
    double log10 =
        exponent == 0 || exponent == -1
            ? Math.log1p(sum.abs().subtract(BigDecimal.ONE).doubleValue()) / LN_10
            : exponent + Math.log10(sum.abs().scaleByPowerOfTen(-exponent).doubleValue());
    lines.add("c s " + (sum.signum() < 0 ? "neg" : "") + "log10-estimate " + log10(log10));
    boolean plain = sum.scale() < 0 && exponent < WEIGHT_DIGITS.getPrecision();
    lines.add(
        "c s exact arb float " + (plain ? sum.toPlainString() : sum.toString().replace('E', 'e')));
  }

  private void approximate(Approximate approximate, Stop stop) {
    Guarantee guarantee = approximate.guarantee();
    BigDecimal delta = BigDecimal.valueOf(guarantee.delta());
    String percent = plain(BigDecimal.ONE.subtract(delta).movePointRight(2));
    lines.add(
        "c o estimate hashing (epsilon "
            + plain(BigDecimal.valueOf(guarantee.epsilon()))
            + ", delta "
            + plain(delta)
            + ")");
    interval(
        approximate.asEstimate().interval().orElseThrow(),
        "confidence-" + percent + " (guaranteed)");
    status("SATISFIABLE");
    wholeNumber("approx", approximate.count(), stop);
  }

  private void estimate(Estimate estimate) {
    lines.add("c o estimate " + Arguments.word(estimate.source()) + caveat(estimate));
    String basis =
        estimate.source() == Source.HASHING ? "the cells' sizes" : "the samples' variance";
    estimate
        .interval()
        .ifPresent(range ->
            interval(
                range,
                range.isCertain()
                    ? "bounds (certain)"
                    : "confidence-95 (statistical: from " + basis + ", no guarantee)"));
    status(estimate.satisfiable() ? "SATISFIABLE" : "UNKNOWN");
    lines.add("c s log10-estimate " + log10(estimate.lnCount() / LN_10));
    lines.add("c s heuristic arb prec-sci " + scientific(estimate.lnCount()));
  }

  private static String caveat(Estimate estimate) {
    return switch (estimate.source()) {
      case HASHING -> " (too few measurements for a guarantee)";
      case SAMPLING ->
          estimate.interval().filter(Interval::isCertain).isPresent()
              ? " (too few samples to trust: no guarantee)"
              : " (unbiased)";
      case NSNET, BETHE -> " (message passing alone: no guarantee)";
    };
  }

  private void interval(Interval interval, String meaning) {
    String low = end(interval.low(), RoundingMode.FLOOR);
    lines.add(
        String.join(
            " ", "c o log10-interval", low, end(interval.high(), RoundingMode.CEILING), meaning));
  }

  private static String end(double ln, RoundingMode outwards) {
    return ln == Double.NEGATIVE_INFINITY
        ? "-inf"
        : BigDecimal.valueOf(ln / LN_10).setScale(4, outwards).toPlainString();
  }

  /** Fifteen significant digits, as the competition asks. */
  private static String log10(double value) {
    if (value == Double.NEGATIVE_INFINITY) {
      return "-inf";
    }
    BigDecimal rounded = new BigDecimal(value).round(LOGARITHM_DIGITS);
    int missing = LOGARITHM_DIGITS.getPrecision() - rounded.precision();
    return rounded.setScale(rounded.scale() + missing).toPlainString();
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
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
