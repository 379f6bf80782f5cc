package io.jumpwatch.feed.ticks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.stamps.TimeRange;
import io.jumpwatch.feed.text.TextOptions;
import io.jumpwatch.testing.RealData;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** DuckDB writes the files, so that the reader is not checked against its own library. */
class ParquetRecordsTest {
  private static final String MANY =
      "select 1704461400 + i as time, 'S' || i % 3 as symbol, 100 + i / 7 as price, [i] as levels from range(10000) t(i)";

  @TempDir Path dir;

  @Test
  void everyCodecGivesWhatTheSameTableGivesAsCsv() throws Exception {
    List<String> expected = Rows.of(copy(MANY, "X.csv", "header")).ticks();
    assertThat(expected).hasSize(10_000);
    for (String codec : List.of("uncompressed", "snappy", "gzip", "zstd", "brotli", "lz4_raw")) {
      Path file = copy(MANY, "X.parquet", "row_group_size 2048, compression " + codec);
      assertThat(Rows.of(file).ticks()).as(codec).isEqualTo(expected);
    }
  }

  @Test
  void timesAndPricesOfEachTypeKeepTheirDigits() throws Exception {
    assertRow("'2024-01-05 13:30:00.123'::timestamp_ms as time, 1.1::float", "13:30:00.123Z 1.1");
    assertRow(
        "'2024-01-05 13:30:00.123456'::timestamp as time, 1.25::decimal(4,2)",
        "13:30:00.123456Z 1.25");
    assertRow(
        "'2024-01-05 13:30:00.123456789'::timestamp_ns as time, 1.25::decimal(38,18)",
        "13:30:00.123456789Z 1.25");
    assertRow("'2024-01-05 08:30:00-05'::timestamptz as __index_level_0__, '7.5'", "13:30:00Z 7.5");
    assertRow("'2024-01-05'::date as date, 1.25::decimal(18,4)", "00:00:00Z 1.25");
    assertRow(
        "'2024-01-05'::date as date, '09:05:01'::time as time, 1e-7::double", "09:05:01Z 1.0E-7");
  }

  @Test
  void int96IsAJulianDayAndItsNanoseconds() throws Exception {
    Path file = dir.resolve("X.parquet");
    var schema =
        MessageTypeParser.parseMessageType(
            "message m { required int96 time; required double price; }");
    try (var writer =
        ExampleParquetWriter.builder(new LocalOutputFile(file))
            .withConf(new PlainParquetConfiguration())
            .withType(schema)
            .build()) {
      // Julian day 2,451,545 is 1 January 2000.
      writer.write(
          new SimpleGroup(schema)
              .append("time", new NanoTime(2_451_545, 60_000_000_001L))
              .append("price", 2.0));
    }
    FeedOptions tokyo =
        new FeedOptions(
            null,
            ZoneId.of("Asia/Tokyo"),
            false,
            Duration.ZERO,
            null,
            null,
            TimeRange.ALL,
            TextOptions.DETECT);
    assertThat(Reading.of(file, tokyo).ticks())
        .containsExactly("X 2000-01-01T00:01:00.000000001Z 2.0");
  }

  @Test
  void zstdOfTheHighestLevelsIsRead() throws Exception {
    Path file = copy(MANY, "X.parquet", "compression zstd, compression_level 22");
    assertThat(Rows.of(file).ticks()).isEqualTo(Rows.of(copy(MANY, "X.csv", "header")).ticks());
  }

  @Test
  void pandasPairsOfFieldAndTickerAreSymbols() throws Exception {
    String query =
        "select 1 as \"('Open', 'A')\", 2 as \"('Close', 'A')\", 3 as \"('Close', 'B')\", 1704461400 as \"('Datetime', '')\"";
    assertThat(Rows.of(copy(query, "X.parquet", "format parquet")).ticks())
        .containsExactly("A 2024-01-05T13:30:00Z 2.0", "B 2024-01-05T13:30:00Z 3.0");
  }

