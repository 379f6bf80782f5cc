package io.jumpwatch.topology;

import static io.jumpwatch.testing.SampleBook.figures;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.liverisk.Limit;
import io.jumpwatch.liverisk.LiveSettings;
import io.jumpwatch.liverisk.ServedBook;
import io.jumpwatch.portfolio.Portfolio;
import io.jumpwatch.portfolio.SavedModel;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.schemas.position.PositionRecord;
import io.jumpwatch.schemas.position.PositionUpdate;
import io.jumpwatch.testing.SampleBook;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Positions that change. */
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
    LiveSettings usual = sample.live(new Limit(Limit.Measure.VALUE_AT_RISK, 1));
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
    SavedModel saved = SampleBook.model(2);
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
                SampleBook.model(1).in("USD"),
                List.of(),
                Duration.ofMinutes(1)));
    bars(3, 1);
    assertThat(step().get(0).toString()).contains("the figures leave out AAA");
  }

  @Test
  void termsThatContradictTheFileOrEachOtherAreRejected() throws Exception {
    Portfolio filed =
        new Portfolio("book", List.of(new Portfolio.Position("AAA", 1, 0, 50, "USD")));
    served =
        new ServedBook(
            new LiveSettings(filed, sample.live().model(), List.of(), Duration.ofMinutes(1)));

    send(noon(1), "AAA", "'quantity':2,'multiplier':50,'currency':'USD'");
    assertThatThrownBy(() -> send(noon(1), "AAA", "'quantity':2,'multiplier':1"))
        .hasMessageContaining("the multiplier 50");
    assertThatThrownBy(() -> send(noon(1), "AAA", "'quantity':2,'currency':'EUR'"))
        .hasMessageContaining("the currency USD");
    assertThatThrownBy(() -> send(noon(1), "BBB", "'quantity':2,'currency':'EUR'"))
        .hasMessageContaining("a book has one currency");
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
