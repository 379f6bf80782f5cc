package io.jumpwatch.bench.backfill;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.SplittableRandom;

/** Writes seeded ticks as {@code timestamp,symbol,price,size}, one a second for each symbol. */
final class TickFiles {
  private static final long START_MILLIS = 1_704_067_200_000L;
  private static final DateTimeFormatter SECONDS =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss");

  private TickFiles() {}

  /** With {@code inTurn}, every second has exactly one tick of each symbol, and so one bar. */
  static void write(Path file, long ticks, int symbols, boolean inTurn) throws IOException {
    SplittableRandom random = new SplittableRandom(3);
    double[] prices = random.doubles(symbols, 20, 500).toArray();
    StringBuilder row = new StringBuilder();
    String second = "";
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("timestamp,symbol,price,size\n");
      for (long i = 0; i < ticks; i++) {
        long millis = START_MILLIS + i * 1_000 / symbols;
        if (i % symbols == 0) {
          second = SECONDS.format(LocalDateTime.ofEpochSecond(millis / 1_000, 0, ZoneOffset.UTC));
        }
        int symbol = inTurn ? (int) (i % symbols) : random.nextInt(symbols);
        prices[symbol] *= 1 + random.nextGaussian() * (random.nextInt(50_000) == 0 ? 1e-2 : 1e-4);
        long units = Math.round(prices[symbol] * 10_000);
        row.setLength(0);
        appendFraction(row.append(second), millis, 1_000).append("Z,S").append(symbol).append(',');
        appendFraction(row.append(units / 10_000), units, 10_000);
        out.append(row.append(',').append(1 + random.nextInt(500)).append('\n'));
      }
    }
  }

  /** Adding the scale gives the leading zeros, and its own digit becomes the point. */
  private static StringBuilder appendFraction(StringBuilder row, long value, int scale) {
    int point = row.length();
    row.append(scale + value % scale).setCharAt(point, '.');
    return row;
  }
}
