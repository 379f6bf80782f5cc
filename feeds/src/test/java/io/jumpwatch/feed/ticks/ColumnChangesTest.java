package io.jumpwatch.feed.ticks;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.config.InputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Renaming, reordering and adding columns gives the ticks that were written, or a refusal. */
class ColumnChangesTest {
  private static final int FILES = 200;
  private static final int ROWS = 48;
  private static final Instant START = Instant.parse("2024-03-14T13:30:00Z");

  @TempDir Path dir;

  private record Column(String name, List<String> cells) {
    static Column of(String name, IntFunction<Object> cell) {
      return new Column(
          name, IntStream.range(0, ROWS).mapToObj(cell).map(String::valueOf).toList());
    }
  }

  @Test
  void theTicksAreTheSameOrTheFileIsRefused() throws IOException {
    int read = 0;
    for (int seed = 0; seed < FILES; seed++) {
      Random random = new Random(seed * 7_919L);
      List<String> expected = new ArrayList<>();
      List<Column> columns = valid(random, expected);
      columns.replaceAll(
          c -> random.nextInt(4) == 0 ? new Column(unknownName(random), c.cells()) : c);
      for (Column extra : extras(random)) {
        if (random.nextInt(4) == 0) {
          columns.add(extra);
        }
      }
      Collections.shuffle(columns, random);
      String text = csv(columns);
      try {
        Reading reading = Reading.of(Files.writeString(dir.resolve("x.csv"), text));
        assertThat(reading.ticks()).as("seed %d:%n%.400s", seed, text).isEqualTo(expected);
        read++;
      } catch (InputException refused) {
        assertThat(refused).hasMessageContaining("--columns");
      }
    }
    assertThat(read).as("files read, not refused").isGreaterThan(FILES / 2);
  }

  private static List<Column> valid(Random random, List<String> expected) {
    int symbols = 1 + random.nextInt(3);
    boolean sorted = random.nextBoolean();
    boolean daily = random.nextInt(4) == 0;
    IntFunction<Integer> which = i -> sorted ? i / (ROWS / symbols) : i % symbols;
    IntFunction<Instant> time =
        i -> {
          long step = sorted ? i % (ROWS / symbols) : i / symbols;
          return daily
              ? START.minusSeconds(48_600).plusSeconds(86_400 * step)
              : START.plusSeconds(61 * step);
        };
    long[] levels = {10_000, random.nextBoolean() ? 4_000 : 10_800, 250_000};
    long[] cents = new long[ROWS];
    for (int i = 0; i < ROWS; i++) {
      levels[which.apply(i)] += random.nextInt(11) - 5;
      cents[i] = levels[which.apply(i)];
    }
    IntFunction<Object> symbol =
        i -> symbols == 1 ? "x" : List.of("AAA", "BBB", "CCC").get(which.apply(i));
    List<Column> columns = new ArrayList<>();
    int form = random.nextInt(3);
    if (daily || form == 0) {
      columns.add(Column.of("date", i -> time.apply(i).toString().substring(0, 10)));
    }
    if (!daily) {
      columns.add(
          Column.of(
              "time",
              i ->
                  switch (form) {
                    case 0 -> time.apply(i).toString().substring(11, 19);
                    case 1 -> time.apply(i);
                    default -> time.apply(i).toEpochMilli();
                  }));
    }
    if (symbols > 1) {
      columns.add(Column.of("symbol", symbol));
    }
    columns.add(Column.of("price", i -> BigDecimal.valueOf(cents[i], 2)));
    columns.add(Column.of("size", i -> 100 * (1 + random.nextInt(5))));
    if (random.nextInt(3) == 0) {
      columns.add(Column.of("bid", i -> BigDecimal.valueOf(cents[i] - 1, 2)));
      columns.add(Column.of("ask", i -> BigDecimal.valueOf(cents[i] + 3, 2)));
    }
    for (int i = 0; i < ROWS; i++) {
      expected.add(symbol.apply(i) + " " + time.apply(i) + " " + cents[i] / 100.0);
    }
    return columns;
  }

  private static List<Column> extras(Random random) {
    return List.of(
        Column.of("side", i -> random.nextBoolean() ? "buy" : "sell"),
        Column.of("venue", i -> List.of("N", "Q", "P").get(random.nextInt(3))),
        Column.of("currency", i -> "USD"),
        Column.of("id", i -> 1_500_000_000L + i),
        Column.of("expiry", i -> "2024-06-21"),
        Column.of("session", i -> i < ROWS / 2 ? "early" : "late"),
        Column.of("remark", i -> random.nextInt(10) == 0 ? "checked" : ""));
  }

  private static String unknownName(Random random) {
    return "field_" + Integer.toString(random.nextInt(1 << 20), 26).replaceAll("\\d", "z");
  }

  private static String csv(List<Column> columns) {
    StringBuilder text = new StringBuilder();
    for (int i = -1; i < ROWS; i++) {
      int row = i;
      text.append(
          columns.stream()
              .map(c -> row < 0 ? c.name() : c.cells().get(row))
              .collect(Collectors.joining(",", "", "\n")));
    }
    return text.toString();
  }
}
