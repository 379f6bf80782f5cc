package io.jumpwatch.feed.ticks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.feed.TickFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file is spelt with ~ for a line break, and # for the first nine digits of a stamp. */
class ConditionsTest {
  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          x.csv   | time,price,cond,corr~#0,1,F,0~#1,2,4,0~#2,3,,8~#3,4,6,0               | 1 close4
          x.csv   | t,p,c,z~#0,1,"['@']",C~#1,2,"['4']",C~#2,3,"['B']",C~#3,4,"['B']",A   | 1 3
          x.jsonl | {"t":#0,"p":1,"c":["@"],"z":"C"}~{"t":#1,"p":2,"c":["7"],"z":"C"}     | 1
          x.jsonl | {"t":#0,"p":1,"z":1}~{"t":#1,"p":2,"c":[2,12],"z":1}                  | 1
          x.jsonl | {"t":#0,"p":1,"c":[1]}~{"t":#1,"p":2,"c":[2]}                         | 1 2
          x.csv   | ticker,time,price,conditions~X:BTC-USD,#0,1,1~X:BTC-USD,#1,2,2        | 1 2
          x.csv   | time,price,conditions~#0,1,BUY~#1,2,BUY~#2,3,BUY~#3,4,BUY             | 1 2 3 4
          x.csv   | time,bid,ask,conditions,tape~#0,1,1,R,A                               | 1
          x.csv   | time,price,symbol,instrument_id~#0,1,A,7~#1,2,A,7~#2,3,A,8            | 1 2 roll 3
          x.csv   | time,price,symbol,instrument_id~#2,3,A,8~#1,2,A,7~#0,1,A,7            | 1 2 roll 3
          x.csv   | time,price,symbol,instrument_id~#0,1,A,7~#1,2,A,8~#2,3,A,7~#3,4,A,9   | 1 2 3 4
          x.csv   | time,price,symbol,instrument_id~#0,1,A,7~#1,2,B,8~#2,3,A,7            | 1 2 3
          """)
  void eachLayoutGivesItsPrices(String name, String text, String expected) throws IOException {
    assertThat(read(file(name, text))).isEqualTo(expected);
  }

  @Test
  void aContractMayRollBetweenFiles() throws IOException {
    String header = "time,price,symbol,instrument_id~";
    file("a.csv", header + "#0,1,A,7");
    file("b.csv", header + "#1,2,A,7");
    file("c.csv", header + "#2,3,A,8");
    assertThat(read(dir)).isEqualTo("1 2 roll 3");
  }

  @Test
  void oddLotsAloneAreAnErrorThatNamesTheFlag() throws IOException {
    Path file = file("x.csv", "time,price,tr_scond~#0,1,@  I");
    assertThatThrownBy(() -> read(file)).hasMessageContainingAll("odd lots 1", "--keep-conditions");
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(dir.resolve(name), text.replace("#", "170446140").replace('~', '\n'));
  }

  private static String read(Path path) {
    StringBuilder seen = new StringBuilder();
    TickFiles.of(path)
        .read(
            new TickFiles.Handler() {
              @Override
              public void onTick(String symbol, long nanos, double price, double size) {
                seen.append((int) price).append(' ');
              }

              @Override
              public void onClosingPrint(String symbol, long nanos, double price, double size) {
                seen.append("close");
                onTick(symbol, nanos, price, size);
              }

              @Override
              public void onRoll(String symbol) {
                seen.append("roll ");
              }
            });
    return seen.toString().strip();
  }
}
