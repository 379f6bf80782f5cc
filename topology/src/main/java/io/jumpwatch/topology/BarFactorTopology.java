package io.jumpwatch.topology;

import io.jumpwatch.cluster.Topics;
import io.jumpwatch.kernels.stress.Factor;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventJson;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.schemas.factor.FactorJson;
import io.jumpwatch.schemas.factor.FactorUpdate;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.state.Stores;

/**
 * Bars in, factors out. It is an application of its own, so the detector's tasks keep their ids.
 */
public final class BarFactorTopology {
  /** The store of bars that wait for their market's other symbol. */
  public static final String STORE = "waiting";

  private static final long DAY_NANOS = Duration.ofDays(1).toNanos();

  private BarFactorTopology() {}

  /** A topology that reads the measures topic and writes the factors topic. */
  public static Topology build(Topics topics, List<MarketSymbols> markets) {
    Set<String> symbols =
        markets.stream()
            .flatMap(each -> Stream.of(each.index(), each.vix()))
            .collect(Collectors.toSet());
    StreamsBuilder builder = new StreamsBuilder();
    builder.addStateStore(
        Stores.keyValueStoreBuilder(
            Stores.inMemoryKeyValueStore(STORE), Serdes.String(), Serdes.ByteArray()));
    builder.stream(
            topics.of(EventType.BAR),
            Consumed.with(Serdes.String(), Serdes.ByteArray())
                .withTimestampExtractor(Stage.ARRIVAL)
                .withOffsetResetPolicy(AutoOffsetReset.earliest()))
        .filter((symbol, event) -> event != null && symbols.contains(symbol))
        .flatMap((symbol, event) -> updates(markets, symbol, event))
        .repartition(
            Repartitioned.with(Serdes.String(), Serdes.ByteArray())
                .withName("bars")
                .withNumberOfPartitions(1))
        .process(BarMerge::new, STORE)
        .to(topics.factors(), Produced.with(Serdes.String(), Serdes.ByteArray()));
    return builder.build();
  }

  private static List<KeyValue<String, byte[]>> updates(
      List<MarketSymbols> markets, String symbol, byte[] json) {
    Event bar;
    try {
      bar = EventJson.decode(json);
    } catch (IllegalArgumentException e) {
      // Not the service's own record, and so no bar.
      return List.of();
    }
    Double price = bar.number("price");
    if (bar.type() != EventType.BAR || price == null) {
      return List.of();
    }
    long end = Instant.EPOCH.until(bar.time(), ChronoUnit.NANOS);
    // The bar that ends at midnight is the close of the day before.
    long asOf = end % DAY_NANOS == 0 ? end - 1 : end;
    List<KeyValue<String, byte[]>> updates = new ArrayList<>();
    for (MarketSymbols market : markets) {
      if (symbol.equals(market.index()) || symbol.equals(market.vix())) {
        Factor factor = symbol.equals(market.vix()) ? Factor.VIX : Factor.INDEX;
        updates.add(
            KeyValue.pair(
                market.market(),
                FactorJson.encode(
                    new FactorUpdate(
                        market.market(), end, factor.code(), price, asOf, false, false))));
      }
    }
    return updates;
  }
}