  @Test
  void aDeltaLogIsFollowedAndIcebergIsRefused() throws Exception {
    Path log = Files.createDirectories(dir.resolve("_delta_log"));
    copy("select 'A' as symbol, 1704461400 as time, 9 as price", "old.parquet", "format parquet");
    copy("select 'A' as symbol, 1704461400 as time, 2 as price", "new 1.parquet", "format parquet");
    Path first =
        Files.writeString(
            log.resolve("0".repeat(20) + ".json"), "{\"add\":{\"path\":\"old.parquet\"}}");
    String rewrite =
        "{\"remove\":{\"path\":\"old.parquet\"}}\n{\"add\":{\"path\":\"new%201.parquet\"}}";
    Path second = Files.writeString(log.resolve("0".repeat(19) + "1.json"), rewrite);
    assertThat(Rows.of(dir).ticks()).containsExactly("A 2024-01-05T13:30:00Z 2.0");
    Files.writeString(second, rewrite.replace("}}", ",\"deletionVector\":{}}}"));
    assertThatThrownBy(() -> Rows.of(dir)).hasMessageContaining("deletion vectors");
    Files.delete(first);
    assertThatThrownBy(() -> Rows.of(dir)).hasMessageContaining("first commit");
    Files.createFile(Files.move(log, dir.resolve("metadata")).resolve("v1.metadata.json"));
    assertThatThrownBy(() -> Rows.of(dir)).hasMessageContaining("Iceberg");
  }

  @Test
  void aPartitionsFolderGivesItsSymbol() throws Exception {
    Path set = copy(MANY, "set", "format parquet, partition_by (symbol)");
    assertThat(Rows.of(set).ticks()).isEqualTo(Rows.of(copy(MANY, "X.csv", "header")).ticks());
  }

  @Test
  void damageSaysHowFarTheReadingGot() throws Exception {
    Path file = copy(MANY, "X.parquet", "row_group_size 2048, compression gzip");
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(bytes, bytes.length - 9));
    assertThatThrownBy(() -> Rows.of(file)).hasMessageContaining("truncated or corrupt");
    Arrays.fill(bytes, bytes.length / 2, bytes.length * 3 / 4, (byte) 1);
    Files.write(file, bytes);
    assertThatThrownBy(() -> Rows.of(file))
        .hasMessageMatching(".*after row [1-9].* of 10.000.*corrupt.*");
  }

  @Test
  void binanceTradesAreReadWhole() {
    List<String> ticks = Rows.of(RealData.file("ticks/binance_BTCUSDT_trades.parquet")).ticks();
    assertThat(ticks).hasSize(2_001);
    assertThat(ticks.get(0)).contains("2021-01-08T00:00:00.278Z");
  }

  private void assertRow(String cells, String expected) throws Exception {
    Path file = copy("select " + cells + " as price", "X.parquet", "format parquet");
    assertThat(Rows.of(file).ticks()).containsExactly("X 2024-01-05T" + expected);
  }

  private Path copy(String query, String name, String options) throws Exception {
    Path file = dir.resolve(name);
    try (var duck = DriverManager.getConnection("jdbc:duckdb:");
        var sql = duck.createStatement()) {
      sql.execute("copy (%s) to '%s' (%s)".formatted(query, file, options));
    }
    return file;
  }

  @Test
  void listsOfConditionsAreHeeded() throws Exception {
    for (String lists :
        List.of("[null, [], [14, 37], [14], [14, 2]]", "[null, [], ['@', 'I'], ['F'], ['4']]")) {
      String query =
          "select 1704461400 + i as time, %s[i %% 5 + 1] as conditions, 1 + i %% 5 as price from range(5000) t(i)"
              .formatted(lists);
      List<String> ticks = Reading.of(copy(query, "X.parquet", "row_group_size 2048")).ticks();
      assertThat(ticks).hasSize(3_000).allMatch(tick -> tick.matches(".* [124].0"));
    }
  }
}
