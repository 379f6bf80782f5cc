package io.jumpwatch.bench.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.config.Settings;
import io.jumpwatch.schemas.tick.TickWriter;
import io.jumpwatch.service.JumpService;
import io.jumpwatch.service.ServiceInputs;
import io.jumpwatch.service.ServiceOptions;
import io.jumpwatch.web.HttpAccess;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;

/** A firm's own nested JSON, with fields that no mapping reads, and the service that maps it. */
final class DeskSource implements TickWriter {
  private static final String SETTINGS =
      """
  [sources.desk]
  topic = "%s"
  where = { "/kind" = "trade" }
  symbol = "/ins/ric"
  time = "/at"
  price = "/body/px"
  size = "/body/qty"
  """;

  static AutoCloseable start(Cluster cluster, ServiceOptions options, String topic)
      throws IOException, InterruptedException {
    Settings settings = Settings.parse("bench", SETTINGS.formatted(topic), Map.of());
    return JumpService.start(
        cluster,
        settings::forSymbol,
        options,
        HttpAccess.LOOPBACK,
        null,
        ServiceInputs.of(settings, Path.of("")));
  }

  @Override
  public byte[] tick(String symbol, long timeNanos, double price, double size) {
    return ("{\"kind\":\"trade\",\"ins\":{\"ric\":\""
            + symbol
            + "\",\"mic\":\"XNYS\"},\"at\":\""
            + Instant.ofEpochSecond(0, timeNanos)
            + "\",\"body\":{\"px\":"
            + price
            + ",\"qty\":"
            + size
            + "}}")
        .getBytes(UTF_8);
  }

  @Override
  public byte[] heartbeat(String symbol, long timeNanos) {
    throw new UnsupportedOperationException("a source has only ticks");
  }

  @Override
  public byte[] endOfInput(String symbol) {
    throw new UnsupportedOperationException("a source has only ticks");
  }
}
