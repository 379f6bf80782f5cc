package io.jumpwatch.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jumpwatch.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The sample book as the files that the commands read. */
public final class BookFiles extends SampleBook {
  private final Path folder;

  public BookFiles(Path folder) {
    this.folder = folder;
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
}
