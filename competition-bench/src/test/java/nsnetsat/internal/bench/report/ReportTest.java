package nsnetsat.internal.bench.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nsnetsat.internal.bench.experiment.ExperimentFolder;
import nsnetsat.internal.cli.Console;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The samples are stored experiments of format 1, small enough to score on paper. */
class ReportTest {
  private static ExperimentFolder sample(String name) throws URISyntaxException {
    return new ExperimentFolder(Path.of(ReportTest.class.getResource(name).toURI()));
  }

  private static List<String> lines(ExperimentFolder folder) {
    return printed(new Report(folder, null)::print);
  }

  private static ExperimentFolder results(Path folder, String rows) throws IOException {
    return results(folder, "", rows);
  }

  private static ExperimentFolder results(Path folder, String moreColumns, String rows)
      throws IOException {
    Files.writeString(
        folder.resolve("results.csv"),
        "solver,instance,seed,status,seconds,flips" + moreColumns + "\n" + rows.replace(' ', '\n'));
    return new ExperimentFolder(folder);
  }

  private static List<String> printed(Consumer<Console> printer) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    printer.accept(new Console(InputStream.nullInputStream(), out, System.err));
    return out.toString(StandardCharsets.UTF_8)
        .lines()
        .map(l -> l.replaceAll(" *\\| *", "|"))
        .toList();
  }

  @Test
  void scoresARaceWithoutTheDisqualified() throws URISyntaxException {
    assertThat(lines(sample("race-1")))
        .containsSequence(
            "|walker|3|2|8.000|2.000|2|0|0|1|0|0|0|",
            "|cdcl|3|1|14.000|11.000|1|0|0|1|1|0|0|",
            "|cheat (disqualified)|3|1|13.500|20.000|0|1|0|0|0|0|2|",
            "|virtual best|3|2|7.667|1.500|2|0|0|0|1|0|0|")
        .contains(
            "|easy|walker|2|2|2.000|2.000|",
            "|hard|walker|1|0|20.000|-|",
            "|cdcl|walker|6.000|-|too few formulas|");
  }

  @Test
  void summarisesARaceByFolder() throws URISyntaxException {
    Report report = new Report(sample("race-1"), null);

    assertThat(printed(console -> report.printSummary(List.of(), Report.Figure.PAR_2, console)))
        .contains(
            "|solver|easy (2)|hard (1)|all (3)|solvable (2)|",
            "|walker|2.00 (2)|20.00 (0)|8.00 (2)|2.00 (2)|");
    assertThat(
            printed(console ->
                report.printSummary(List.of(Path.of("./set/hard/")), Report.Figure.PAR_2, console)))
        .contains("|cdcl|20.00 (0)|14.00 (1)|11.00 (1)|");
    assertThat(printed(console -> report.printSummary(List.of(), Report.Figure.MEGABYTES, console)))
        .contains("|cdcl|29 (1)|101 (0)|53 (1)|29 (1)|");
    assertThat(printed(console -> report.printSummary(List.of(), Report.Figure.SECONDS, console)))
        .contains("|cdcl|6.00 (1)|4.00 (0)|5.33 (1)|6.00 (1)|")
        .noneMatch(line -> line.contains("virtual best"));
    assertThatThrownBy(() ->
            printed(console ->
                report.printSummary(List.of(Path.of("set/ha")), Report.Figure.PAR_2, console)))
        .hasMessageContaining("no run on a formula in");
  }

  @Test
  void ranksOverTheRunsThatAllSolversHave(@TempDir Path folder) throws IOException {
    String rows = "slow,f,1,SAT,4, fast,f,1,SAT,1, fast,f,2,SAT,30, fast,g,1,TIMEOUT,50,";

    assertThat(lines(results(folder, rows)))
        .anyMatch(line -> line.endsWith("that all solvers have: 1 each."))
        .containsSequence(
            "|fast|1|1|1.000|1.000|1|0|0|0|0|0|0|",
            "|slow|1|1|4.000|4.000|1|0|0|0|0|0|0|",
            "|virtual best|1|1|1.000|1.000|1|0|0|0|0|0|0|");
  }

  @Test
  void aWrongAnswerDisqualifiesEvenWhereNoRunIsCommon(@TempDir Path folder) throws IOException {
    ExperimentFolder disjoint = results(folder, "a,f,1,SAT,4,7 b,g,1,WRONG,1, c,h,1,SAT,1,");

    assertThat(lines(disjoint)).contains("|b (disqualified)|0|0|-|-|0|0|0|0|0|0|0|");
    assertThat(new Report(disjoint, null).writePage()).isNotEmptyFile();
    assertThat(new Report(disjoint, null).writeImages()).hasSize(1);
  }

  @Test
  void flipsAreNotPlottedForRefutedFormulas(@TempDir Path folder) throws IOException {
    String rows = "a,f,1,SAT,1,20 b,f,1,SAT,1,50 a,u,1,UNSAT,1,5 b,u,1,TIMEOUT,9,900";
    Plot flips = Plot.of(Scoreboard.load(results(folder, rows), null)).get(1);

    assertThat(flips.curves().get(0).points())
        .containsExactly(new double[] {20, 100}, new double[] {50, 100});
    assertThat(flips.curves().get(1).points().get(0)).containsExactly(50, 100);
  }

  @Test
  void scoresAComparison() throws URISyntaxException {
    assertThat(lines(sample("compare-1")))
        .containsSequence(
            "|all|random|2|0.0|25.0|35.4|85.0|40.0|8.0|0.00100|",
            "|all|bp|2|50.0|100.0|0.0|10.0|10.0|1.0|0.00200|");
  }

  @Test
  void scoresByEitherClock() throws URISyntaxException {
    assertThat(printed(new Report(sample("race-1"), Clock.CPU)::print))
        .anyMatch(line -> line.endsWith("Scores are in CPU time."))
        .contains("|walker|3|2|7.933|1.900|2|0|0|1|0|0|0|");
    assertThatThrownBy(() -> new Report(sample("compare-1"), Clock.CPU))
        .hasMessageContaining("no cpu_seconds for random on a.cnf");
  }

  @Test
  void threadsThatKeepTheClockCanStillOverrunInCpuTime(@TempDir Path folder) throws Exception {
    Files.copy(
        sample("race-1").path().resolve("experiment.json"), folder.resolve("experiment.json"));
    ExperimentFolder race = results(folder, ",cpu_seconds", "walker,f,1,SAT,4,,15");

    assertThat(lines(race)).contains("|walker|1|1|4.000|4.000|1|0|0|0|0|0|0|");
    assertThat(printed(new Report(race, Clock.CPU)::print))
        .contains("|walker|1|0|20.000|-|0|0|0|1|0|0|0|");
  }

  @Test
  void warnsOfRunsThatGotFarLessThanACore(@TempDir Path folder) throws IOException {
    String sound = "a,f,1,SAT,10,,9 a,short,1,SAT,0.5,,0.1 a,unmeasured,1,SAT,10,,";

    assertThat(lines(results(folder, ",cpu_seconds", sound)).get(0)).doesNotContain("WARNING");
    assertThat(
            lines(results(folder, ",cpu_seconds", sound + " a,g,1,SAT,10,,5 a,h,1,TIMEOUT,20,,6"))
                .get(0))
        .contains("WARNING: 2 of the runs got far less than a core, 40 % of one on average");
  }

  @Test
  void aComparisonWithNothingSolvedIsInconclusiveAndComparesTheStarts(@TempDir Path folder)
      throws Exception {
    Files.copy(
        sample("compare-1").path().resolve("experiment.json"), folder.resolve("experiment.json"));
    String rows =
        IntStream.range(0, 6)
            .mapToObj(
                f -> "random,f#,1,UNKNOWN,1,100,9# bp,f#,1,UNKNOWN,1,100,2#".replace("#", "" + f))
            .collect(Collectors.joining(" "));

    assertThat(lines(results(folder, ",initial_unsatisfied", rows)))
        .anyMatch(line -> line.contains("INCONCLUSIVE: nothing was solved; raise --max-flips"))
        .contains(
            "|bp|random|0.0|0.0 to 0.0|inconclusive: neither solved a run|",
            "|bp|random|-70.0|-70.0 to -70.0|bp starts better|");
  }

  @Test
  void plotsTheShareSolvedAgainstFlips() throws URISyntaxException {
    Plot flips = Plot.of(Scoreboard.load(sample("compare-1"), null)).get(0);

    assertThat(flips.curves().get(1).points())
        .containsExactly(
            new double[] {0, 50},
            new double[] {10, 75},
            new double[] {30, 100},
            new double[] {100, 100});
  }

  @Test
  void namesAWinnerOnlyWhereTheIntervalExcludesZero(@TempDir Path folder) throws IOException {
    StringBuilder rows = new StringBuilder("solver,instance,seed,status,seconds,flips\n");
    for (int i = 0; i < 9; i++) {
      rows.append("a,f%d,1,SAT,5,\nb,f%d,1,SAT,%d,\n".formatted(i, i, i % 2 == 0 ? 8 : 2));
      rows.append("c,f%d,1,SAT,%d,\n".formatted(i, 20 + i));
    }
    Files.writeString(folder.resolve("results.csv"), rows);

    assertThat(lines(new ExperimentFolder(folder)))
        .contains(
            "|b|a|0.333|-2.097 to 2.764|no clear difference|",
            "|c|a|19.000|16.895 to 21.105|a is better|");
  }

  @Test
  void refusesANewerOrDamagedDescription(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("experiment.json"), "{\"format\": 4}");
    assertThatThrownBy(() -> lines(new ExperimentFolder(folder))).hasMessageContaining("newer");

    Files.writeString(folder.resolve("experiment.json"), "{\"format\": 1}");
    assertThatThrownBy(() -> lines(new ExperimentFolder(folder))).hasMessageContaining("damaged");
  }

  @Test
  void refusesATimeLimitThatIsNoNumber(@TempDir Path folder) throws Exception {
    String sound =
        Files.readString(Path.of(getClass().getResource("race-1/experiment.json").toURI()));
    Files.writeString(
        folder.resolve("experiment.json"), sound.replaceFirst("(\"seconds\": *)[\\d.]+", "$1NaN"));

    assertThatThrownBy(new ExperimentFolder(folder)::experiment).hasMessageContaining("damaged");
  }
}
