package io.jumpwatch.feed.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.text.ShuffledColumns;
import io.jumpwatch.feed.text.TextOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesFileTest {
  @TempDir Path folder;

  private SeriesFile open(String rows) throws IOException {
    Path file = Files.writeString(folder.resolve("series.csv"), rows.replace('~', '\n'));
    return SeriesFile.open(file, TextOptions.DETECT);
  }

  private Series read(String rows) throws IOException {
    try (SeriesFile file = open(rows)) {
      return file.read(file.evident(List.of(), "--column"), "--column");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DATE,DGS10~2024-01-30,1.5~2024-01-31,0~2024-02-01,-0.25",
        "Date,Open,Close,Adj Close~02/01/2024,9,-0.25,8~01/31/2024,9,0,8~01/30/2024,9,1.5,8",
        "A title~~Datum;Rendite~30.01.2024;1,5~31.01.2024;0~01.02.2024;-0,25",
        "2024-01-30,1.5~2024-01-31,0~2024-02-01,-0.25",
        "Fund,Priced,x~A,2024-02-01,-0.25~A,2024-01-31,0~A,2024-01-30,1.5~Total,,1.25",
        ",date,x~0,20240130,1.5~1,20240131,0~2,20240201,-0.25",
        "date,x~2024-01-30 00:00:00+09:00,1.5~2024-01-31 00:00:00+09:00,0~2024-02-01,-0.25",
        "{\"date\":\"2024-01-30\",\"x\":1.5}~{\"date\":\"2024-01-31\",\"x\":0}~"
            + "{\"date\":\"2024-02-01\",\"x\":-0.25}"
      })
  void everySpellingGivesTheSameValuesOldestFirst(String rows) throws IOException {
    Series series = read(rows);
    assertThat(series.values()).containsExactly(1.5, 0, -0.25);
    assertThat(series.date(0)).hasToString("2024-01-30");
    assertThat(series.date(2)).hasToString("2024-02-01");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"value\"~3~1.5~2",
        "3~1.5~2",
        "ret~NaN~3~1.5~2",
        "x,~3,~1.5,~2,",
        "t,x~0,3~0.004,1.5~0.008,2"
      })
  void valuesWithNoDatesKeepTheirOrder(String rows) throws IOException {
    Series series = read(rows);
    assertThat(series.isDated()).isFalse();
    assertThat(series.values()).containsExactly(3, 1.5, 2);
  }

  @Test
  void renamedReorderedAndAddedColumnsGiveTheSameSeriesOrARefusal() throws IOException {
    List<List<String>> needed =
        List.of(
            List.of("Date/Price Date/Valuation/Day/x1", "2024-02-01", "2024-01-31", "2024-01-30"),
            List.of("Close/Last/NAV/x2", "1.041", "987", "990"));
    List<List<String>> extra =
        List.of(
            List.of("Open/x3", "1040,25", "986,5", "991,75"),
            List.of("Ticker/x4", "DJI", "DJI", "DJI"),
            List.of("Volume/x5", "100", "300", "200"),
            List.of("Loaded/x6", "2024-03-01", "2024-03-01", "2024-03-01"),
            List.of("Settles/x7", "2024-02-05", "2024-02-02", "2024-02-01"));
    int read =
        ShuffledColumns.countRead(
            needed,
            extra,
            "series.csv",
            rows -> {
              Series series = read(rows);
              assertThat(series.values()).as(rows).containsExactly(990, 987, 1041);
              assertThat(series.date(0)).as(rows).hasToString("2024-01-30");
            });
    assertThat(read).isGreaterThan(20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Oct-12", "October 2012", "2012Q4", "Q4 2012", "10/2012", "2012-Oct"})
  void aMonthOrAQuarterIsItsFirstDay(String period) throws IOException {
    assertThat(read("Period,x~" + period + ",1.5").date(0)).hasToString("2012-10-01");
  }

  @Test
  void theDecimalMarkMayShowOnlyInTheLastRow() throws IOException {
    Series series = read("x;note~" + "1.500;a~".repeat(5_000) + "2,5;a");
    assertThat(series.values()).startsWith(1500).endsWith(2.5);
  }

  @Test
  void percentagesAreFractionsAndFootersAreSkipped() throws IOException {
    Series series = read("date,x~2024-01-02,1.1%~2024-01-03,-2%~Average,-0.45%~Source: a bank");
    assertThat(series.values()).containsExactly(0.011, -0.02);
    assertThat(series.notes()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "day,code,close~2024-01-03,A,2~2024-01-02,A,1~2024-01-02,Z,0~2024-01-02,7203,8~2024-01-03,7203,9",
        "Price,Close,Close,Open,Open~Ticker,7203,A,7203,A~Date,,,,~2024-01-02,8,1,5,5~2024-01-03,9,2,5,5",
        "Ticker,A,A,B,B~Price,Open,Close,Open,Close~Date,,,,~2024-01-02,5,1,5,8~2024-01-03,5,2,5,9"
      })
  void longTablesAndYfinanceAreReadBySymbol(String rows) throws IOException {
    List<String> symbols = List.of("A", "B", "7203");
    try (SeriesFile file = open(rows)) {
      assertThat(file.isBySymbol(symbols)).isTrue();
      var read = file.readBySymbol(symbols, List.of("close"), "--column");
      assertThat(read.remove("A").get(0).values()).containsExactly(1, 2);
      assertThat(read.values())
          .singleElement()
          .satisfies(other -> assertThat(other.get(0).values()).containsExactly(8, 9));
    }
  }

  @Test
  void aWideFileGivesEachColumnItsOwnDates() throws IOException {
    try (SeriesFile file = open("Date,T,C,note~2024-01-02,1,.,a~2024-01-03,2,7,b~2024-01-04,,8,")) {
      assertThat(file.columns()).containsExactly("T", "C");
      List<Series> both = file.read(file.columns(), "--column");
      assertThat(both.get(0).values()).containsExactly(1, 2);
      assertThat(both.get(1).values()).containsExactly(7, 8);
      assertThat(both.get(1).missing()).isEqualTo(1);
      assertThat(both.get(1).date(0)).hasToString("2024-01-03");
      assertThat(both.get(1).where(0)).endsWith("series.csv, line 3");
    }
  }

  @Test
  void aCompressedFileOfYearsIsReadByColumnNumber() throws IOException {
    Path path = folder.resolve("years.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(path))) {
      out.write("year,a,b\n1926,1,2\n1927,3,4\n".getBytes(StandardCharsets.UTF_8));
    }
    try (SeriesFile file = SeriesFile.open(path, TextOptions.DETECT)) {
      Series series = file.read("3", "--column");
      assertThat(series.values()).containsExactly(2, 4);
      assertThat(series.date(1)).hasToString("1927-01-01");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          date,x~2024-01-02,1~2024-01-03,oops~2024-01-04,2   | line 3: 'oops' in column 'x'
          date,x~2024-01-02,1~2024-01-03,inf~2024-01-04,2    | line 3: 'inf' in column 'x'
          date,x~2024-01-02,1~2024-01-03,2~2024-01-02,1      | line 4: 2024-01-02 repeats the date of line 2
          date,x~2024-01-02,1~2024-02-30,2                   | line 3: '2024-02-30' is not a date
          date,x~2024-01-02,1~2024-01-03,1,200~2024-01-04,2  | line 3: it has more cells
          id,x~A,100~B,20~A,101~B,21~A,100~B,20              | column 'id' splits the values
          date,x~2024-01-02,1~See the note~2024-01-04,2      | line 3: 'See the note' is not a date
          date,x~2024-01-02,$1~2024-01-03,HK$8               | not in the unit of the rows above
          date,x~Jan-29,1~Jan-30,1~Jan-31,2~Feb-01,3~Feb-02,3 | days with no year
          date,x~Nov-49,1~Dec-49,1~Jan-50,2                  | write years with four digits
          x~inf~1~2                                          | line 2: 'inf' is neither a name nor a number
          date,x~01/02/2024,1~01/03/2024,2                   | give --date-order
          value~oops~1~2                                     | line 2: 'oops' in column 'value'
          date,a,b~2024-01-02,1,2                            | give --column one of 'a', 'b'
          date,x~2024-01-02,.~2024-01-03,                    | holds no value
          """)
  void aFaultNamesItsLineOrItsFix(String rows, String message) {
    assertThatThrownBy(() -> read(rows))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
