package io.jumpwatch.topology;

import static io.jumpwatch.testing.Factors.close;
import static io.jumpwatch.testing.Factors.on;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.schemas.factor.FactorJson;
import io.jumpwatch.schemas.factor.FactorUpdate;
import io.jumpwatch.testing.Factors;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShockTopologyTest {
  private static final List<FactorUpdate> UPDATES = Factors.days(30);
  private static final int CUT = 4 * 25;
  private static final List<FactorUpdate> BEFORE = UPDATES.subList(0, CUT);
  private static final List<FactorUpdate> AFTER = UPDATES.subList(CUT, UPDATES.size());
  private static final Path FIXTURE = Path.of("src/test/resources/fixtures/market-store-v1.hex");

  private final Driver driver = new Driver(Factors.SETTINGS);
  private final List<Event> seen = new ArrayList<>();

  @AfterEach
  void stop() {
    driver.close();
  }

  private void send(List<FactorUpdate> updates) {
    updates.forEach(update -> driver.send(update.market(), FactorJson.encode(update)));
  }

  private List<Event> output(EventType type) {
    seen.addAll(driver.events());
    return seen.stream().filter(event -> event.type() == type).toList();
  }

  private List<Event> shocks() {
    return output(EventType.SHOCK_PROBABILITY);
  }

  private List<String> reasons() {
    return output(EventType.REJECT).stream().map(event -> event.text("reason")).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          undecodable        | US   | vix,17
          undecodable        | US   | {"time":"2008-01-26","factor":"vix"}
          undecodable        | US   | {"time":"2008-02-30","factor":"vix","value":17}
          undecodable        | US   | {"time":"2008-01-26T10:00:00","factor":"vix","value":17}
          undecodable        | US   | {"time":"2008-01-26","factor":"vix","value":[17]}
          undecodable        | US   | {"time":"2008-01-26","factor":"vix","value":1,"value":2}
          undecodable        | US   | {"time":"2008-01-26","factor":"vix","value":17,"unit":"bp"}
          undecodable        | US   | {"time":"2008-01-26","factor":"vix","value":17,"warmUp":1}
          tombstone          | US   |
          missing_key        |      | {"time":"2008-01-26","factor":"vix","value":17}
          invalid_market     | ' U' | {"time":"2008-01-26","factor":"vix","value":17}
          key_mismatch       | US   | {"market":"JP","time":"2008-01-26","factor":"vix","value":17}
          unknown_factor     | US   | {"time":"2008-01-26","factor":"gold","value":17}
          non_finite_value   | US   | {"time":"2008-01-26","factor":"earnings","value":NaN}
          non_positive_value | US   | {"time":"2008-01-26","factor":"vix","value":0}
          non_positive_value | US   | {"time":"2008-01-26","factor":"index","value":-1}
          vix_as_fraction    | US   | {"time":"2008-01-26","factor":"vix","value":0.17}
          yield_as_fraction  | US   | {"time":"2008-01-26","factor":"bond_yield","value":0.042}
          yield_as_fraction  | NEW  | {"time":"2008-01-26","factor":"bond_yield","value":0.042}
          out_of_range       | US   | {"time":"2008-01-26","factor":"bond_yield","value":420}
          late               | US   | {"time":"2008-01-24","factor":"vix","value":17}
          late               | US   | {"time":"2008-01-26","asOf":0,"factor":"vix","value":17}
          future_stamp       | US   | {"time":"2026-01-04","factor":"vix","value":17}
          future_stamp       | US   | {"time":0,"asOf":"2008-01-26","factor":"vix","value":17}
          """)
  void aBadRecordIsRejectedAndDisturbsNothing(String reason, String key, String json)
      throws Exception {
    send(BEFORE);
    driver.send(key, json == null ? null : json.getBytes(UTF_8));
    send(AFTER);
    assertThat(reasons()).containsExactly(reason);
    assertThat(output(EventType.REJECT).get(0).text("topic")).isEqualTo("t.factors");
    assertThat(shocks()).isEqualTo(Factors.events(UPDATES));
  }

  @ParameterizedTest
  @ValueSource(strings = {"index", "vix", "bond_yield", "earnings"})
  void aStampYearsAheadIsUndoneByTheNextUpdate(String factor) throws Exception {
    send(BEFORE);
    send(List.of(on(3_000, factor, 40)));
    send(AFTER);
    List<Event> events = new ArrayList<>(shocks());
    events.remove(CUT);
    assertThat(events).isEqualTo(Factors.events(UPDATES));
    assertThat(reasons()).containsExactly("future_stamp");
    assertThat(output(EventType.REJECT).get(0).number("offset")).isEqualTo(CUT);
  }

  @Test
  void aStampDaysAheadIsUndoneByTwoLateUpdates() {
    send(List.of(on(0, "vix", 20), on(5, "vix", 21), on(1, "vix", 22), on(2, "vix", 23)));
    assertThat(reasons()).containsExactly("late", "future_stamp");
    assertThat(shocks().get(2).time()).hasToString("2008-01-03T21:00:00Z");
  }

  @Test
  void anotherFactorsOlderFirstValueIsNoEvidenceOfAStray() {
    send(List.of(on(200, "vix", 20), on(0, "earnings", 50)));
    assertThat(reasons()).isEmpty();
    assertThat(shocks().get(1).fields()).containsEntry("stale", List.of("earnings"));
  }

  @Test
  void yieldsNearZeroPassOnceVouchedForOrReachedByDegrees() {
    send(List.of(new FactorUpdate("JP", close(0), "bond_yield", 0.04, close(0), true, false)));
    for (double value : new double[] {0.05, 4.2, 0.06, 0, -0.1, 0.02}) {
      send(List.of(new FactorUpdate("JP", close(1), "bond_yield", value)));
    }
    send(List.of(on(0, "bond_yield", 0.35), on(1, "bond_yield", 0.2)));
    assertThat(reasons()).isEmpty();
    assertThat(shocks()).hasSize(9);
  }

  @Test
  void marketsPastTheLimitAreRejectedAndTheOthersGoOn() {
    for (int i = 0; i <= ShockProcessor.MAX_MARKETS; i++) {
      send(List.of(new FactorUpdate("M" + i, close(0), "vix", 20).asWarmUp()));
    }
    send(List.of(new FactorUpdate("M0", close(1), "vix", 20)));
    assertThat(reasons()).containsExactly("too_many_markets");
    assertThat(shocks()).hasSize(1);
  }

  @Test
  void timeMayBeADateAnOffsetStampOrAnEpochNumber() {
    for (String time : List.of("\"2008-01-01\"", "\"2008-01-01T16:00-05:00\"", "1199221200000")) {
      driver.send(
          "US", ("{\"factor\":\"vix\",\"value\":\"17\",\"time\":" + time + "}").getBytes(UTF_8));
    }
    assertThat(shocks())
        .hasSize(3)
        .extracting(Event::time)
        .containsOnly(Instant.parse("2008-01-01T21:00:00Z"));
  }

  @Test
  void recordsAndRealOutputFitTheirSchemas() {
    FactorUpdate full = new FactorUpdate("JP", close(1), "bond_yield", 0.1, close(0), true, true);
    String record = new String(FactorJson.encode(full), UTF_8);
    assertThat(EventSchemaTest.schema("factor").validate(record, InputFormat.JSON)).isEmpty();
    send(UPDATES);
    send(List.of(on(50, "earnings", -1)));
    var schema = EventSchemaTest.schema("shock_probability");
    assertThat(shocks()).hasSize(UPDATES.size() + 1);
    for (Event event : shocks()) {
      assertThat(schema.validate(event.toString(), InputFormat.JSON)).isEmpty();
      assertThat(event.fields().keySet()).allMatch(schema.getSchemaNode().get("properties")::has);
    }
    String broken = shocks().get(0).toString().replace("\"stress\"", "\"strain\"");
    assertThat(schema.validate(broken, InputFormat.JSON)).isNotEmpty();
  }

  @Test
  void aVersionOneStoreCarriesOn() throws Exception {
    driver.restore(Files.readAllLines(FIXTURE));
    send(AFTER);
    assertThat(shocks()).isEqualTo(Factors.events(UPDATES).subList(CUT, UPDATES.size()));
  }

  @Test
  void aLaterFormatStopsTheService() throws Exception {
    driver.restore(List.of("5553 02"));
    assertThatThrownBy(() -> send(AFTER)).hasStackTraceContaining("has format 2");
  }
}
