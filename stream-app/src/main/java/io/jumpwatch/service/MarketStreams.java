package io.jumpwatch.service;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.topology.BarFactorTopology;
import io.jumpwatch.topology.MarketSymbols;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The Kafka Streams application that turns bars into factors. */
final class MarketStreams {
  private MarketStreams() {}

  /** Not yet started. */
  static Application create(
      Cluster cluster, Map<String, Object> detector, List<MarketSymbols> markets)
      throws IOException, InterruptedException {
    Map<String, Object> properties = StreamsSettings.beside(detector, "-factors");
    Changelogs.prepare(
        cluster,
        List.of(Changelogs.name(Application.idOf(properties), BarFactorTopology.STORE)),
        properties);
    return Application.of(
        BarFactorTopology.build(cluster.topics(), markets),
        properties,
        Set.of(cluster.topics().of(EventType.BAR)));
  }
}
