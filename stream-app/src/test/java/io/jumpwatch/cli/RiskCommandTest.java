package io.jumpwatch.cli;

import static io.jumpwatch.testing.BookFiles.json;
import static io.jumpwatch.testing.SampleBook.DATES;
import static io.jumpwatch.testing.SampleBook.MODEL;
import static io.jumpwatch.testing.SampleBook.figures;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jumpwatch.batch.bookrisk.RiskModelFile;
import io.jumpwatch.output.OutputFile;
import io.jumpwatch.testing.BookFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RiskCommandTest {
  private static final int LAST = DATES.size() - 1;

  @TempDir Path folder;
  private BookFiles files;

  @BeforeEach
  void writeBook() throws IOException {
    files = new BookFiles(folder);
    files.book();
  }

  @Test
  void aSavedModelRepeatsItsFiguresOnAnyThreadsAndSharesAddUp() throws IOException {
    Path model = folder.resolve("model.json");
    JsonNode fitted =
        json(
            files.risk(
                "-o", model, "--horizon=1,10", "--level=0.975", "--seed=5", "--scenarios=20000"));
    assertThat(
            json(Run.of("risk", "--portfolio", files.book(), "--risk-model", model, "--threads=1")))
        .isEqualTo(fitted);

    assertThat(fitted.get("value").asDouble())
        .isCloseTo(
            1000 * files.closes[0][LAST]
                - 300 * files.closes[1][LAST]
                + 400 * files.closes[2][LAST],
            within(1e-6));
    for (String figure : List.of("valueAtRisk", "expectedShortfall")) {
      double sum =
          fitted.get("positions").findValues(figure).stream().mapToDouble(JsonNode::asDouble).sum();
      assertThat(sum).isCloseTo(fitted.get(figure).asDouble(), within(1e-6));
    }
    assertThat(fitted.at("/risk/1/valueAtRisk").asDouble() / fitted.get("valueAtRisk").asDouble())
        .isBetween(2.5, 4.5);
    double exposure =
        600 * files.closes[0][LAST] - 300 * files.closes[1][LAST] + 560 * files.closes[2][LAST];
    assertThat(fitted.at("/whatIf/0/profit").asDouble() / (-0.05 * exposure))
        .isCloseTo(1, within(0.35));
  }

  @Test
  void aWideFileWithTheMarketInItGivesWhatAFolderGives() throws IOException {
    StringBuilder wide = new StringBuilder("date,idx,C.C,BBB,AAA\n");
    for (int day = LAST; day >= 0; day--) {
      wide.append(DATES.get(day));
      for (int i = 3; i >= 0; i--) {
        wide.append(',').append(files.closes[i][day]);
      }
      wide.append('\n');
    }
    Path file = Files.writeString(folder.resolve("wide.csv"), wide);
    assertThat(
            json(
                Run.of(
                    "risk",
                    "--portfolio",
                    files.book(),
                    "--prices",
                    file,
                    "--market",
                    "IDX",
                    "--risk-model",
                    MODEL)))
        .isEqualTo(json(files.risk("--risk-model", MODEL)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Date,", ","})
  void tickersThatReadLikeColumnNamesAreStillSymbols(String start) throws IOException {
    List<String> tickers =
        List.of("T", "D", "C", "TS", "DT", "OPEN", "LOW", "NA", "7203", "0700.HK");
    StringBuilder wide = new StringBuilder(start + String.join(",", tickers) + "\n");
    for (int day = 0; day <= LAST; day++) {
      wide.append(DATES.get(day) + ("," + files.closes[0][day]).repeat(tickers.size()) + "\n");
    }
    Path file = Files.writeString(folder.resolve("wide.csv"), wide);
    Path book = files.book("symbol,quantity\n" + String.join(",1\n", tickers) + ",1\n");
    JsonNode result =
        json(
            Run.of(
                "risk",
                "--portfolio",
                book,
                "--prices",
                file,
                "--market",
                files.prices().resolve("IDX.csv"),
                "--scenarios=2000"));
    assertThat(result.get("value").asDouble())
        .isCloseTo(tickers.size() * files.closes[0][LAST], within(1e-9));
  }

  @Test
  void valuesLotsAndSpreadsheetSpellingsGiveTheSameBook() throws IOException {
    double expected = json(files.risk("--risk-model", MODEL)).get("valueAtRisk").asDouble();
    String worth = String.valueOf(300 * files.closes[1][BookFiles.MODEL_DAY]).replace('.', ',');
    files.book(
        "\uFEFFTicker;Qty;Market Value\r\nC.C;400;1\r\nAAA;750,5;\r\nBBB;;("
            + worth
            + ")\r\n\r\nAAA;250,5;\r\nAAA;1-;\r\n");
    assertThat(json(files.risk("--risk-model", MODEL)).get("valueAtRisk").asDouble())
        .isCloseTo(expected, within(1e-6));
  }

  @Test
  void aSideColumnGivesTheSign() throws IOException {
    JsonNode signed = json(files.risk("--risk-model", MODEL));
    files.book(
        "symbol,shares,side,currency\nAAA,1000,Long,USD\nBBB,100,Short,usd\nBBB,-200,SELL,\nC.C,400,,USD\n");
    assertThat(json(files.risk("--risk-model", MODEL))).isEqualTo(signed);
  }

  @Test
  void anotherIndexThanTheModelsIsRefused() throws IOException {
    Arrays.setAll(files.closes[3], day -> files.closes[3][day] / 9);
    assertThat(files.risk("--risk-model", MODEL).err())
        .contains("IDX.csv", "give the file that was fitted");
  }

  @Test
  void shortStaleAndSplitHistoriesAreNamed() throws IOException {
    Arrays.fill(files.closes[0], 0, 200, Double.NaN);
    Arrays.fill(files.closes[1], LAST - 2, LAST + 1, Double.NaN);
    IntStream.range(0, 50).forEach(day -> files.closes[2][day] *= 2);
    Run run = files.risk("--scenarios=2000");
    assertThat(json(run).get("filled"))
        .hasToString("[{\"symbol\":\"AAA\",\"days\":200},{\"symbol\":\"BBB\",\"days\":3}]");
    assertThat(json(run).get("stale")).hasToString("[\"BBB\"]");
    assertThat(run.err())
        .contains(
            "principal components: AAA (200)",
            "BBB is stale",
            DATES.get(LAST - 3).toString(),
            "C.C moved -",
            "split");
  }

  @Test
  void dividendsAreNoLossAndUnitsAreValuedAtTheClose() throws IOException {
    Path prices = files.prices();
    StringBuilder text = new StringBuilder("Date,Close,Adj Close\n");
    for (int day = 0; day <= LAST; day++) {
      text.append(
          DATES.get(day) + "," + (day % 2 == 0 ? 500 : 900) + "," + files.closes[3][day] + "\n");
    }
    Files.writeString(prices.resolve("FUND.csv"), text);
    files.book("symbol,quantity\nFUND,2\n");
    JsonNode result = json(files.risk("--scenarios=2000"));
    assertThat(result.get("value").asDouble()).isEqualTo(1000);
    assertThat(result.at("/whatIf/0/p5").asDouble()).isCloseTo(-50, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          symbol,value/AAA,1/ZZZ,2/..,3  |                         | no prices for .., ZZZ
          symbol,value/AAA,1/ZZZ,2       | --risk-model=M          | no prices for ZZZ
          symbol,value/AAA,1/BBB,        |                         | line 3: BBB needs a value
          symbol,value/AAA,lots/BBB,1    |                         | line 2: 'lots' is not a number
          symbol,value/AAA,1,000/BBB,1/C.C,2 |                     | line 2: it has more cells
          symbol,value/,5                |                         | line 2: the row has no symbol
          symbol,qty,side/AAA,1,flat     |                         | line 2: a side is long or short
          symbol,qty,side/AAA,-1,long    |                         | a long is not negative
          symbol,qty,ccy/AAA,1,USD/BBB,1,EUR |                     | line 3: a book has one currency
          symbol,weight/AAA,1            |                         | needs the header symbol,value
          AAA,1/BBB,2                    |                         | needs the header symbol,value
          symbol,value/AAA,1/AAA,-1      |                         | holds nothing
          symbol,value/AAA,1             | --level=99              | such as 0.99, not 99
          symbol,value/AAA,1             | --what-if=-5            | such as -0.05
          symbol,value/AAA,1             | --horizon=0             | from 1 to 260
          symbol,value/AAA,1             | --scenarios=100         | from 2,000 to
          symbol,value/AAA,1             | --window=10             | from 250
          symbol,value/AAA,1             | --to=2022-06-01         | a fit needs 250
          symbol,value/AAA,1             | --to=2001-06-01         | starts after --to
          symbol,value/AAA,1             | --from=2030-01-01       | before --from
          symbol,value/AAA,1             | --risk-model=M --window=300 | is for a new fit
          symbol,value/AAA,1             | --risk-model=M --to=2023-01-05 | before the model's date
          symbol,value/AAA,1             | --risk-model=pom.xml    | is no whole risk model
          symbol,value/AAA,1             | --scenarios=9999999 --horizon=260,259,258,257 | past the limit
          symbol,value/AAA,1             | backtest --from=2022-03-01 | change --from
          symbol,value/AAA,1             | --level=0.9 backtest    | after the word backtest
          """)
  void badInputIsRefusedByName(String book, String flags, String message) throws IOException {
    files.book(book.replace('/', '\n'));
    Run run =
        files.risk(flags == null ? new Object[0] : flags.replace("=M", "=" + MODEL).split(" "));
    assertThat(run.exitCode()).as(run.err()).isEqualTo(2);
    assertThat(run.err()).contains(message).doesNotContain("Exception");
  }

  @Test
  void aZeroPriceNamesItsLineAndNoOutputReplacesAnInput() throws IOException {
    assertThat(files.risk("-o", files.prices().resolve("BBB.csv")).err()).contains("also an input");
    files.closes[1][10] = 0;
    assertThat(files.risk().err()).contains("BBB.csv, line 12", "must be positive");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "schemaVersion":1 | "schemaVersion":3 | use a newer release
          "ranks":[         | "ranks":[0,       | each place once
          "marketPrice":    | "price":          | marketPrice
          "date":"2         | "date":"x         | no whole risk model
          "kappa"           | "k"               | kappa
          """)
  void aDamagedModelIsRefused(String text, String damage, String message) throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("model.json"), Files.readString(MODEL).replace(text, damage));
    Run run = files.risk("--risk-model", model);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void versionOneOpensWhole() throws IOException {
    Path copy = folder.resolve("copy.json");
    try (OutputFile file = new OutputFile(copy, List.of())) {
      RiskModelFile.write(RiskModelFile.read(MODEL), file);
    }
    assertThat(new ObjectMapper().readTree(copy.toFile()))
        .isEqualTo(new ObjectMapper().readTree(MODEL.toFile()));
    assertThat(
            figures(
                json(files.risk("--risk-model", MODEL, "--to", DATES.get(BookFiles.MODEL_DAY)))))
        .isEqualTo(
            figures(json(Run.of("risk", "--portfolio", files.book(), "--risk-model", MODEL))));
  }
}
