package io.jumpwatch.cli;

import static io.jumpwatch.testing.BookFiles.json;
import static io.jumpwatch.testing.SampleBook.DATES;
import static io.jumpwatch.testing.SampleBook.figures;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.jumpwatch.batch.bookrisk.RiskModelFile;
import io.jumpwatch.feed.books.BookFile;
import io.jumpwatch.feed.text.TextOptions;
import io.jumpwatch.portfolio.Ledger;
import io.jumpwatch.portfolio.Portfolio;
import io.jumpwatch.portfolio.Valuation;
import io.jumpwatch.testing.BookFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Futures, currencies and stress scenarios, on one fit. YEN is the dollar price of a yen. */
@Execution(ExecutionMode.SAME_THREAD)
class RiskCurrencyTest {
  private static final String MIXED =
      "symbol,quantity,multiplier,currency/AAA,10,50,EUR/FLAT,1000,,JPY/YEN,5,,USD";
  private static final Path VERSION_2 = BookFiles.MODEL.resolveSibling("risk-model-v2.json");
  private static final int LAST = DATES.size() - 1;
  private static final double[] EURO = new double[DATES.size()];
  private static final double[] DOLLAR_IN_YEN = new double[DATES.size()];

  @TempDir static Path folder;
  private static BookFiles files;
  private static double[] stock;
  private static Path prices;
  private static Path model;

  @BeforeAll
  static void fit() throws IOException {
    files = new BookFiles(folder);
    stock = files.closes[0];
    Random random = new Random(2);
    StringBuilder wide = new StringBuilder("date,IDX,AAA,FLAT,EURUSD,USD/JPY,YEN\n");
    for (int day = 0; day <= LAST; day++) {
      EURO[day] = day == 0 ? 1.1 : EURO[day - 1] * StrictMath.exp(0.006 * random.nextGaussian());
      DOLLAR_IN_YEN[day] =
          day == 0 ? 140 : DOLLAR_IN_YEN[day - 1] * StrictMath.exp(0.007 * random.nextGaussian());
      wide.append(
          "%s,%s,%s,1,%s,%s,%s\n"
              .formatted(
                  DATES.get(day),
                  files.closes[3][day],
                  stock[day],
                  EURO[day],
                  DOLLAR_IN_YEN[day],
                  1 / DOLLAR_IN_YEN[day]));
    }
    prices = Files.writeString(folder.resolve("wide.csv"), wide);
    model = folder.resolve("model.json");
    json(
        run(
            "risk",
            MIXED,
            "--prices",
            prices,
            "--market=IDX",
            "--base-currency=usd",
            "--to",
            DATES.get(300),
            "--scenarios=10000",
            "--horizon=1,3",
            "-o",
            model));
  }

  private static Path book(String rows) throws IOException {
    return files.book(rows.replace('/', '\n'));
  }

  private static Run run(String command, String rows, Object... flags) throws IOException {
    return Run.of(
        Stream.of(command.split(" "), new Object[] {"--portfolio", book(rows)}, flags)
            .flatMap(Stream::of)
            .toArray());
  }

  private static Run latest(String rows, Object... flags) throws IOException {
    Stream<Object> inputs = Stream.of("--risk-model", model, "--prices", prices, "--market=IDX");
    return run("risk", rows, Stream.concat(inputs, Stream.of(flags)).toArray());
  }

  @Test
  void aForeignAssetWithAConstantPriceHasExactlyTheRiskOfItsCurrency() throws IOException {
    JsonNode foreign = json(latest("symbol,quantity,currency/FLAT,1000000,EUR"));
    JsonNode currency = json(latest("symbol,quantity/EURUSD,1000000"));
    assertThat(foreign.get("valueAtRisk").asDouble()).isPositive();
    for (String field : List.of("value", "risk", "whatIf")) {
      assertThat(foreign.get(field)).isEqualTo(currency.get(field));
    }
  }

  @Test
  void aRateMayBeQuotedTheOtherWay() throws IOException {
    JsonNode foreign = json(latest("symbol,quantity,currency/FLAT,1000000,JPY"));
    assertThat(foreign.get("value").asDouble())
        .isCloseTo(1e6 / DOLLAR_IN_YEN[LAST], withinPercentage(1e-9));
    JsonNode hedged = json(latest("symbol,quantity,currency/FLAT,1000000,JPY/YEN,-1000000,USD"));
    // A rate and its inverse are two fits, whose tails differ. The wrong sign would double the
    // risk.
    assertThat(hedged.get("valueAtRisk").asDouble())
        .isLessThan(0.25 * foreign.get("valueAtRisk").asDouble());
  }

  @Test
  void aFutureHasTheRiskOfTheSameExposureInShares() throws IOException {
    assertThat(json(latest("symbol,quantity,multiplier/AAA,-3,50")))
        .isEqualTo(json(latest("symbol,quantity/AAA,-150")));
  }

  @Test
  void penceAreAHundredthOfAPound() throws IOException {
    Portfolio book =
        BookFile.read(book("symbol,quantity,currency/AAA,100,GBp"), TextOptions.DETECT);
    assertThat(Valuation.of(new Ledger(book, RiskModelFile.read(model).in("GBP"))).value())
        .isCloseTo(stock[300], withinPercentage(1e-9));
  }

