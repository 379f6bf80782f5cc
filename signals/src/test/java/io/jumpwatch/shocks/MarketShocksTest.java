package io.jumpwatch.shocks;

import static io.jumpwatch.testing.Factors.close;
import static io.jumpwatch.testing.Factors.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.factor.FactorUpdate;
import io.jumpwatch.testing.Factors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MarketShocksTest {
  private static final double ROUNDING = 1e-12;
  private static final List<FactorUpdate> DEAR =
      List.of(
          on(0, "earnings", 50), on(0, "bond_yield", 5), on(0, "index", 1_500), on(0, "vix", 25));

  private static Event last(List<FactorUpdate> first, FactorUpdate... more) throws Exception {
    List<FactorUpdate> updates = new ArrayList<>(first);
    updates.addAll(List.of(more));
    return Factors.events(updates).get(updates.size() - 1);
  }

  private static Double figure(Event event, String object, String name) {
    return (Double) ((Map<?, ?>) event.fields().get(object)).get(name);
  }

  @Test
  void figuresAreThoseWorkedOnPaper() throws Exception {
    Event event = last(DEAR);
    // 5% over 50/1500 is 1.5, above the mean; the stress 1.25 equals the Weibull scale.
    assertThat(figure(event, "factors", "yieldRatio")).isCloseTo(1.5, within(ROUNDING));
    assertThat(figure(event, "down", "stress")).isCloseTo(1.25, within(ROUNDING));
    assertThat(figure(event, "down", "intensity")).isCloseTo(20 / 1.25, within(ROUNDING));
    assertThat(figure(event, "up", "stress")).isEqualTo(1);
    assertThat(event.id()).isEqualTo("shock_probability/US/2008-01-01T21:00:00Z/vix/0");
  }

  @Test
  void missingStaleAndNegativeFactorsAreNamed() throws Exception {
    Event event = last(List.of(on(0, "bond_yield", 4), on(0, "earnings", -3), on(11, "vix", 20)));
    assertThat(event.fields())
        .containsEntry("missing", List.of("index"))
        .containsEntry("stale", List.of("bond_yield"))
        .containsEntry(
            "ratioUnavailable",
            List.of("missing_index", "stale_bond_yield", "non_positive_earnings"));
    assertThat(figure(event, "factors", "bond_yield")).isNull();
    assertThat(figure(event, "down", "stress")).isNull();
    assertThat(figure(event, "down", "probability")).isStrictlyBetween(0.0, 1.0);
  }

  @Test
  void aValueAgesFromItsOwnDateWhileTheEventFollowsTime() throws Exception {
    Event event =
        last(List.of(), new FactorUpdate("US", close(9), "vix", 20, close(1), false, false));
    assertThat(event.time()).hasToString("2008-01-10T21:00:00Z");
    assertThat(event.fields()).containsEntry("stale", List.of("vix"));
    assertThat(figure(event, "down", "probability")).isNull();
  }

  @Test
  void idsDifferAndNoEventDependsOnWhatWasWarmUp() throws Exception {
    List<FactorUpdate> updates = Factors.days(30);
    updates.add(on(29, "index", 1_390));
    List<Event> all = Factors.events(updates);
    assertThat(all).extracting(Event::id).doesNotHaveDuplicates();
    updates.subList(0, updates.size() - 1).replaceAll(FactorUpdate::asWarmUp);
    assertThat(Factors.events(updates)).containsExactly(all.get(all.size() - 1));
  }
}
