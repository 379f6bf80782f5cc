package io.jumpwatch.feed.ticks;

import static io.jumpwatch.feed.ticks.MadeFiles.START;
import static io.jumpwatch.feed.ticks.MadeFiles.columns;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Orders are never read as trades. Trades are written at 100, and all else at 90. */
class RowKindsTest {
  /** Past the first block, in any format. */
  private static final int LATE = 20_000;

  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource({
    "type, match, open",
    "msg_type, TRADE, ORDER",
    "event, OrderExecuted, OrderAdded",
    "what, fill, new_order",
    "status, FILLED, CANCELED",
    "record_type, T, Q",
    "tick_type, LAST, BID",
    "e, aggTrade, depthUpdate",
    "is_trade, true, false"
  })
  void onlyTradesAreReadAndTheRestCounted(String name, String trade, String order)
      throws IOException {
    Reading reading = Reading.of(write(name, 60, i -> i % 2 == 0 ? trade + ",100" : order + ",90"));
    assertThat(reading.ticks()).hasSize(30).allMatch(tick -> tick.endsWith(" 100.0"));
    assertThat(reading.notes()).contains("30 rows of the order book");
  }

  @ParameterizedTest
  @CsvSource({
    "type, buy, sell",
    "type, bid, ask",
    "type, limit order, market order",
    "type, snapshot, update",
    "type, open, close",
    "type, trade, block_trade",
    "type, trade, auction",
    "exchange, T, Q",
    "phase, open, auction",
    "issuer, Match Group, Open Text"
  })
  void otherWordsCostNoTrade(String name, String one, String other) throws IOException {
    assertThat(Reading.of(write(name, 60, i -> (i % 2 == 0 ? one : other) + ",100")).ticks())
        .hasSize(60);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "json", "parquet"})
  void ordersThatFirstComePastTheSampleAreLeftOutToo(String format) throws Exception {
    Path csv = write("kind", 2 * LATE, i -> i > LATE && i % 1_000 == 7 ? "open,90" : "match,100");
    Reading reading = Reading.of(MadeFiles.as(format, csv));
    assertThat(reading.ticks()).hasSize(2 * LATE - 20).allMatch(tick -> tick.endsWith(" 100.0"));
    assertThat(reading.notes()).contains("20 rows of the order book");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "json", "parquet"})
  void aLateTradeShowsThatTheRowsBeforeWereOrders(String format) throws Exception {
    Path file =
        MadeFiles.as(format, write("type", LATE + 9, i -> i == LATE ? "match,100" : "open,90"));
    assertThatThrownBy(() -> Reading.of(file))
        .hasMessageContainingAll("'type' turns from 'open' to 'match'", "--columns action=type");
    assertThat(Reading.of(file, columns("action=type")).ticks()).hasSize(1);
  }

  @Test
  void anUnknownWordBesideTradesIsLeftToTheUser() throws IOException {
    Path file = write("type", 60, i -> i % 2 == 0 ? "trade,100" : "zq,90");
    assertThatThrownBy(() -> Reading.of(file))
        .hasMessageContainingAll("'type' holds 'trade', 'zq'", "action=type", "_=type");
    assertThat(Reading.of(file, columns("action=type")).ticks()).hasSize(30);
    assertThat(Reading.of(file, columns("_=type")).ticks()).hasSize(60);
  }

  @ParameterizedTest
  @CsvSource({"symbol, B, 1000", "instId, B, 20000", "suffix, PR, 1000", "type, open, 20000"})
  void aLateKeyThatChangesTheMeaningIsRefused(String key, String value, int from)
      throws IOException {
    Path file = lateKey(key, value, from);
    assertThatThrownBy(() -> Reading.of(file))
        .hasMessageContainingAll("the key '" + key + "'", "--columns time,price");
    assertThat(Reading.of(file, columns("time,price")).ticks()).hasSize(from + 5);
  }

  @ParameterizedTest
  @CsvSource({"venue, N", "symbol, x"})
  void anyOtherLateKeyIsNamedInANote(String key, String value) throws IOException {
    Reading reading = Reading.of(lateKey(key, value, 1_000));
    assertThat(reading.ticks()).hasSize(1_005);
    assertThat(reading.notes()).contains("were skipped: '" + key + "'");
  }

  private Path lateKey(String key, String value, int from) throws IOException {
    String pair = ",\"%s\":\"%s\"".formatted(key, value);
    return MadeFiles.text(
        dir.resolve("x.jsonl"),
        "",
        from + 5,
        i -> "{\"time\":" + (START + i) + ",\"price\":100" + (i < from ? "" : pair) + "}");
  }

  private Path write(String name, int rows, IntFunction<String> kindAndPrice) throws IOException {
    return MadeFiles.text(
        dir.resolve("x.csv"),
        "time," + name + ",price",
        rows,
        i -> START + i + "," + kindAndPrice.apply(i));
  }
}
