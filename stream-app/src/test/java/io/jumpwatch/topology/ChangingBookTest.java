package io.jumpwatch.topology;

import static io.jumpwatch.testing.BookFiles.DATES;
import static io.jumpwatch.testing.BookFiles.MODEL;
import static io.jumpwatch.testing.BookFiles.MODEL_DAY;
import static io.jumpwatch.testing.BookFiles.figures;
import static io.jumpwatch.testing.BookFiles.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.batch.bookrisk.RiskModelFile;
import io.jumpwatch.cli.Run;
import io.jumpwatch.feed.books.BookFile;
import io.jumpwatch.feed.text.TextOptions;
import io.jumpwatch.liverisk.Limit;
import io.jumpwatch.liverisk.LiveSettings;
import io.jumpwatch.liverisk.ServedBook;
import io.jumpwatch.portfolio.Ledger;
import io.jumpwatch.portfolio.Portfolio;
import io.jumpwatch.portfolio.SavedModel;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.schemas.position.PositionRecord;
import io.jumpwatch.schemas.position.PositionUpdate;
import io.jumpwatch.service.ModelWatch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Positions and new models. */
class ChangingBookTest extends RestartingBook {
  @Test
  void positionsSentAheadCountFromTheirOwnTimeAndALateOneRevises() throws Exception {
    hold(noon(2) + 1, "BBB", 0);
    hold(noon(2), "AAA", 7);
    hold(noon(2), "AAA", 50);
    IntStream.rangeClosed(1, 3).forEach(day -> bars(day, 1));

    assertThat(figures(step().get(0))).isEqualTo(batch(1, "AAA,1000 BBB,-300 C.C,400"));
    assertThat(figures(step().get(0))).isEqualTo(batch(2, "AAA,50 BBB,-300 C.C,400"));
    assertThat(figures(step().get(0))).isEqualTo(batch(3, "AAA,50 C.C,400"));
    hold(noon(1), "AAA", 9e9);
    assertThat(step()).as("a later position is in force").isEmpty();
    hold(noon(3) - 1, "BBB", 20);
    Event revised = step().get(0);
    assertThat(revised.id()).endsWith("/1");
    assertThat(figures(revised)).isEqualTo(batch(3, "AAA,50 BBB,20 C.C,400"));
  }

  @Test
  void anEmptyBookIsFilledAndBreachesAndNamesWhatItsModelLacks() throws Exception {
    LiveSettings usual = files.live(new Limit(Limit.Measure.VALUE_AT_RISK, 1));
    served =
        new ServedBook(
            new LiveSettings(
                usual.book().with(List.of()), usual.model(), usual.limits(), usual.patience()));
    bars(1, 1);
    bar(1, "NEW", 2.5);
    assertThat(step())
        .singleElement()
        .extracting(event -> event.number("valueAtRisk"))
        .isEqualTo(0.0);

    hold(noon(2), "C.C", 400);
    hold(noon(2), "NEW", -10);
    hold(noon(2), "UNHEARD", 1);
    bars(2, 1);
    List<Event> events = step();

    assertThat(events)
        .extracting(Event::type)
        .containsExactly(EventType.PORTFOLIO_RISK, EventType.LIMIT_BREACH);
    assertThat(figures(events.get(0))).isEqualTo(batch(2, "C.C,400"));
    assertThat(events.get(0).toString())
        .contains(
            "{\"symbol\":\"NEW\",\"quantity\":-10.0,\"price\":2.5,\"value\":-25.0,",
            "{\"symbol\":\"UNHEARD\",\"quantity\":1.0,\"price\":null,\"value\":null,");
  }

  @Test
  void aShortOnTheTopicIsBookedShort() throws Exception {
    send(noon(1), "AAA", "'quantity':500,'side':'short'");
    bars(1, 1);
    assertThat(figures(step().get(0))).isEqualTo(batch(1, "AAA,-500 BBB,-300 C.C,400"));
  }

  @Test
  void aMultiplierAndACurrencyOnTheTopicStandUntilOthersAreSent() throws Exception {
    SavedModel saved = RiskModelFile.read(MODEL.resolveSibling("risk-model-v2.json"));
    served =
        new ServedBook(
            new LiveSettings(
                new Portfolio("book", List.of()), saved, List.of(), Duration.ofMinutes(1)));
    send(noon(1), "AAA", "'quantity':3,'multiplier':50,'currency':'eur'");
    hold(noon(2), "AAA", 4);
    assertThatThrownBy(() -> send(noon(2), "AAA", "'quantity':9,'currency':'CHF'"))
        .hasFieldOrPropertyWithValue("reason", "no_rate");
    for (int day = 1; day <= 2; day++) {
      bar(day, "AAA", 80);
      bar(day, "IDX", 400);
      bar(day, "EURUSD", 1.25);
      assertThat(step().get(0).number("value")).isEqualTo((2 + day) * 50 * 80 * 1.25);
    }

    // A restart on a model without the rate leaves the position out, and says so.
    served =
        new ServedBook(
            new LiveSettings(
                new Portfolio("book", List.of()),
                RiskModelFile.read(MODEL).in("USD"),
                List.of(),
                Duration.ofMinutes(1)));
    bars(3, 1);
    assertThat(step().get(0).toString()).contains("the figures leave out AAA");
  }

  @Test
  void termsThatContradictTheFileOrEachOtherAreRejected() throws Exception {
    Portfolio filed =
        BookFile.readMixed(
            files.book("symbol,quantity,multiplier,currency\nAAA,1,50,USD"),
            TextOptions.DETECT,
            warning -> {});
    served =
        new ServedBook(
            new LiveSettings(filed, files.live().model(), List.of(), Duration.ofMinutes(1)));

    send(noon(1), "AAA", "'quantity':2,'multiplier':50,'currency':'USD'");
    assertThatThrownBy(() -> send(noon(1), "AAA", "'quantity':2,'multiplier':1"))
        .hasMessageContaining("the multiplier 50");
    assertThatThrownBy(() -> send(noon(1), "AAA", "'quantity':2,'currency':'EUR'"))
        .hasMessageContaining("the currency USD");
    assertThatThrownBy(() -> send(noon(1), "BBB", "'quantity':2,'currency':'EUR'"))
        .hasMessageContaining("a book has one currency");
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

  @Test
  void aPositionPastTheLimitIsRefusedUntilAnotherIsClosed() throws Exception {
    OpenBook book = book();
    for (int i = 3; i < Portfolio.MAX_POSITIONS; i++) {
      book.accept(new PositionRecord(0, "S" + i, new PositionUpdate(0, "S" + i, 1), null), 0);
    }

    assertThatThrownBy(() -> hold(1, "MORE", 1)).hasMessageContaining("2,000 open positions");
    hold(1, "S3", 0);
    hold(1, "MORE", 1);
  }
}
