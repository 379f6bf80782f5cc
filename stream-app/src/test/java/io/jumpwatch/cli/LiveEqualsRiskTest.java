package io.jumpwatch.cli;

import static io.jumpwatch.testing.BookFiles.json;
import static io.jumpwatch.testing.SampleBook.DATES;
import static io.jumpwatch.testing.SampleBook.MODEL;
import static io.jumpwatch.testing.SampleBook.MODEL_DAY;
import static io.jumpwatch.testing.SampleBook.SYMBOLS;
import static io.jumpwatch.testing.SampleBook.figures;
import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.batch.bookrisk.RiskModelFile;
import io.jumpwatch.feed.books.BookFile;
import io.jumpwatch.feed.text.TextOptions;
import io.jumpwatch.liverisk.LiveSettings;
import io.jumpwatch.liverisk.ServedBook;
import io.jumpwatch.portfolio.Ledger;
import io.jumpwatch.portfolio.Portfolio;
import io.jumpwatch.portfolio.SavedModel;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.service.ModelWatch;
import io.jumpwatch.testing.BookFiles;
import io.jumpwatch.topology.RestartingBook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A live book with no broker, against the {@code risk} command on files. */
class LiveEqualsRiskTest extends RestartingBook {
  @TempDir Path folder;
  private BookFiles files;

  @BeforeEach
  void useFiles() throws IOException {
    files = new BookFiles(folder);
    files.book();
    sample = files;
  }

  @Test
  void theModelsOwnPricesGiveTheModelsOwnFigures() throws IOException {
    SYMBOLS.forEach(symbol -> bar(1, symbol, files.closes[SYMBOLS.indexOf(symbol)][MODEL_DAY]));
    assertThat(figures(step().get(0)))
        .isEqualTo(
            figures(json(Run.of("risk", "--portfolio", files.book(), "--risk-model", MODEL))));
  }

  @Test
  void theOracleOfTheBooksOwnTestsIsWhatTheCommandPrints() throws IOException {
    files.book("symbol,quantity\nAAA,50\nC.C,-400");
    assertThat(batch(3, "AAA,50 C.C,-400"))
        .isEqualTo(
            figures(json(files.risk("--risk-model", MODEL, "--to", DATES.get(MODEL_DAY + 3)))));
  }

  @Test
  void aNewModelIsTakenUpAndABadOneLeavesTheOldInUse() throws Exception {
    Path file = Files.copy(MODEL, folder.resolve("model.json"));
    ModelWatch watch = new ModelWatch(file, RiskModelFile::read);
    served =
        new ServedBook(
            new LiveSettings(
                files.live().book(), watch.latest(), List.of(), Duration.ofSeconds(1), watch));
    String good = Files.readString(file);
    List<String> bad = List.of(good.substring(0, 999), good.replace("\"BBB\"", "\"OTHER\""));
    for (int day = 1; day <= 2; day++) {
      Files.writeString(file, bad.get(day - 1));
      bars(day, 1);
      Event event = step().get(0);
      assertThat(event.fields().get("warnings").toString())
          .contains("stays in use", day == 1 ? "no whole risk model" : "no prices for BBB");
      assertThat(figures(event)).isEqualTo(batch(day, "AAA,1000 BBB,-300 C.C,400"));
    }

    // The nightly fit has prices adjusted for a split that the book's file does not know of.
    send(noon(3) - 60, "AAA", "'splitRatio':2");
    bars(3, 2);
    step();
    Arrays.setAll(files.closes[0], day -> files.closes[0][day] / 2);
    files.book("symbol,quantity\nAAA,2000\nBBB,-300\nC.C,400");
    json(files.risk("--to", DATES.get(MODEL_DAY + 3), "--scenarios=2000", "-o", file));
    bars(4, 1);
    Event event = step().get(0);

    assertThat(event.text("modelDate")).isEqualTo(DATES.get(MODEL_DAY + 3).toString());
    assertThat(event.toString()).doesNotContain("stays in use");
    assertThat(figures(event))
        .isEqualTo(
            figures(json(files.risk("--risk-model", file, "--to", DATES.get(MODEL_DAY + 4)))));
  }

  @Test
  void aForeignFutureBoughtLaterWaitsForItsRateAndNeitherSplits() throws Exception {
    Path model = MODEL.resolveSibling("risk-model-v2.json");
    SavedModel saved = RiskModelFile.read(model);
    String header = "symbol,quantity,multiplier,currency\n";
    Portfolio filed =
        BookFile.readMixed(files.book(header + "AAA,0,50,EUR"), TextOptions.DETECT, warning -> {});
    served = new ServedBook(new LiveSettings(filed, saved, List.of(), Duration.ofMinutes(1)));
    Ledger atModel = new Ledger(filed, saved);
    double price = atModel.modelPrice(0) / 2;
    double rate = atModel.modelPrice(1) / 2;
    hold(noon(1), "AAA", 3);
    bar(1, "AAA", price);
    bar(1, "IDX", files.closes[3][MODEL_DAY + 1]);
    assertThat(step()).isEmpty();
    bar(1, "EURUSD", rate);
    Event event = step().get(0);

    assertThat(event.number("value")).isEqualTo(150 * price * rate);
    String closes =
        "date,IDX,AAA,EURUSD\n%s,%s,%s,%s\n%s,%s,%s,%s\n"
            .formatted(
                DATES.get(MODEL_DAY),
                atModel.modelPrice(2),
                2 * price,
                2 * rate,
                DATES.get(MODEL_DAY + 1),
                files.closes[3][MODEL_DAY + 1],
                price,
                rate);
    Run batch =
        Run.of(
            "risk",
            "--portfolio",
            files.book(header + "AAA,3,50,EUR"),
            "--risk-model",
            model,
            "--market=IDX",
            "--prices",
            Files.writeString(folder.resolve("wide.csv"), closes));
    assertThat(figures(event)).isEqualTo(figures(json(batch)));
  }
}
