package io.jumpwatch.feed.books;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.text.NamedColumns;
import io.jumpwatch.feed.text.TextOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A book's figures and skipped columns must bear out its reading. A tilde ends a line. */
class BookAgreementTest {
  private static final Set<String> PRICED = Set.of("A", "B", "CASH", "EURCASH");

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  /** The book, from rows that {@code @} and a value of {@code --columns} may follow. */
  private String read(String given) throws IOException {
    String[] parts = given.split(" @ ", -1);
    Path file = Files.writeString(folder.resolve("book.csv"), parts[0].replace('~', '\n'));
    NamedColumns named =
        parts.length == 1 ? NamedColumns.NONE : NamedColumns.parse(parts[1], BookFile.ROLES);
    return BookFile.readMixed(
            file, TextOptions.DETECT.withColumns(named), warnings::add, PRICED::contains, "USD")
        .positions()
        .stream()
        .map(p -> p.symbol() + (p.quantity() == 0 ? " $" : " ") + (long) (p.quantity() + p.value()))
        .sorted()
        .collect(Collectors.joining(", "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      symbol,qty,price,value~A,100,0.04,4.4~B,3,1.33,4                        | A 100, B 3 |
      symbol,qty,Avg Price,Cost,value~A,100,7,700,1000                        | A 100 |
      symbol,qty,Price,Last,value~A,100,7,10,1000                             | A 100 |
      symbol,qty,price,multiplier,notional~A,-4,60,50,-12000                  | A -4 |
      symbol,qty,price,multiplier,value~A,4,60,50,0                           | A 4 |
      symbol,qty,price,value,side~A,100,10,1000,Short                         | A -100 |
      symbol;qty;Kurs;value~A;100;12,50;1250                                  | A 100 |
      symbol,qty,price,Amount~A,1000,99,990                                   | A 1000 | --columns value=Amount
      symbol,qty,price,Amount Invested~A,100,10,700                           | A 100 |
      symbol,qty,price,value~A,100,10,1030                                    | A 100 | the quantity is used
      symbol,ccy,qty,price,Value (USD)~A,EUR,100,10,1100~B,JPY,100,1500,1000  | A 100, B 100 |
      symbol,ccy,qty,price,value~A,USD,100,10,150000~B,EUR,100,10,165000      | A 100, B 100 |
      symbol,ccy,qty,price,FX Rate,value~A,EUR,100,10,1.1,1100                | A 100 |
      symbol,ccy,qty,price,value~A,GBX,100,250,250                            | A 100 |
      symbol,qty,Price (p),Value (£)~A,100,250,250                            | A 100 |
      symbol,ccy,value~A,CAD,$100~B,HKD,HK$200                                | A $100, B $200 |
      symbol,qty,price,value~A,1000,99,990 @ quantity=_                       | A $990 |
      symbol,qty,price,value~A,1000,99,990~Total,,,990 @ value=_              | A 1000 | a total
      symbol,qty,Worth~A,1000,990~B,5, @ value=Worth                          | A $990, B 5 |
      Symbol,Code,Held,Way~x,A,1,S~y,B,2,L @ symbol=Code,quantity=held,side=Way | A -1, B 2 |
      Symbol,Shares (Qty),Value (Cost)~A,100,5                                | A 100 |
      Kind,symbol,qty~Summary,A,100~Lot,A,60~Lot,A,40~Summary,B,5             | A 100, B 5 | rows left out: 2
      symbol,qty,Row~A,100,Stock~A,100,Lot 1                                  | A 100 | break down
      symbol,qty,Account~A,100,X~A,100,Y~B,5,X~B,5,Y                          | A 200, B 10 |
      symbol,qty,Opened~A,200,2023-01-05~A,100,2023-02-06~A,100,2023-03-07    | A 400 |
      symbol,qty,Level~A,60,LOT~A,40,LOT                                      | A 100 |
      symbol,qty,Acct~A,100,X~A,60,Y~A,40,Y @ ignore=Acct                     | A 200 |
      symbol,qty,Name,Type~A,1,Covered Call ETF,C~B,2,Option Care Health,P    | A 1, B 2 |
      symbol,qty,Strike,Put/Call,Account~A,1,0,--,Options                     | A 1 |
      symbol,qty,Type~A,4,Future                                              | A 4 | has no multiplier
      symbol,qty,price,value,Type~A,1,5,5,Cash~SPAXX**,,,70,Cash | A 1 | 'SPAXX**' was left out
      symbol,qty,price,value~A,1,5,5~CASH,,,70                                | A 1 | 'CASH' was left out as cash of 70
      symbol,qty,price,value~A,1,5,5~CASH,10,50,500                           | A 1, CASH 10 |
      symbol,value~A,5~CASH,70                                                | A $5, CASH $70 |
      symbol,value~A,5~Cash,70                                                | A $5 | as cash of 70
      symbol,value~A,5~AMD,70                                                 | A $5, AMD $70 |
      symbol,value,Type~A,5,Margin~X,70,Cash                                  | A $5, X $70 |
      symbol,qty,Asset Class~A,5,Equity~USD,70,Cash                           | A 5 | 'USD' was left out
      symbol,qty,price,Name~A,5,9,Alpha~VMFXX,70,1,Federal Money Market Fund  | A 5 | 'VMFXX' was left out
      Product,symbol,qty,value~Alpha,A,5,50~CASH & CASH FUND (EUR),,,70       | A 5 | the row was left out
      symbol,qty,ccy~A,5,USD~EURCASH,70,EUR                                   | A 5, EURCASH 70 |
      symbol,qty,multiplier~A,5,#N/A Field Not Applicable                     | A 5 |
      """)
  void aBookThatAgreesWithItselfIsRead(String rows, String book, String warning)
      throws IOException {
    assertThat(read(rows)).isEqualTo(book);
    assertThat(warnings).hasSize(warning == null ? 0 : 1).allMatch(said -> said.contains(warning));
  }

  @ParameterizedTest
  @CsvSource({"120", "50"})
  void aTotalMayCountCashOrNot(int total) throws IOException {
    assertThat(read("symbol,value~A,50~Cash,70~Total," + total)).isEqualTo("A $50");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      value,Mark,symbol,qty~990,99%,A,1000                            | is 99,000, but column 'value' has 990
      symbol,qty,price,multiplier,value~A,4,60,5,12000                | a multiplier of 50 would
      symbol,qty,price,value~A,100,10,1200                            | --columns quantity=_
      symbol,ccy,qty,price,value~A,USD,4,60,12000                     | a multiplier of 50 would
      symbol,ccy,qty,price,value~A,USD,1,5,5~B,EUR,4,60,6600          | line 3: the quantity of B
      symbol,ccy,qty,price,Value (USD)~A,EUR,10,10,110~B,EUR,1000,100,1100 | a multiplier of 0.01 would
      symbol,ccy,qty,price,Value (USD)~A,EUR,1000,100,1100            | line 2: the quantity of A
      symbol,ccy,value~A,JPY,$6000                                    | A is in JPY by column 'ccy', but column 'value' has '$6000'
      symbol,ccy,Value ($)~A,JPY,6000                                 | must be in its own currency
      symbol,qty,Worth~A,-1,5 @ value=Worth                           | disagree in sign
      symbol,ccy,value~A,USD,C$60                                     | A is in USD
      symbol,ccy,qty,price~A,EUR,1,£60                                | column 'price' has '£60'
      symbol,qty,value~A,1,50~Cash,,70~Total,1,500                    | 500 is not the sum of the rows above, 120
      symbol,qty,Level~A,100,Summary~A,60,Lot                         | column 'Level' parts the rows of A
      symbol,qty,Opened~A,100,~A,60,2023-01-05~A,40,2023-02-06        | --columns ignore=Opened
      symbol,qty,Ebene~A,100,Kopf~A,60,Teil~A,40,Teil                 | 'Kopf' in column 'Ebene'
      symbol,qty,Right~A,1,~A,1,P                                     | line 3: 'P' in column 'Right' marks an option
      symbol,qty,Strike Price~A,1,90                                  | options are not supported
      symbol,qty,SecType~A,1,STK~A,1,OPT                              | options are not supported
      symbol,qty,Asset Class~A,1,Equity and Index Options             | options are not supported
      symbol,qty,Description~A,1,PUT ALPHA INC $90 EXP 03/15/24       | options are not supported
      symbol,qty,Name~A,1,Alpha 90 Put                                | options are not supported
      symbol,qty,Expiry~A,100,~A,5,2024-03-15                         | expires here and not on another row
      symbol,qty,Contract~A,1,A 15MAR24 90 P                          | options are not supported
      symbol,qty~A     240315P00090000,1                              | options are not supported
      symbol,qty~-A240315C92.5,1                                      | options are not supported
      symbol,qty~A 03/15/2024 90.00 C,1                               | options are not supported
      symbol,qty~A US 03/15/24 P90 Equity,1                           | options are not supported
      symbol,qty~BTC-29MAR24-60000-C,1                                | options are not supported
      symbol,qty~NIFTY24MAR22000CE,1                                  | options are not supported
      symbol,qty,multiplier~A,1,#REF!                                 | mend the formula
      symbol,qty~A,#N/A N/A                                           | A needs a value or a quantity
      symbol,Price,Held~A,9,1                                         | --columns quantity=Held
      Name,Code,Net Worth~Alpha,A,9~Beta,B,8                          | --columns 'symbol=Code,value=Net Worth'
      symbol,qty~A,1 @ quantity=Held                                  | names no column
      symbol,Weight %~A,1 @ value=Weight %                            | not money
      symbol,qty~A,1 @ quantity=qty,value=qty                         | two roles
      """)
  void aBookThatContradictsItsReadingIsRefused(String rows, String message) {
    assertThatThrownBy(() -> read(rows))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
