package io.jumpwatch.feed.ticks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.records.FileTables;
import io.jumpwatch.feed.records.RowCursor;
import io.jumpwatch.feed.stamps.TimeRange;
import io.jumpwatch.feed.text.TextOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds the typed columns of JSON Lines and Parquet equal to the same rows as CSV, in which every
 * cell is quoted and so judged as a string. Those cells come from Jackson and the Parquet library.
 */
class FormatAgreementTest {
  private static final ZoneId NEW_YORK = ZoneId.of("America/New_York");
  private static final long NOW_MILLIS = 1_750_000_000_000L;

  /** Three hours before New York's clocks went back. */
  private static final long START = 1_699_153_200L;

  /**
   * Makes rows wide, so that few are needed to get past the first block, which is held as cells.
   */
  private static final String PADDING = "x".repeat(220);

  private static final int CLEAN_RECORDS = 1_100;
  private static final String[] ODD_VALUES = {
    "null",
    "true",
    "0",
    "-1.5",
    "1e2",
    "1.5E-3",
    "NaN",
    "\"\"",
    "\"7.25\"",
    "\" 7\"",
    "\"1,234.5\"",
    "\"1.5K\"",
    "\"NA\"",
    "9223372036854775807",
    "0.12345678901234567890",
    "1699153200.5",
    "20231105",
    "99999999999",
    "\"A\\\\B\"",
    "\"A\\u0042\"",
    "\"É\"",
    "\"A,B\"",
    "\"A\\n\"",
    "\"A_LONG_SYMBOL\"",
    "\"2023-11-05 01:30:00\"",
    "\"2023-03-12T02:30:00\"",
    "\"2023-11-05T06:00:00+01:00\"",
    "\"2023-11-05 06:00:00 UTC\"",
    "[]",
    "[14, 37]",
    "[\"@\",\"I\"]",
    "[[1]]",
    "{\"price\":3}",
    "\"I\"",
    "37"
  };

  @TempDir Path dir;

  /**
   * {@code failure} stands alone, since how many ticks precede it depends on the size of a block.
   */
  private record Outcome(List<String> ticks, List<String> accounts, String failure) {}

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void jsonOfEveryOddKindReadsTheSame(long seed) throws Exception {
    Random random = new Random(seed);
    Outcome read =
        assertSame(
            Files.writeString(dir.resolve("X.jsonl"), json(random, 3_000, seed)),
            seed % 2 == 0 ? NEW_YORK : null);

    assertThat(read.failure()).isEmpty();
    assertThat(read.ticks()).hasSizeGreaterThan(2_000);
    assertThat(read.accounts().toString()).contains("rejected as undecodable");
  }

  @Test
  void brokenJsonFailsAtTheSameLine() throws Exception {
    Random random = new Random(7);
    String whole = json(random, 1_300, 1);
    String[] slips = {
      "",
      "\n",
      "\r",
      " ",
      "\"",
      "\\",
      ",",
      "}",
      "{",
      "]",
      "0",
      ".",
      "\0",
      "\"size\":1,",
      "}{",
      "\n\n"
    };
    int failures = 0;
    for (int trial = 0; trial < 3 * slips.length; trial++) {
      int at =
          whole.indexOf(
                  random.nextBoolean() ? ':' : ',', whole.length() - 1_000 - random.nextInt(20_000))
              + random.nextInt(3);
      String slip = slips[trial % slips.length];
      String broken =
          whole.substring(0, at)
              + slip
              + (slip.isEmpty() ? "" : whole.substring(at + random.nextInt(2)));
      failures +=
          assertSame(Files.writeString(dir.resolve("X.jsonl"), broken), null).failure().isEmpty()
              ? 0
              : 1;
    }
    assertThat(failures).isBetween(10, 3 * slips.length - 5);
  }

  @Test
  void aRecordOverSeveralLinesLosesNoneOfThoseReadAhead() throws Exception {
    String whole = json(new Random(8), 10_000, 1);
    int at = whole.indexOf("}\n", whole.length() / 7);
    String text = whole.substring(0, at) + "\n" + whole.substring(at).strip();

    assertThat(assertSame(Files.writeString(dir.resolve("X.jsonl"), text), null).ticks())
        .hasSizeGreaterThan(8_000);
    assertThat(assertSame(Files.writeString(dir.resolve("X.jsonl"), text + "?"), null).failure())
        .contains("after 10,000 records");
  }

