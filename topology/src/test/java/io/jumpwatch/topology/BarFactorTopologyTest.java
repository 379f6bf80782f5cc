package io.jumpwatch.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.cluster.Topics;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventJson;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.schemas.factor.FactorJson;
import io.jumpwatch.schemas.factor.FactorUpdate;
import io.jumpwatch.testing.Factors;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BarFactorTopologyTest {
  private static final Topics TOPICS = new Topics("t.");
  private static final Instant START = Instant.parse("2024-01-05T23:50:00Z");

  /** Each symbol has holes, and the two overlap at midnight. */
  private static final List<Integer> INDEX = List.of(1, 2, 3, 7, 8, 10, 11, 12, 14);

  private static final List<Integer> VIX = List.of(2, 4, 5, 8, 9, 10, 13);

  private static List<FactorUpdate> run(long seed) throws Exception {
    Properties properties = new Properties();
    properties.put(StreamsConfig.APPLICATION_ID_CONFIG, "bars");
    try (var driver =
        new TopologyTestDriver(
            BarFactorTopology.build(TOPICS, List.of(new MarketSymbols("US", "SPX", "VIX"))),
            properties)) {
      var bars =
          driver.createInputTopic("t.measures", new StringSerializer(), new ByteArraySerializer());
      bars.pipeInput("SPX", "not an event".getBytes(UTF_8));
      Iterator<Integer> index = INDEX.iterator();
      Iterator<Integer> vix = VIX.iterator();
      Random random = new Random(seed);
      while (index.hasNext() || vix.hasNext()) {
        boolean isIndex = !vix.hasNext() || index.hasNext() && random.nextInt(4) < seed % 5;
        int minute = (isIndex ? index : vix).next();
        for (String symbol : List.of(isIndex ? "SPX" : "VIX", "OTHER")) {
          for (EventType type : List.of(EventType.BAR, EventType.DAILY_SUMMARY)) {
            bars.pipeInput(
                symbol,
                EventJson.encode(
                    Event.builder(type, "id", START.plusSeconds(60L * minute))
                        .number("price", minute)
                        .build()));
          }
        }
      }
      List<FactorUpdate> updates = new ArrayList<>();
      for (var record :
          driver
              .createOutputTopic(
                  "t.factors", new ByteArrayDeserializer(), new ByteArrayDeserializer())
              .readKeyValuesToList()) {
        updates.add(FactorJson.decode(record.key, record.value));
      }
      return updates;
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2, 3, 4, 7})
  void factorsComeInTimeOrderWhicheverSymbolRunsAhead(long seed) throws Exception {
    List<FactorUpdate> updates = run(seed);
    // The last index bar waits, since a VIX bar of its time may yet come.
    assertThat(
            updates.stream()
                .map(each -> each.factor().charAt(0) + "" + (int) each.value())
                .collect(Collectors.joining(" ")))
        .isEqualTo("i1 v2 i2 i3 v4 v5 i7 v8 i8 v9 v10 i10 i11 i12 v13");
    assertThat(Instant.ofEpochSecond(0, updates.get(11).asOfNanos()))
        .hasToString("2024-01-05T23:59:59.999999999Z");
    assertThat(Factors.events(updates)).hasSameSizeAs(updates);
  }
}
