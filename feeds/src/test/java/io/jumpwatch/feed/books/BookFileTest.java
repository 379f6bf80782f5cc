package io.jumpwatch.feed.books;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.text.ShuffledColumns;
import io.jumpwatch.feed.text.TextOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BookFileTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private String read(String rows) throws IOException {
    Path file = Files.writeString(folder.resolve("book.csv"), rows.replace('~', '\n'));
    return BookFile.read(file, TextOptions.DETECT, warnings::add, symbol -> true)
        .positions()
        .stream()
        .map(own -> own.symbol() + " " + (own.quantity() == 0 ? "$" + own.value() : own.quantity()))
        .sorted()
        .collect(Collectors.joining(", "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      Stock,MV_USD~A,USD 1500~B,200-                           |
      symbol,value,L/S~A,1500,L~B,200,S                        |
      symbol,value,Term~A,1500,Short~B,-200,Long               |
      symbol,Exposure (%),Value in EUR~A,88,1500~B,12,(200)    |
      symbol;value;price~A;1.500;1,25~B;-200;3                 |
      symbol,value~A,"$ 1,500.00"~B,$ (200.00)                 |
      Positions~As of 2024-01-05~~symbol,value~A,1500~B,-200   |
      symbol,value~A,1500~B,-200~Total,1300                    | line 4: skipped as a total
      symbol,value~A,1500~B,-200~Prices are late, or may be, so check | line 4: skipped as a footer
      As Of,symbol,value~1/5/24,A,1500~1/8/24,B,-200           | several dates
      symbol,value,side~A,1000,Long~A,500,~B,200,Short         | line 3: a row with no side
      """)
  void everySpellingGivesTheSameBook(String rows, String warning) throws IOException {
    assertThat(read(rows)).isEqualTo("A $1500.0, B $-200.0");
    assertThat(warnings).hasSize(warning == null ? 0 : 1).allMatch(said -> said.contains(warning));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      symbol,qty,X~A,1,Buy~B,2,Sell          | 'Sell' in column 'X' may mean that B is short
      symbol,qty,Sign~A,1,1~B,2,-1           | in column 'Sign'
      symbol,qty,IsShort~A,1,N~B,2,Y         | in column 'IsShort'
      symbol,qty,Quoted In~A,1,GBP~B,2,GBp   | has GBP and GBX
      symbol,qty,price~A,1,$5~B,2,HK$7       | has $ and HK$
      symbol,Value ($000s)~A,1~B,2           | in thousands or millions
      symbol,value~A,60%~B,40%               | not money
      symbol;qty~A;1.500~B;2.000             | give --decimal-mark
      symbol,value~A,1~B,2~Total,9           | not the sum of the rows above
      symbol,Value (USD),Value (EUR)~A,1,2   | several columns
      """)
  void doubtfulBookIsRefusedByName(String rows, String message) {
    assertThatThrownBy(() -> read(rows))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void renamedReorderedAndAddedColumnsGiveTheSameBookOrARefusal() throws IOException {
    List<List<String>> needed =
        List.of(
            List.of("symbol/Ticker/Security/x1", "AAA", "BBB", "CCC"),
            List.of("quantity/Qty/Net Qty/x2", "1.500", "800", "2.000"),
            List.of("side/Buy-Sell/B_S/Position/Flag/x3", "Buy", "Buy", "Sell"));
    List<List<String>> extra =
        List.of(
            List.of("price/Last/x4", "172,97", "105,00", "78,42"),
            List.of("ccy/x5", "EUR", "EUR", "EUR"),
            List.of("date/x6", "22.02.2019", "22.02.2019", "22.02.2019"),
            List.of("Account/x7", "K1", "K1", "K1"),
            List.of("Lot/x8", "7", "8", "9"));
    int read =
        ShuffledColumns.countRead(
            needed,
            extra,
            "book.csv",
            rows ->
                assertThat(read(rows)).as(rows).isEqualTo("AAA 1500.0, BBB 800.0, CCC -2000.0"));
    assertThat(read).isGreaterThan(30);
  }
}
