package io.jumpwatch.feed.layout;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.feed.layout.ColumnEvidence.Kind;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnEvidenceTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          NA|| > EMPTY
          2024-03-14|14.03.2024|3/14/24 9:30|20240314|Jan-12|14-Mar-2024|Mar 14, 2024 > DATES
          09:30:00.5|9:30 PM > TIMES_OF_DAY
          1.500|172,97|-3|20241399|1.234.567 > NUMBERS
          Buy|SELL|Sell Short|n/a > SIDES
          USD|eur|GBp > CURRENCIES
          AAA|BBB|AAA|BBB > LABELS
          Apple|Exxon|B > TEXT
          """)
  void columnIsJudgedByItsCells(String cells, Kind kind) {
    assertThat(ColumnEvidence.of(List.of(cells.split("\\|", -1))).kind()).isEqualTo(kind);
  }
}
