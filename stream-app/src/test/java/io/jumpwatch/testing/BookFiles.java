package io.jumpwatch.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.jumpwatch.batch.bookrisk.RiskModelFile;
import io.jumpwatch.cli.Run;
import io.jumpwatch.feed.books.BookFile;
import io.jumpwatch.feed.text.TextOptions;
import io.jumpwatch.liverisk.Limit;
import io.jumpwatch.liverisk.LiveSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Invented daily closes of three stocks and their index, and a small model of them. */
public final class BookFiles {
  public static final List<String> SYMBOLS = List.of("AAA", "BBB", "C.C", "IDX");

  /** Fitted to the first 301 closes of these files. */
  public static final Path MODEL = Path.of("src/test/resources/fixtures/risk-model-v1.json");

  public static final int MODEL_DAY = 300;
  public static final List<LocalDate> DATES =
      Stream.iterate(LocalDate.of(2022, 1, 3), date -> date.plusDays(1))
          .filter(date -> date.getDayOfWeek().getValue() < 6)
          .limit(341)
          .toList();

  /** By symbol, then day; NaN leaves a row out. */
  public final double[][] closes = new double[SYMBOLS.size()][DATES.size()];

  private final Path folder;

  public BookFiles(Path folder) {
    this.folder = folder;
    Random random = new Random(1);
    double[] logs = new double[SYMBOLS.size()];
    double logVolatility = 0;
    for (int day = 0; day < DATES.size(); day++) {
      logVolatility = 0.95 * logVolatility + 0.12 * random.nextGaussian();
      double market = 0.01 * StrictMath.exp(logVolatility) * random.nextGaussian();
      for (int i = 0; i < logs.length; i++) {
        logs[i] += i == 3 ? market : (0.6 + 0.4 * i) * market + 0.01 * random.nextGaussian();
        closes[i][day] = Math.rint(1e4 * (i + 1) * StrictMath.exp(logs[i])) / 100;
      }
    }
  }

  /** Writes a file for each symbol, and gives the folder. */
  public Path prices() throws IOException {
    Path prices = Files.createDirectories(folder.resolve("prices"));
    for (int i = 0; i < closes.length; i++) {
      StringBuilder text = new StringBuilder("Date,Close\n");
      for (int day = 0; day < DATES.size(); day++) {
        text.append(
            Double.isNaN(closes[i][day]) ? "" : DATES.get(day) + "," + closes[i][day] + "\n");
      }
      Files.writeString(prices.resolve(SYMBOLS.get(i) + ".csv"), text);
    }
    return prices;
  }

  public Path book(String text) throws IOException {
    return Files.writeString(folder.resolve("book.csv"), text);
  }

  public Path book() throws IOException {
    return book("symbol,quantity\nAAA,1000\nBBB,-300\nC.C,400\n");
  }

  /** The book with its model, and a wait of a second. */
  public LiveSettings live(Limit... limits) throws IOException {
    return new LiveSettings(
        BookFile.read(book(), TextOptions.DETECT),
        RiskModelFile.read(MODEL),
        List.of(limits),
        Duration.ofSeconds(1));
  }

  /** Runs {@code risk} on these files with the book as last written. */
  public Run risk(Object... words) throws IOException {
    Path prices = prices();
    Stream<Object> files =
        Stream.of(
            "--portfolio",
            folder.resolve("book.csv"),
            "--prices",
            prices,
            "--market",
            prices.resolve("IDX.csv"));
    return Run.of(
        Stream.of(Stream.of("risk"), Stream.of(words), files).flatMap(part -> part).toArray());
  }

  /** What a command that succeeded printed. */
  public static JsonNode json(Run run) throws IOException {
    assertThat(run.exitCode()).as(run.err()).isZero();
    return new ObjectMapper().readTree(run.out());
  }

  /** The figures that a batch result and an event share. */
  public static JsonNode figures(Object result) throws IOException {
    return ((ObjectNode) new ObjectMapper().readTree(result.toString()))
        .retain(
            "portfolio",
            "valueAtRisk",
            "expectedShortfall",
            "value",
            "grossValue",
            "risk",
            "positions",
            "whatIf",
            "market",
            "stale",
            "seed");
  }
}
