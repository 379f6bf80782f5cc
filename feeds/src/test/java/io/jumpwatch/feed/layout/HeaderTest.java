package io.jumpwatch.feed.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.feed.ticks.TickBatch;
import io.jumpwatch.feed.ticks.TickFeed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where the decision and its checks meet. */
class HeaderTest {
  private static final long START = 1_710_423_000;

  @TempDir Path dir;

  @Test
  void aLongPanelOfTwoSymbolsAtOneLevelIsSplit() throws IOException {
    IntFunction<String> row =
        i -> START + i / 2 * 60 + (i % 2 == 0 ? ",AAA,100.0" : ",BBB,100.0") + i % 7;
    assertThat(symbols("time,what,close", 4_000, row)).containsExactly("AAA", "BBB");
  }

  @Test
  void sidesOfABookAreRefusedThoughTheySplitThePrices() {
    IntFunction<String> row =
        i -> START + i / 4 + (i % 4 < 2 ? ",b,99.0" : ",a,101.0") + i % 4 + ",5";
    assertThatThrownBy(() -> symbols("time,way,price,qty", 80, row))
        .hasMessageContaining("order-book levels");
  }

  @Test
  void unknownKindsOfRowAreRefusedThoughTheySplitThePrices() {
    IntFunction<String> row = i -> START + i + (i % 2 == 0 ? ",trade,10.0" : ",zork,25.0") + i % 3;
    assertThatThrownBy(() -> symbols("time,type,price", 40, row))
        .hasMessageContaining("some rows may be no trades");
  }

  private Set<String> symbols(String header, int rows, IntFunction<String> row) throws IOException {
    Path file =
        Files.writeString(
            dir.resolve("x.csv"),
            IntStream.range(0, rows)
                .mapToObj(row)
                .collect(Collectors.joining("\n", header + "\n", "\n")));
    Set<String> symbols = new TreeSet<>();
    try (TickFeed feed = TickFeed.open(List.of(file), FeedOptions.defaults())) {
      for (TickBatch batch = feed.next(); batch != null; batch = feed.next()) {
        for (int i = 0; i < batch.count(); i++) {
          symbols.add(feed.symbol(batch.symbolId(i)));
        }
      }
    }
    return symbols;
  }
}
