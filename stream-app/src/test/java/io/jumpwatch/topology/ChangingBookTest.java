package io.jumpwatch.topology;

import static io.jumpwatch.testing.BookFiles.DATES;
import static io.jumpwatch.testing.BookFiles.MODEL;
import static io.jumpwatch.testing.BookFiles.MODEL_DAY;
import static io.jumpwatch.testing.BookFiles.SYMBOLS;
import static io.jumpwatch.testing.BookFiles.figures;
import static io.jumpwatch.testing.BookFiles.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.InputFormat;
import io.jumpwatch.batch.bookrisk.RiskModelFile;
import io.jumpwatch.cli.Run;
import io.jumpwatch.feed.books.BookFile;
import io.jumpwatch.feed.text.TextOptions;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.liverisk.Close;
import io.jumpwatch.liverisk.Limit;
import io.jumpwatch.liverisk.LiveSettings;
import io.jumpwatch.liverisk.ServedBook;
import io.jumpwatch.liverisk.Split;
import io.jumpwatch.portfolio.Ledger;
import io.jumpwatch.portfolio.Portfolio;
import io.jumpwatch.portfolio.SavedModel;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventJson;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.schemas.position.PositionFault;
import io.jumpwatch.schemas.position.PositionUpdate;
import io.jumpwatch.service.ModelWatch;
import io.jumpwatch.testing.BookFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Positions, splits and new models, with a restart from the store before every step. */
class ChangingBookTest {
  @TempDir Path folder;
  private final InMemoryKeyValueStore records = new InMemoryKeyValueStore("book");
  private final BookStore store = new BookStore(records, "book");
  private BookFiles files;
  private ServedBook served;

  @BeforeEach
  void start() throws IOException {
    files = new BookFiles(folder);
    served = new ServedBook(files.live());
  }

  private OpenBook book() {
    return new OpenBook(
        served, store, new BookStore(records), symbol -> DetectorSettings.defaults(), 0);
  }

  private static long noon(int day) {
    return DATES.get(MODEL_DAY + day).toEpochDay() * 86_400 + 43_200;
  }

  private void hold(long second, String symbol, double quantity) throws PositionFault {
    book().accept(new PositionUpdate(TimeUnit.SECONDS.toNanos(second), symbol, quantity), 0);
  }

  private void bar(int day, String symbol, double price) {
    Close close = new Close(symbol, noon(day), DATES.get(MODEL_DAY + day), price, price);
    book().accept(close, 0);
    new BookStore(records).latest(close);
  }

  /** One bar of each symbol, with the first one's price divided by {@code ratio}. */
  private void bars(int day, double ratio) {
    for (int i = 0; i < SYMBOLS.size(); i++) {
      bar(day, SYMBOLS.get(i), files.closes[i][MODEL_DAY + day] / (i == 0 ? ratio : 1));
    }
  }

  private List<Event> step() {
    OpenBook book = book();
    book.refreshModel(0);
    List<Event> events = book.step(5_000, true, ForkJoinPool.commonPool());
    for (Event event : events) {
      assertThat(
              EventSchemaTest.schema(event.type().code())
                  .validate(event.toString(), InputFormat.JSON))
          .isEmpty();
      assertThat(EventJson.decode(EventJson.encode(event))).isEqualTo(event);
    }
    return events;
  }

  private JsonNode batch(int day, String rows) throws IOException {
    files.book("symbol,quantity\n" + rows.replace(' ', '\n'));
    return figures(json(files.risk("--risk-model", MODEL, "--to", DATES.get(MODEL_DAY + day))));
  }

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
  void aSplitChangesNoFigureBeforeOrAfterThePositionIsRestated() throws Exception {
    bars(1, 1);
    step();
    for (int day = 2; day <= 3; day++) {
      bars(day, 4);
      Event event = step().get(0);
      JsonNode unsplit = batch(day, "AAA,1000 BBB,-300 C.C,400");
      unsplit
          .get("positions")
          .forEach(
              share -> {
                if (share.get("symbol").asText().equals("AAA")) {
                  ((ObjectNode) share).put("price", share.get("price").asDouble() / 4);
                }
              });
      assertThat(figures(event)).isEqualTo(unsplit);
      assertThat(event.toString())
          .contains("{\"symbol\":\"AAA\",\"splitRatio\":4.0")
          .doesNotContain("leapt");
      hold(noon(2) + 1, "AAA", 4_000);
    }
  }

  @Test
  void theBookFindsTheSplitThatTheGapMarksAndTakesAFallWithinTheDayAsReal() throws Exception {
    double price = files.closes[0][MODEL_DAY];
    long[] seconds = {noon(1), noon(1) + 60, noon(2) - 30, noon(2), noon(2) + 60};
    double[] prices = {price, price, 0.101 * price, 0.12 * price, 0.06 * price};
    StringBuilder ticks = new StringBuilder("time,price\n");
    for (int i = 0; i < seconds.length; i++) {
      ticks.append(Instant.ofEpochSecond(seconds[i])).append(',').append(prices[i]).append('\n');
    }
    List<Event> detected =
        Run.of("detect", Files.writeString(folder.resolve("AAA.csv"), ticks), "--events=bar,gap")
            .events();
    detected.stream()
        .filter(event -> event.type() == EventType.BAR)
        .forEach(bar -> book().accept(Close.of(bar, symbol -> DetectorSettings.defaults()), 0));

    assertThat(detected)
        .filteredOn(event -> event.type() == EventType.GAP)
        .extracting(gap -> gap.number("splitRatio"))
        .containsExactly(10.0);
    assertThat(store.load().splits()).extracting(Split::ratio).containsExactly(10.0);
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
      book.accept(new PositionUpdate(0, "S" + i, 1), 0);
    }

    assertThatThrownBy(() -> hold(1, "MORE", 1)).hasMessageContaining("2,000 open positions");
    hold(1, "S3", 0);
    hold(1, "MORE", 1);
  }
}
