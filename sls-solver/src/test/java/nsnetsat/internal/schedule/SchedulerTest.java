package nsnetsat.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import nsnetsat.internal.method.Outcome;
import nsnetsat.internal.method.SearchMethod;
import nsnetsat.internal.tuning.Constant;
import org.junit.jupiter.api.Test;

class SchedulerTest {
  private static final double FOREVER = Double.POSITIVE_INFINITY;

  private final List<String> warnings = new ArrayList<>();
  private final Scheduler scheduler = new Scheduler(warnings::add);

  @Test
  void dividesTheWorkByThePriorWeightsWhateverTheLengthOfATurn() {
    Busy often = add(3, 0, FOREVER, new Busy(1, 0.5));
    Busy seldom = add(1, 0, FOREVER, new Busy(17, 0.5));
    runFor(100_000);
    assertThat(often.work / (double) seldom.work).isCloseTo(3, within(0.05));
  }

  @Test
  void progressOverturnsAWrongWeight() {
    add(50, 0, FOREVER, new Busy(1, 0.001));
    Busy underdog = add(1, 100, FOREVER, new Busy(1, 0.9));
    runFor(100_000);
    assertThat(underdog.work).isGreaterThan(90_000);
  }

  @Test
  void aHopelessMethodKeepsItsFloor() {
    add(1000, 0, FOREVER, new Busy(1, 1));
    Busy hopeless = add(1, 0, FOREVER, new Busy(1, 0));
    runFor(100_000);
    assertThat(hopeless.work / 100_000.0).isCloseTo(Constant.LEAST_SHARE.value(), within(0.002));
  }

  @Test
  void aTrialComesWholeOnceItIsPaidFor() {
    add(1000, 0, FOREVER, new Busy(1, 1));
    Busy costly = add(1, 800, FOREVER, new Busy(1, 0));
    long due = (long) (800 / Constant.TRIAL_SHARE.value()) - 800;
    runFor(due * 9 / 10);
    assertThat(costly.work).isZero();
    runFor(due + 820);
    assertThat(costly.work).isBetween(800L, 810L);
  }

  @Test
  void aWeightFadesByItsHalfLife() {
    Busy fading = add(9, 0, 100, new Busy(1, 0.5));
    add(1, 0, FOREVER, new Busy(1, 0.5));
    runFor(500);
    assertThat(fading.work).isGreaterThan(350);
    runFor(100_000);
    assertThat(fading.work).isLessThan(15_000);
  }

  @Test
  void theOthersGoOnWhenOneRunsOutOfMemory() {
    scheduler.add(new Scheduler.Entry("glutton", 9, 0, FOREVER, SchedulerTest::tooBig));
    Busy modest = add(1, 0, FOREVER, new Busy(1, 0.5));
    runFor(1000);
    assertThat(modest.work).isEqualTo(1000);
    assertThat(warnings).containsExactly("glutton does not fit in memory; the other methods go on");
  }

  @Test
  void failsWhenTheLastRunsOutOfMemory() {
    scheduler.add(new Scheduler.Entry("glutton", 9, 0, FOREVER, SchedulerTest::tooBig));
    assertThatThrownBy(scheduler::turn).isInstanceOf(OutOfMemoryError.class);
  }

  private static SearchMethod tooBig() {
    throw new OutOfMemoryError();
  }

  private Busy add(double weight, long trial, double halfLife, Busy method) {
    scheduler.add(new Scheduler.Entry("busy", weight, trial, halfLife, () -> method));
    return method;
  }

  private void runFor(long totalWork) {
    while (scheduler.work() < totalWork) {
      assertThat(scheduler.turn()).isEmpty();
    }
  }

  /** Works, and never finds anything. */
  private static final class Busy implements SearchMethod {
    private final long turnWork;
    private final double progress;
    private long work;

    Busy(long turnWork, double progress) {
      this.turnWork = turnWork;
      this.progress = progress;
    }

    @Override
    public Optional<Outcome> turn() {
      work += turnWork;
      return Optional.empty();
    }

    @Override
    public long work() {
      return work;
    }

    @Override
    public double progress() {
      return progress;
    }
  }
}
