package nsnetsat.internal.constants;

import static java.nio.charset.StandardCharsets.UTF_8;
import static nsnetsat.internal.constants.CombinatorialFormulas.pythagorean;
import static nsnetsat.internal.constants.CombinatorialFormulas.ramsey;
import static nsnetsat.internal.constants.CombinatorialFormulas.schur;
import static nsnetsat.internal.constants.CombinatorialFormulas.steiner;
import static nsnetsat.internal.constants.CombinatorialFormulas.vanDerWaerden;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.SplittableRandom;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.constants.Evolution.Knob;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.sat4j.AllSat;
import nsnetsat.internal.train.TrainMain;
import nsnetsat.internal.tuning.Constant;
import nsnetsat.internal.tuning.Tuning;
import org.junit.jupiter.api.Test;

class ConstantsTest {
  @Test
  void theFormulasAgreeWithTheKnownNumbers() {
    assertThat(models(vanDerWaerden(8, 3, 3))).isEqualTo(6);
    assertThat(models(vanDerWaerden(9, 3, 3))).isZero();
    assertThat(models(schur(13, 3))).isPositive();
    assertThat(models(schur(14, 3))).isZero();
    // The pentagons on five named vertices, and the Fano planes on seven named points.
    assertThat(models(ramsey(5, 3, 3))).isEqualTo(12);
    assertThat(models(ramsey(6, 3, 3))).isZero();
    assertThat(models(steiner(7, 1, false, new SplittableRandom(1)))).isEqualTo(30);
    assertThat(models(steiner(7, 1, true, new SplittableRandom(1)))).isGreaterThanOrEqualTo(30);
    assertThat(models(steiner(6, 1, true, new SplittableRandom(1)))).isZero();
    // 52 triples have a hypotenuse of at most 100.
    assertThat(pythagorean(100).clauses()).isEqualTo(2 * 52);
  }

  @Test
  void evolutionFindsAMinimumAndKeepsToItsBounds() {
    Constant free = Constant.DDFW_FIXED_GIFT;
    Constant bounded = Constant.DDFW_GIFT_SHARE;
    Evolution.Cost cost =
        (tuning, seed) ->
            Math.pow(Math.log(tuning.get(free) / 0.02), 2) - 0.1 * Math.log(tuning.get(bounded));
    List<Knob> knobs = List.of(new Knob(free, 0.5, 0.2, 1), new Knob(bounded, 0.1, 0.2, 0.3));

    Tuning found = new Evolution(knobs, cost, new SplittableRandom(1)).run(200);

    assertThat(found.get(free)).isCloseTo(0.02, withinPercentage(10));
    assertThat(found.get(bounded)).isBetween(0.15, 0.3);
  }

  @Test
  void theCommandListsEveryConstantWithItsMeaningAndOrigin() {
    String listing = listing();

    for (Constant constant : Constant.values()) {
      String name = " " + ConstantsCommand.printedName(constant) + " ";
      assertThat(listing.lines().filter(line -> line.contains(name)))
          .singleElement()
          .asString()
          .contains(constant.meaning(), constant.origin().text());
    }
  }

  @Test
  void everyReleasedRowKeepsItsName() {
    String released = contentOf(ConstantsTest.class.getResource("released-names.txt"), UTF_8);

    assertThat(listing().split("\\W+")).contains(released.strip().split("\\s+"));
  }

  private static String listing() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Console console =
        new Console(InputStream.nullInputStream(), out, new PrintStream(out, true, UTF_8));
    assertThat(TrainMain.program().run(console, "constants")).isZero();
    return out.toString(UTF_8);
  }

  private static int models(Cnf cnf) {
    return AllSat.enumerate(cnf, Stop.NEVER).count().intValueExact();
  }
}
