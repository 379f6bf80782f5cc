package io.jumpwatch.feed.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.feed.text.NamedColumns;
import io.jumpwatch.feed.text.TextOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesColumnsTest {
  @TempDir Path folder;

  private Series read(String rows, String columns) throws IOException {
    Path path = Files.writeString(folder.resolve("series.csv"), rows.replace('~', '\n'));
    NamedColumns named =
        columns == null ? NamedColumns.NONE : NamedColumns.parse(columns, SeriesFile.ROLES);
    try (SeriesFile file = SeriesFile.open(path, TextOptions.DETECT.withColumns(named))) {
      return file.read(file.evident(List.of(), "--column"), "--column");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Day,Close,LTP~2024-01-02,9,1~2024-01-03,9,2                    | price=ltp,time=Day
      Date,Booked,x~2024-02-09,2024-01-02,1~2024-02-08,2024-01-03,2  | time=Booked
      When,x~1704153600,1~1704240000,2                               | time=When
      On,At,x~2024-01-02,10:00,2~2024-01-02,09:00,1                  | date=On,time=At
      Date,At,x~2024-01-02,10:00,2~2024-01-02,09:00,1                | time=At
      """)
  void namedColumnsAreRead(String rows, String columns) throws IOException {
    Series series = read(rows, columns);
    assertThat(series.values()).containsExactly(1, 2);
    assertThat(series.date(0)).hasToString("2024-01-02");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Date,Volume,Fix~2024-01-02,9,1~2024-01-03,8,2              |           | --columns price=Fix
      Date,Close,LTP~2024-01-02,9,1~2024-01-03,9,2               |           | 'Close' never moves
      From,Until,x~2024-01-02,2024-01-03,1~2024-01-04,2024-01-05,2 |         | --columns time=From
      Date,x~2024-01-02,1                                        | price=LTP | names no column
      """)
  void aRefusalSuggestsAColumn(String rows, String columns, String message) {
    assertThatThrownBy(() -> read(rows, columns)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#N/A N/A",
        "#N/A Field Not Applicable",
        "#N/A Invalid Security",
        "#N/A Requesting Data...",
        "#VALUE!",
        "#DIV/0!",
        "#REF!",
        "#NUM!",
        "#NAME?",
        "#NULL!",
        "#WERT!",
        "#NV",
        "Err:502",
        "n.a.",
        "N.A.",
        "---",
        "\u2013",
        "\u2014",
        ".."
      })
  void aSpreadsheetsMarkerIsAMissingValue(String marker) throws IOException {
    for (String rows :
        List.of("date,x~2024-01-02,1~2024-01-03,@~2024-01-04,2~@,@", "x~1~@~2", "x~@~1~2")) {
      assertThat(read(rows.replace("@", marker), null).values()).as(rows).containsExactly(1, 2);
    }
  }
}