  @Test
  void aLedgerFollowsItsRatesAndChangedQuantitiesAsABatchDoes() throws IOException {
    Portfolio book =
        BookFile.readMixed(
            book("symbol,quantity,multiplier,currency/AAA,0,50,EUR/YEN,0,,USD"),
            TextOptions.DETECT,
            warning -> {});
    for (Portfolio empty : List.of(book, book.with(List.of()))) {
      assertThat(
              Valuation.of(new Ledger(empty, RiskModelFile.read(model))).headline().valueAtRisk())
          .isZero();
    }
    assertThatThrownBy(() -> new Ledger(book, RiskModelFile.read(model).in("")))
        .hasMessageContaining("a book has one currency");

    Ledger ledger = new Ledger(book.withQuantity("AAA", 2), RiskModelFile.read(model));
    assertThat(ledger.symbols()).containsExactly("AAA", "YEN", "EURUSD", "IDX");
    double[] closes = {stock[301], 1 / DOLLAR_IN_YEN[301], EURO[301], files.closes[3][301]};
    for (int place = 0; place < closes.length; place++) {
      ledger.put(DATES.get(301), place, closes[place]);
    }
    Valuation live = Valuation.of(ledger);
    assertThat(live.value()).isCloseTo(100 * stock[301] * EURO[301], withinPercentage(1e-9));
    assertThat(
            figures(
                    json(
                        latest(
                            "symbol,quantity,currency/AAA,100,EUR/YEN,0,USD",
                            "--to",
                            DATES.get(301))))
                .get("risk"))
        .isEqualTo(figures(live.toJson()).get("risk"));
  }

  @Test
  void aModelOfVersionTwoOpens() throws IOException {
    JsonNode result =
        json(run("risk", "symbol,quantity,currency/AAA,500,EUR", "--risk-model", VERSION_2));
    assertThat(result.get("baseCurrency").asText()).isEqualTo("USD");
    assertThat(result.get("value").asDouble())
        .isCloseTo(500 * stock[300] * EURO[300], withinPercentage(1e-9));
  }

  @Test
  void theBacktestCountsTheCurrencyInProfitsAndForecasts() throws IOException {
    JsonNode day =
        json(run(
                "risk backtest",
                "symbol,quantity,currency/FLAT,1000000,JPY",
                "--prices",
                prices,
                "--market=IDX",
                "--base-currency=USD",
                "--window=250",
                "--from",
                DATES.get(LAST)))
            .at("/daily/0");
    double value = 1e6 / DOLLAR_IN_YEN[LAST - 1];
    assertThat(day.get("profit").asDouble())
        .isCloseTo(1e6 / DOLLAR_IN_YEN[LAST] - value, withinPercentage(1e-6));
    for (String method : List.of("valueAtRisk", "historical", "normal", "filtered")) {
      assertThat(day.get(method).asDouble())
          .as(method)
          .isCloseTo(2.326 * 0.007 * value, withinPercentage(35));
    }
  }

  @Test
  void stressScenariosMoveTodaysBook() throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("risk.toml"),
            "[scenarios.day]\ndate = %s\n[scenarios.euro]\nshocks = { EURUSD = -0.1, \"*\" = -0.5, AAA = 0.2, ZZZ = 1 }\n"
                .formatted(DATES.get(7)));
    Run run =
        latest(
            "symbol,quantity,currency/AAA,500,EUR/FLAT,1000,USD",
            "--config",
            config,
            "--stress",
            DATES.get(5) + ".." + DATES.get(9),
            "--stress=bust=AAA:-100%",
            "--stress=index=IDX:-0.1,EURUSD:0");
    JsonNode stress = json(run).get("stress");
    double value = 500 * stock[LAST] * EURO[LAST];
    double[] profits = {
      value * (stock[7] * EURO[7] / (stock[6] * EURO[6]) - 1),
      value * (1.2 * 0.9 - 1) - 500,
      value * (stock[9] * EURO[9] / (stock[4] * EURO[4]) - 1),
      -value
    };
    for (int i = 0; i < profits.length; i++) {
      assertThat(stress.get(i).get("profit").asDouble())
          .isCloseTo(profits[i], withinPercentage(1e-6));
    }
    // The stock was made with a beta of 0.6.
    assertThat(stress.at("/4/profit").asDouble()).isCloseTo(-0.06 * value, withinPercentage(25));
    assertThat(run.err()).contains("euro shocks ZZZ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      symbol,qty,currency/AAA,1,CHF                 | --seed=1                | CHFUSD or USDCHF
      symbol,qty,currency/AAA,1,EUR                 | --base-currency=dollars | such as USD
      symbol,qty,ccy/AAA,1,$/YEN,1,€                | --seed=1                | the code of each
          symbol,qty,multiplier/AAA,1,0                 | --seed=1                | line 2: a multiplier
      symbol,qty,multiplier/AAA,1,5/AAA,1,50        | --seed=1                | line 3: AAA has another
      symbol,Value (USD),ccy/AAA,5,EUR/YEN,7,USD    | --seed=1                | in its own currency
      symbol,value/AAA,£5                           | --seed=1                | currency's code
      symbol,qty/AAA,1                              | --stress=a=2022-01-08   | no return from
      symbol,qty/AAA,1                              | --stress=a=AAA:-20      | from -1 to 10
      symbol,qty/AAA,1                              | --stress=a=IDX:-1       | above -1
      symbol,qty/AAA,1                              | --stress=a=monday       | expected a day
      """)
  void badInputNamesItsCause(String rows, String flag, String cause) throws IOException {
    Run run = latest(rows, flag);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }
}
