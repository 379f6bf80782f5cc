package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Books, series, models and settings as users bring them. Each figure is what the same data gives
 * when it is written plainly, to the digits shown.
 */
class RiskCasesTest {
  private static final Path CASES = Path.of("src/test/resources/risk-cases");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          book_buy_sell.csv                          | /valueAtRisk | 7407     |
          book_german_thousands.csv                  | /valueAtRisk | 9615     |
          book_us_thousands.csv                      | /valueAtRisk | 9615     |
          book_excel_currency.csv                    | /valueAtRisk | 22486    |
          book_minus_dollar.csv                      | /valueAtRisk | 18507    |
          book_market_value_usd.csv                  | /valueAtRisk | 22486    |
          book.xlsx                                  | /valueAtRisk | 22486    |
          book_cp1252_euro.csv --charset windows-1252 | /value      | 900000   |
          book_two_dates.csv                         | /value      | 555940   | holds several dates in column 'date'
          risk --portfolio book.csv --market IDX --prices yf_three_tickers.csv | /valueAtRisk | 22231.20 |
          fit gbm monthly_prices.csv                 | /parameters/sigma | 0.296  | 12 periods
          fit gbm series.xlsx                        | /parameters/mu    | 0.1921 |
          fit gbm series.xlsx                        | /parameters/sigma | 0.2150 |
          fit gbm series_price_date_newest_first.csv | /parameters/mu    | 0.1921 | 2018-10-26 to 2019-02-22
          fit gbm series_german_thousands.csv        | /parameters/sigma | 0.22   |
          fit gbm series_one_column_decimal_comma.csv --decimal-mark comma | /parameters/mu | 0.1921 |
          fit gbm series_n225.csv                    | /parameters/mu    | 0.1921 | column N225
          sim lots-ib-flex.csv                       | /value | 275000 | column 'LevelOfDetail' marks lots
          sim cash-schwab.csv                        | /value | 275000 | left out as cash of 550,000
          sim broker-schwab.csv                      | /value | 275000 |
          sim qtyvalue-bond.csv --columns quantity=_ | /value | 175000 |
          sim book_own_names.csv --columns symbol=Code,quantity=Held | /value | 2200 |
          fit gbm bloomberg_na.csv                   | /parameters/sigma | 0.276 | 8 missing
          """)
  void figureIsRight(String command, String field, String expected, String said)
      throws IOException {
    Run run = run(command);
    assertThat(run.exitCode()).as(run.err()).isZero();
    int places = expected.contains(".") ? expected.length() - expected.indexOf('.') - 1 : 0;
    assertThat(new ObjectMapper().readTree(run.out()).at(field).asDouble())
        .isCloseTo(Double.parseDouble(expected), within(Math.pow(10, -places)));
    assertThat(run.err()).contains(said == null ? "" : said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          book_sign_on_value.csv        | 2 | line 3: the quantity and value of XOM disagree in sign
          book_three_currency_signs.csv | 2 | a book has one currency
          book_exposure_percent.csv     | 2 | percentages, which are not money
          book_blank_total.csv          | 2 | line 4: the row has no symbol and may be a total
          book_cp1252_euro.csv          | 2 | --charset windows-1252
          risk --portfolio book_buy_sell.csv --risk-model model_truncated.json | 2 | cut short
          fit garch pence_one_day_100x.csv | 0 | -99% on 2023-09-11
          fit garch barchart.csv           | 0 | 60 values
          fit garch suspended_zero_close.csv | 2 | the price is 0, as on a suspended day
          fit gbm series_mon_yy.csv        | 0 | 2012-01-01 to
          fit gbm series_one_column_decimal_comma.csv | 2 | give --decimal-mark comma
          simulate --model fit_misspelt_key.json --horizon 1 --paths 10000 | 2 | periodPerYear
          detect ticks.csv --config config_key_under_kafka.toml | 2 | interval
          detect ticks.csv --config config_upper_calendar.toml  | 0 | used
          detect ticks.csv --config config_windows_path.toml    | 2 | single quotes
          sim qtyvalue-bond.csv   | 2 | line 2: the quantity of SIM-A times its price is 10,000,000, but column 'Market Value' has 100,000
          sim qtyvalue-future.csv | 2 | line 2: the quantity of SIM-B times its price is -240, but column 'Notional' has -12,000, which a multiplier of 50
          sim option-put.csv      | 2 | options are not supported
          risk --risk-model sim-fx-model.json --portfolio currency-dollar-values.csv | 2 | SIM-A is in EUR by column 'currency', but column 'value' has '$11,000.00'
          risk --portfolio long.csv --prices closes_stuck.csv --market IDX --scenarios 10000 | 0 | ACME stays at 145.33 for 201 values in a row, from 2023-03-31
          risk backtest --portfolio long.csv --prices closes_stuck.csv --market IDX --from 2024-01-05 | 0 | ACME stays at 145.33
          fit gbm closes_stuck.csv --columns price=ACME | 0 | ACME stays at 145.33 for 201 values in a row, from 2023-03-31
          serve --config toml-backslash-book.toml | 2 | put a path with backslashes in single quotes
          serve --config toml-curly.toml          | 2 | curly quotes
          serve --config config_book_columns.toml | 2 | --columns quantity=Owned names no column
          """)
  void messageNamesTheCause(String command, int exitCode, String said) {
    Run run = run(command);
    assertThat(run.err()).contains(said);
    assertThat(run.exitCode()).isEqualTo(exitCode);
  }

  /** A command that starts with a book values it by a saved model, and so does sim. */
  private static Run run(String command) {
    String whole =
        command.startsWith("book")
            ? "risk --risk-model model.json --portfolio " + command
            : command.replaceFirst("^sim ", "risk --risk-model sim-model.json --portfolio ");
    return Run.of(
        Arrays.stream(whole.split(" +", -1))
            .map(word -> Files.exists(CASES.resolve(word)) ? CASES.resolve(word) : word)
            .toArray());
  }
}