  @Test
  void aRecordMayBeLargerThanABlock() throws Exception {
    String whole = json(new Random(11), 3_000, 1);
    int at = whole.indexOf("}\n", whole.length() / 2);
    String levels = ",\"levels\":[" + "1,".repeat(400_000) + "1]";
    Path file = dir.resolve("X.jsonl");
    List<String> expected = read(Files.writeString(file, whole), null).ticks();
    Files.writeString(file, whole.substring(0, at) + levels + whole.substring(at));

    assertThat(assertSame(file, null).ticks()).hasSizeGreaterThan(2_000).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "json", "parquet"})
  void newestFirstRowsComeOldestFirstAcrossBlocks(String format) throws Exception {
    int rows = 40_000;
    Path csv =
        MadeFiles.text(
            dir.resolve("x.csv"),
            "time,symbol,price",
            rows,
            i -> (START - i) + ",S" + i % 3 + "," + (100 + i % 7) + ".5");

    assertThat(Rows.of(MadeFiles.as(format, csv)).ticks())
        .isEqualTo(
            IntStream.iterate(rows - 1, i -> i >= 0, i -> i - 1)
                .mapToObj(
                    i ->
                        "S"
                            + i % 3
                            + " "
                            + Instant.ofEpochSecond(START - i)
                            + " "
                            + (100 + i % 7)
                            + ".5")
                .toList());
  }

  @Test
  void truncatedGzipIsStillAFault() throws Exception {
    Path file = dir.resolve("X.jsonl.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(json(new Random(9), 3_000, 1).getBytes(UTF_8));
    }
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 500));

    assertThat(read(file, null).failure()).contains("gzip data is truncated");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "to_timestamp(t) as time, s as symbol, p as price, n as size",
        "make_timestamp((t - 14400 - (t >= 1699164000)::int * 3600) * 1000000) as time, s as symbol, p::float as price, n::int as size",
        "if(odd = 9, 20231105, t * 1000) as time, i % 3 as symbol, try_cast(p as decimal(18, 4)) as price, n::bigint as size",
        "make_timestamp_ns(t * 1000000000 + 1) as time, if(odd < 30, null, p) as price, p - 1 as bid, n as ask",
        "t as time, s as symbol, p as price, if(odd < 20, [14, 37], [14]) as conditions, if(odd = 21, 1, 0) as correction"
      })
  void parquetOfEveryOddKindReadsTheSame(String columns) throws Exception {
    Path file = parquet(columns, 6_000, "row_group_size 2048");

    assertThat(assertSame(file, NEW_YORK).ticks()).hasSizeGreaterThan(4_000);
    assertThat(assertSame(file, null).accounts().toString()).contains("rejected as undecodable");
  }

  @Test
  void aRowGroupMaySpanBlocks() throws Exception {
    Path file = parquet("t as time, s as symbol, p as price", 36_000, "parquet_version v2");

    assertThat(assertSame(file, null).ticks()).hasSizeGreaterThan(33_000);
  }

  /**
   * Unlike DuckDB, this writer makes many pages, and gives up a dictionary that grows too large.
   */
  @ParameterizedTest
  @EnumSource(WriterVersion.class)
  void pagesOfEachVersionAndEncodingReadTheSame(WriterVersion version) throws Exception {
    Path file = dir.resolve("X.parquet");
    var schema =
        MessageTypeParser.parseMessageType(
            "message m { required int64 time; optional binary symbol (STRING); optional double price; optional int32 size; required binary note (STRING); }");
    Random random = new Random(10);
    try (var writer =
        ExampleParquetWriter.builder(new LocalOutputFile(file))
            .withConf(new PlainParquetConfiguration())
            .withType(schema)
            .withWriterVersion(version)
            .withPageRowCountLimit(700)
            .withDictionaryPageSize(2_000)
            .build()) {
      for (int i = 0; i < 6_000; i++) {
        Group row = new SimpleGroup(schema).append("time", START + i).append("note", PADDING);
        row =
            i % 997 == 996 ? row : row.append("symbol", "S" + random.nextInt(i < 3_000 ? 3 : 900));
        row =
            i % 499 == 498
                ? row
                : row.append("price", 100 + random.nextInt(i < 4_000 ? 20 : 9_000) / 1e3);
        writer.write(i / 300 % 3 == 2 ? row : row.append("size", i / 40));
      }
    }
    assertThat(assertSame(file, null).ticks()).hasSize(6_000 - 6 - 12);
  }

  @Test
  void damagedParquetFailsAtTheSameRow() throws Exception {
    Path file =
        parquet(
            "t as time, s as symbol, p as price", 8_000, "row_group_size 2048, compression gzip");
    byte[] bytes = Files.readAllBytes(file);
    Arrays.fill(bytes, bytes.length / 2, bytes.length * 3 / 4, (byte) 1);

    assertThat(assertSame(Files.write(file, bytes), null).failure()).contains("corrupt");
  }

  @Test
  void rowGroupsOutsideTheRangeAreCountedAndNotRead() throws Exception {
    Path file =
        copy(
            "select to_timestamp(%d + i) as time, 100 + i / 7 as price from range(30000) t(i)"
                .formatted(START),
            "row_group_size 2048, compression gzip");
    List<String> all = Rows.of(file).ticks();
    byte[] bytes = Files.readAllBytes(file);
    Arrays.fill(bytes, bytes.length * 3 / 4, bytes.length * 4 / 5, (byte) 1);
    Files.write(file, bytes);
    // From the last row of one group to the first of another.
    TimeRange range =
        new TimeRange((START + 10_239) * 1_000_000_000, (START + 14_336) * 1_000_000_000);
    Rows some = Rows.of(new FeedOptions(null, null, false, Duration.ZERO, null, null, range), file);

    assertThat(read(file, null).failure()).contains("corrupt");
    assertThat(some.ticks()).isEqualTo(all.subList(10_239, 14_337));
    assertThat(some.notes())
        .containsExactly(
            "%,d rows outside --from and --to were left out".formatted(30_000 - 4_098));
  }

  private static String json(Random random, int records, long style) {
    String space = style % 3 == 0 ? " " : "";
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < records; i++) {
      String stamp =
          Instant.ofEpochSecond(START + 5L * i, 1_000_000L * random.nextInt(999)).toString();
      String time =
          style % 3 == 0
              ? String.valueOf(START + 5L * i)
              : '"' + (style == 2 ? stamp.replace("Z", "") : stamp) + '"';
      String price = String.valueOf(100 + random.nextInt(999) / 1e3);
      List<String[]> fields =
          new ArrayList<>(
              List.of(
                  new String[] {"time", time},
                  new String[] {"symbol", "\"S" + random.nextInt(3) + '"'},
                  new String[] {"price", price},
                  new String[] {"size", "" + random.nextInt(500)},
                  new String[] {"a_rather_long_note", '"' + PADDING + '"'}));
      if (style > 3) {
        fields.addAll(
            List.of(
                new String[] {"bid", price},
                new String[] {"ask", "101.5"},
                new String[] {"conditions", "[14]"}));
      }
      String[] chosen = fields.get(random.nextInt(fields.size()));
      switch (i < CLEAN_RECORDS ? -1 : random.nextInt(40)) {
        case 0 -> Collections.shuffle(fields, random);
        case 1 -> fields.remove(chosen);
        case 2 -> chosen[0] = random.nextBoolean() ? chosen[0].toUpperCase() : chosen[0] + "s";
        case 3 -> text.append(random.nextBoolean() ? "\n" : " \t");
        case 4, 5, 6, 7, 8, 9, 10, 11 -> chosen[1] = ODD_VALUES[random.nextInt(ODD_VALUES.length)];
        default -> {}
      }
      List<String> pairs =
          fields.stream().map(field -> '"' + field[0] + "\":" + space + field[1]).toList();
      text.append('{').append(String.join("," + space, pairs)).append(style == 5 ? "}\r\n" : "}\n");
    }
    return text.toString();
  }

  /**
   * The columns are made of a time t, a symbol s, a price p and a size n, each odd now and then.
   */
  private Path parquet(String columns, int rows, String options) throws Exception {
    return copy(
        """
        select %s, '%s' || i %% 2 as note from (
          select i, odd,
            case odd when 0 then null when 1 then 4100000000 when 2 then 5 else %d + 3 * i end as t,
            case odd when 3 then null when 4 then ' É,"x ' when 5 then chr(10) else 'S' || i %% 3 end as s,
            case odd when 0 then null when 6 then null when 7 then -1 when 8 then 'nan'::double when 10 then 'inf'::double
              when 11 then 9e12 else 100 + i %% 997 / 7 end as p,
            case odd when 12 then null when 13 then -5 else 100.0::double + i %% 50 end as n
          from (select i, if(i < %d, 999, hash(i) %% 200)::int as odd from range(%d) t(i)))
        """
            .formatted(columns, PADDING, START, CLEAN_RECORDS, rows),
        options);
  }

  private Path copy(String query, String options) throws Exception {
    Path file = dir.resolve("X.parquet");
    try (var duck = DriverManager.getConnection("jdbc:duckdb:");
        var sql = duck.createStatement()) {
      sql.execute("copy (%s) to '%s' (%s)".formatted(query, file, options));
    }
    return file;
  }

  private Outcome assertSame(Path file, ZoneId zone) throws IOException {
    Outcome typed = read(file, zone);
    Path plain = Files.createDirectories(dir.resolve("plain"));
    Path cells = file;
    if (file.toString().endsWith(".jsonl")) {
      cells = Files.writeString(plain.resolve("X.jsonl"), inOnePiece(Files.readString(file)));
      assertEqual(typed, read(cells, zone));
    }
    Outcome csv;
    try {
      csv = read(asCsv(cells, plain.resolve("X.csv")), zone);
    } catch (InputException e) {
      csv = new Outcome(List.of(), List.of(), e.getMessage().replace(cells.toString(), "X"));
    }
    List<String> accounts = new ArrayList<>(typed.accounts());
    accounts.removeIf(note -> note.startsWith("keys that the first records lack"));
    assertEqual(new Outcome(typed.ticks(), accounts, typed.failure()), csv);
    return typed;
  }

  private static void assertEqual(Outcome actual, Outcome expected) {
    assertThat(actual.failure()).isEqualTo(expected.failure());
    assertThat(actual.accounts()).isEqualTo(expected.accounts());
    assertThat(actual.ticks()).hasSameSizeAs(expected.ticks());
    for (int i = 0; i < actual.ticks().size(); i++) {
      if (!actual.ticks().get(i).equals(expected.ticks().get(i))) {
        assertThat(actual.ticks().get(i)).isEqualTo(expected.ticks().get(i));
      }
    }
  }

  /**
   * Moves the first clean records onto one line, so that the file is not taken for JSON Lines and
   * Jackson parses all of it. Every later record keeps its line.
   */
  private static String inOnePiece(String json) {
    String[] lines = json.split("\r?\n", CLEAN_RECORDS);
    return String.join(" ", Arrays.copyOf(lines, CLEAN_RECORDS - 1))
        + "\n".repeat(CLEAN_RECORDS - 1)
        + lines[CLEAN_RECORDS - 1];
  }

  private static Path asCsv(Path file, Path csv) throws IOException {
    StringBuilder text = new StringBuilder();
    try (FileTables tables = new FileTables(file, TextOptions.DETECT)) {
      tables.next();
      tables.rows().sample();
      RowCursor rows = new RowCursor(tables.rows()::next);
      for (List<String> cells; (cells = rows.nextRow()) != null; ) {
        text.append(
            cells.stream()
                .map(cell -> cell.replace("\"", "\"\""))
                .collect(Collectors.joining("\",\"", "\"", "\"\n")));
      }
    }
    return Files.writeString(csv, text);
  }

  /** Positions count records, and the file is called X, whatever its format. */
  private static Outcome read(Path file, ZoneId zone) {
    int header = file.toString().endsWith(".csv") ? 1 : 0;
    List<String> ticks = new ArrayList<>();
    RejectLog rejects = new RejectLog(List.of("X"));
    try (FileSource source =
        new FileSource(file, new FeedOptions(null, zone, false, Duration.ZERO), null, NOW_MILLIS)) {
      for (TickBatch batch = source.next(); batch != null; batch = source.next()) {
        source.drainRejects(rejects, -header);
        for (int i = 0; i < batch.count(); i++) {
          ticks.add(
              (batch.positionBase + batch.position(i) - header)
                  + " "
                  + source.symbol(batch.symbolId(i))
                  + " "
                  + batch.timeNanos(i)
                  + " "
                  + batch.price(i)
                  + " "
                  + batch.size(i)
                  + " "
                  + batch.marks(i));
        }
      }
      List<String> accounts = new ArrayList<>(rejects.describe());
      accounts.addAll(source.notes());
      accounts.add(source.notPrices.describe());
      accounts.replaceAll(note -> note.replace(file.toString(), "X"));
      return new Outcome(ticks, accounts, "");
    } catch (InputException e) {
      return new Outcome(List.of(), List.of(), e.getMessage().replace(file.toString(), "X"));
    }
  }
}
