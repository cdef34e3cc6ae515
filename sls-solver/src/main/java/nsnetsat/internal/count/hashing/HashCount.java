package nsnetsat.internal.count.hashing;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import nsnetsat.internal.cdcl.Cdcl;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.count.exact.Counts;
import org.jspecify.annotations.Nullable;

/**
 * ApproxMC (Chakraborty, Meel and Vardi, IJCAI 2016). Each random parity constraint halves the
 * models. A measurement finds the least number m of them that leaves few enough to list, and
 * multiplies those by 2^m; the answer is the median of several.
 *
 * <p>The seed alone decides each measurement. A guess only says at which m to look first, so a good
 * one saves work and a bad one cannot spoil the {@link Guarantee}.
 */
public final class HashCount {
  // Without a guess, so many parities are added at a time until no model is left.
  private static final int STRIDE = 2;
  private static final int FEWEST_FOR_AN_ESTIMATE = 4;

  /**
   * An estimate of ln(count) from what is done so far, without a guarantee.
   *
   * @param error a generous standard error
   */
  public record Interim(double lnCount, double error) {}

  private final Guarantee guarantee;
  private final int threshold;
  private final int[] support;
  private final Cdcl search;
  private final SplittableRandom random;
  private final List<BigInteger> measurements = new ArrayList<>();
  private final int unhashed;
  private @Nullable Measurement current;
  private int start;

  /** Finds an independent support of the projected variables, and lists the first few models. */
  public HashCount(Cnf cnf, int[] projected, Guarantee guarantee, long seed, Stop stop) {
    this.guarantee = guarantee;
    threshold = guarantee.threshold();
    support = IndependentSupport.of(cnf, projected, stop);
    search = new Cdcl(cnf);
    Arrays.stream(support).forEach(search::freeze);
    random = new SplittableRandom(seed);
    unhashed = new Cells(search, support, random).size(0, threshold, stop);
  }

  /** The count, if the models were so few that all were listed. */
  public Optional<BigInteger> exactCount() {
    return unhashed < threshold ? Optional.of(BigInteger.valueOf(unhashed)) : Optional.empty();
  }

  /** Has the next measurement start where a formula with this count would end. */
  public void expect(double lnCount) {
    double halvings = (lnCount - Math.log(threshold)) / Counts.LN_2;
    start = (int) Math.max(1, Math.min(support.length, Math.ceil(halvings) + STRIDE));
  }

  /** Whether {@link #median} keeps the guarantee. */
  public boolean isComplete() {
    return measurements.size() >= guarantee.measurements();
  }

  /** Empty before the first measurement. */
  public Optional<BigInteger> median() {
    return measurements.stream().sorted().skip(measurements.size() / 2).findFirst();
  }

  /** Empty until a cell with a few models has been listed. */
  public Optional<Interim> interim() {
    Optional<BigInteger> median = median();
    if (median.isPresent()) {
      return Optional.of(new Interim(Counts.ln(median.get()), Math.log1p(guarantee.epsilon()) / 2));
    }
    if (current == null || current.sizeOfSmall < FEWEST_FOR_AN_ESTIMATE) {
      return Optional.empty();
    }
    // The variance of a cell's size is at most its mean.
    double size = current.sizeOfSmall;
    return Optional.of(
        new Interim(Math.log(size) + current.small * Counts.LN_2, 1.3 / Math.sqrt(size)));
  }

  /**
   * Takes one more measurement of a formula that has no {@link #exactCount}. After a stop, the next
   * call goes on with the same one.
   */
  public void measure(Stop stop) {
    Measurement measurement = current != null ? current : new Measurement();
    current = measurement;
    measurements.add(measurement.finish(stop));
    start = measurement.small;
    current = null;
  }

  /** The work of the search so far, in units of about a nanosecond. */
  long work() {
    return search.work();
  }

  /**
   * The search for the first cell that is not full. It goes up in growing steps, but down by one:
   * the cost of a cell is that of its models, so the smaller cells on the way are free.
   */
  private final class Measurement {
    private final Cells cells = new Cells(search, support, random.split());
    private int full;
    private int small = Integer.MAX_VALUE;
    private int sizeOfSmall;
    private int next = start;
    private int step = 1;

    BigInteger finish(Stop stop) {
      if (next == 0) {
        next = firstEmptyCell(stop);
      }
      while (small - full > 1) {
        examine(Math.max(full + 1, Math.min(small - 1, next)), stop);
      }
      BigDecimal cellsInAll = new BigDecimal(BigInteger.ONE.shiftLeft(small));
      return new BigDecimal(guarantee.rounded(sizeOfSmall))
          .multiply(cellsInAll)
          .setScale(0, RoundingMode.HALF_UP)
          .toBigInteger();
    }

    /** Finding one model in a cell is cheap while it has many. */
    private int firstEmptyCell(Stop stop) {
      int cell = STRIDE;
      while (cells.size(cell, 1, stop) > 0) {
        cell += STRIDE;
      }
      return cell;
    }

    private void examine(int cell, Stop stop) {
      int size = cells.size(cell, threshold, stop);
      if (size == threshold) {
        full = cell;
        next = Math.min(cell + step, cell + (small - cell) / 2);
      } else {
        small = cell;
        sizeOfSmall = size;
        next = size > 0 ? cell - 1 : Math.max(cell - step, (full + cell + 1) / 2);
      }
      step = size == 0 || size == threshold ? Math.min(2 * step, support.length) : 1;
    }
  }
}
