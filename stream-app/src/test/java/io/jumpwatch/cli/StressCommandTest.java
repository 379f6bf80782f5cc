package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StressCommandTest {
  @TempDir Path folder;
  private FactorFiles files;

  @BeforeEach
  void simulate() throws IOException {
    files = FactorFiles.simulated(folder);
  }

  static JsonNode json(Run run) throws IOException {
    assertThat(run.exitCode()).as(run.err()).isZero();
    return new ObjectMapper().readTree(run.out());
  }

  private JsonNode day(String date) throws IOException {
    return json(files.run("score", "--from", date, "--to", date));
  }

  @Test
  void laterDataChangesNoEarlierEvent() throws IOException {
    List<String> all = files.run("score").out().lines().toList();
    List<String> early = files.run("score", "--to", "2002-12-31").out().lines().toList();
    assertThat(all).hasSize(1_045).startsWith(early.toArray(String[]::new));
    assertThat(early).hasSize(522);
    for (String flag : files.byFlag().keySet()) {
      files.edit(flag, "^200[34].*\n", "");
    }
    assertThat(files.run("score").out().lines()).isEqualTo(early);
  }

  @Test
  void daysBeforeTheStartOnlyWarmUp() {
    String late = files.run("score", "--from", "2003-01-01").out();
    assertThat(late.lines()).hasSize(523);
    assertThat(files.run("score").out()).endsWith(late);
  }

  @Test
  void earningsArriveThreeMonthsAfterTheirDate() throws IOException {
    assertThat(day("2003-03-31").at("/factors/earnings").asDouble()).isEqualTo(52.12);
    assertThat(day("2003-04-01").at("/factors/earnings").asDouble()).isEqualTo(53.01);
    assertThat(day("2003-04-01").get("time").asText()).isEqualTo("2003-04-01T21:00:00Z");
  }

  @Test
  void shillersZerosAreMissingAndTheLastEarningsGoStale() throws IOException {
    files.edit("--earnings", "^(2004.*),.*$", "$1,0.0");
    assertThat(day("2004-06-01").at("/factors/earnings").asDouble()).isEqualTo(53.12);
    Run run = files.run("score");
    assertThat(run.events().get(1_044).fields()).containsEntry("stale", List.of("earnings"));
    assertThat(run.err()).contains("12 missing", "earnings is missing or stale on");
  }

  @Test
  void theProbabilityNeedsNeitherYieldNorEarnings() throws IOException {
    JsonNode full = day("2003-04-01");
    files = files.without("--bond-yield", "--earnings");
    JsonNode bare = day("2003-04-01");
    assertThat(bare.at("/down/probability")).isEqualTo(full.at("/down/probability"));
    assertThat(bare.at("/down/probability").asDouble()).isPositive();
    assertThat(bare.get("missing")).hasToString("[\"bond_yield\",\"earnings\"]");
    assertThat(json(files.run("backtest")).at("/up/weibullProbability").isNull()).isTrue();
  }

  @Test
  void aTrueYieldNearZeroIsUsed() throws IOException {
    files.edit("--bond-yield", "^(2004.*),.*$", "$1,0.042");
    assertThat(day("2004-12-01").at("/factors/bond_yield").asDouble()).isEqualTo(0.042);
  }

  @Test
  void theBacktestScoresTheEventsAgainstTheNextSimpleReturn() throws IOException {
    List<String> events = files.run("score", "--shock-size", 0.015).out().lines().toList();
    double brier = 0;
    for (int i = 1; i < events.size(); i++) {
      JsonNode event = new ObjectMapper().readTree(events.get(i - 1));
      double next = new ObjectMapper().readTree(events.get(i)).at("/factors/index").asDouble();
      int fell = next < 0.985 * event.at("/factors/index").asDouble() ? 1 : 0;
      brier += Math.pow(event.at("/down/probability").asDouble() - fell, 2) / (events.size() - 1);
    }
    JsonNode scores = json(files.run("backtest", "--shock-size", 0.015));
    assertThat(scores.at("/down/probability/brier").asDouble()).isCloseTo(brier, within(1e-12));
    assertThat(scores.get("warnings").toString()).contains("overlap those fitted");
    assertThat(files.run("backtest", "--format", "table").out())
        .contains("brierSkill", "reliability of up weibullProbability");
  }

  @Test
  void aFitNeverSeesPastItsLastDay() throws IOException {
    Path model = folder.resolve("model.json");
    JsonNode fit = json(files.run("fit", "--to", "2003-12-31", "-o", model));
    assertThat(new ObjectMapper().readTree(Files.readString(model))).isEqualTo(fit);
    assertThat(files.run("backtest", "--model", model, "--from", "2004-01-01").err())
        .contains("Read 262 days")
        .doesNotContain("overlap");
    for (String flag : files.byFlag().keySet()) {
      files.edit(flag, "^2004.*\n", "");
    }
    assertThat(json(files.run("fit"))).isEqualTo(fit);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --bond-yield | ,(\\d+)\\.          | ,0.0$1 | in percent, as 4.2 and not 0.042
          --bond-yield | ,(\\d+)\\...        | ,$100. | in percent, as 4.2 and not 420
          --bond-yield | ^.{8}(?!01)\\d\\d,.*$ | ''   | give daily values
          --bond-yield | ^200                | 196    | the files do not overlap
          --vix        | ^(2001-01-03),.*$   | $1,1,0 | vix.csv, line 4: vix is 0.0: it must be positive
          --vix        | ,20,(\\d+)\\.       | ,1,0.$1 | 17.2 and not 0.172
          --vix        | ^200                | 204    | the files do not overlap
          --index      | ^(2001-01-02),.*$   | $1,-5  | index.csv, line 3: index is -5.0
          --index      | ^[^,]*,(.*)$        | $1     | needs a date on each row
          --earnings   | Earnings            | Other  | give --earnings-column one of
          """)
  void aFaultyFileIsNamedWithItsFix(String flag, String pattern, String edit, String message)
      throws IOException {
    files.edit(flag, pattern, edit);
    assertRefused(files.run("score"), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fit      | --to           | 2001-06-30 | too little history
          fit      | --weight       | 2          | weights from 0 to 1
          backtest | --to           | 2001-01-01 | too little history
          score    | --from         | 2010-01-01 | the files do not overlap
          score    | --shock-size   | 2          | such as 0.02 for 2%
          score    | --earnings-lag | -1         | use 0 to 24 months
          score    | --vix-column   | Settle     | give --vix-column one of 'OPEN', 'CLOSE'
          score    | --model        | absent     | no such file
          """)
  void aFaultyFlagIsNamedWithItsFix(String command, String flag, String value, String message) {
    assertRefused(files.run(command, flag, value), message);
  }

  @Test
  void aWeeklyFitOfTwoMeasuresWritesAPathForEachWeek() throws IOException {
    Path paths = folder.resolve("paths.csv");
    Run run =
        files.run("fit", "--weekly", "--several-measures", "--paths", paths, "--format", "table");
    assertThat(run.out()).as(run.err()).contains("upTheta2", "standardError");
    assertThat(Files.readAllLines(paths))
        .hasSize(1 + 209)
        .startsWith("date,actual,fitted,forecast");
  }

  @Test
  void aFitNeedsAllFourFactors() {
    assertRefused(files.without("--earnings").run("fit"), "needs --bond-yield and --earnings");
  }

  private static void assertRefused(Run run, String message) {
    assertThat(run.err()).contains(message);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }
}
