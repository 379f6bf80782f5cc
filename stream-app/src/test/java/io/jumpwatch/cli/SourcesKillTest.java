package io.jumpwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.StringValue;
import com.google.protobuf.Timestamp;
import com.sun.net.httpserver.HttpServer;
import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.service.TestBroker;
import io.jumpwatch.service.watch.Subscription;
import io.jumpwatch.testing.Market;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * One service reads JSON, Avro and Protobuf through a kill and a registry's outage, against {@code
 * detect}.
 */
@Tag("integration")
class SourcesKillTest {
  private static final String INSTRUMENT =
      "{\"type\":\"record\",\"name\":\"Ins\",\"fields\":[{\"name\":\"ric\",\"type\":\"string\"}]}";
  private static final String AVRO =
      """
  {"type":"record","name":"Print","fields":[{"name":"ins","type":"Ins"},
  {"name":"at","type":{"type":"long","logicalType":"timestamp-millis"}},{"name":"px","type":["null","double"]}]}""";
  private static final String PROTO =
      """
  syntax = "proto3"; import "ins.proto"; import "google/protobuf/timestamp.proto";
  message Other {} message Print { Ins ins = 1; google.protobuf.Timestamp at = 2; double px = 3; }""";
  private static final String SETTINGS =
      """
  topic-prefix = "src."
  window = 60
  [kafka]
  "session.timeout.ms" = 6000
  [markets.US]
  index = "json"
  vix = "avro"
  """;
  private static final String SOURCE =
      "[sources.%s]\ntopic='md.%<s'\nformat='%<s'\nsymbol='/ins/ric'\ntime='/at'\nprice='/px'\n";
  private static final String JSON = "{\"ins\":{\"ric\":\"%s\"},\"at\":%d,\"px\":%s}";
  private static final List<String> FORMATS = List.of("json", "avro", "protobuf");

  private final List<Event> seen = new ArrayList<>();
  private volatile int outage;
  @TempDir Path folder;

  @Test
  void sourcesEqualDetect() throws Exception {
    Cluster cluster = TestBroker.cluster("src.");
    cluster.createTopics(2);
    List<Market.Tick> ticks = Market.ticks(FORMATS.toArray(String[]::new));
    HttpServer registry = registry();
    Path config = settings(cluster, registry);
    // A topic has no end of input to close the last bar.
    Instant cut = Instant.ofEpochSecond(0, ticks.get(ticks.size() - 1).time()).minusSeconds(120);
    Predicate<Event> compared =
        event ->
            event.symbol() != null
                && event.type() != EventType.REJECT
                && event.time().isBefore(cut);
    List<Event> expected = detect(ticks, config).stream().filter(compared).toList();
    assertThat(expected).anyMatch(event -> event.type() == EventType.JUMP);

    Forked service = serve(cluster, config);
    try (var producer =
            new KafkaProducer<>(
                cluster.clientProperties(Map.of()),
                new ByteArraySerializer(),
                new ByteArraySerializer());
        var events =
            new Subscription(
                cluster,
                EnumSet.complementOf(EnumSet.of(EventType.PORTFOLIO_RISK, EventType.LIMIT_BREACH)),
                Set.of(),
                true)) {
      send(producer, ticks.subList(0, 3_000));
      await(
          events,
          service,
          () ->
              FORMATS.stream()
                  .allMatch(
                      format -> seen.stream().anyMatch(event -> format.equals(event.symbol()))));
      send(producer, ticks.subList(3_000, 5_000));
      service.process().destroyForcibly().waitFor();

      outage = 503;
      service = serve(cluster, config);
      send(producer, ticks.subList(5_000, ticks.size()));
      sendMisfits(producer, ticks);
      await(
          events,
          service,
          () ->
              seen.stream()
                  .anyMatch(event -> "json".equals(event.symbol()) && event.time().isAfter(cut)));
      service.awaitLog("is held, and nothing is lost: the registry answered 503");
      assertThat(seen)
          .filteredOn(compared)
          .filteredOn(event -> "avro".equals(event.symbol()))
          .hasSizeLessThan(expected.size() / 4);
      outage = 0;
      long bars =
          expected.stream()
              .filter(event -> event.type() == EventType.BAR && "json".equals(event.symbol()))
              .count();
      await(
          events,
          service,
          () ->
              seen.stream().filter(compared).count() >= expected.size()
                  && ofType(EventType.REJECT).size() >= 3
                  && ofType(EventType.SHOCK_PROBABILITY).size() >= 2 * bars);
    } finally {
      service.process().destroyForcibly().waitFor();
      registry.stop(0);
    }
    assertThat(Market.inKafkaOrder(seen.stream().filter(compared).toList()))
        .isEqualTo(Market.inKafkaOrder(expected));
    checkRejectsAndShocks();
    assertThat(service.log()).content().doesNotContain("s3cret");
  }

  private Path settings(Cluster cluster, HttpServer registry) throws Exception {
    StringBuilder settings = new StringBuilder(SETTINGS);
    for (String format : FORMATS) {
      cluster.createInputTopic("md." + format);
      settings
          .append(SOURCE.formatted(format))
          .append(
              "registry='http://127.0.0.1:%d'\nregistry-user='u'\nregistry-password='${env:PASS}'\n"
                  .formatted(registry.getAddress().getPort()));
    }
    return Files.writeString(folder.resolve("j.toml"), settings);
  }

  private void checkRejectsAndShocks() {
    assertThat(ofType(EventType.REJECT))
        .extracting(event -> event.text("topic") + " " + event.text("detail"))
        .hasSize(3)
        .contains(
            "md.avro the registry has no schema id 99",
            "md.json price: the value at /px is missing")
        .anyMatch(text -> text.contains("[sources]"));
    assertThat(ofType(EventType.SHOCK_PROBABILITY))
        .extracting(Event::id)
        .doesNotHaveDuplicates()
        .allMatch(id -> id.endsWith("/0"));
    assertThat(ofType(EventType.SHOCK_PROBABILITY)).extracting(Event::time).isSorted();
  }

  private static void sendMisfits(KafkaProducer<byte[], byte[]> producer, List<Market.Tick> ticks)
      throws IOException {
    producer.send(new ProducerRecord<>("md.avro", 0, null, new byte[] {0, 0, 0, 0, 99, 1}));
    producer.send(
        new ProducerRecord<>(
            "md.json", 0, null, JSON.formatted("json", 1, "null").getBytes(UTF_8)));
    producer.send(new ProducerRecord<>("src.ticks", new byte[] {'A'}, avro(ticks.get(0))));
  }

  private List<Event> detect(List<Market.Tick> ticks, Path config) throws IOException {
    Path dump =
        Files.write(
            folder.resolve("dump.jsonl"), ticks.stream().map(SourcesKillTest::json).toList());
    return Run.of("detect", dump, "--config", config, "--source=json", "--events=all").events();
  }

  private List<Event> ofType(EventType type) {
    return seen.stream().filter(event -> event.type() == type).toList();
  }

  private Forked serve(Cluster cluster, Path config) throws IOException {
    return Forked.java(
        folder,
        Map.of("PASS", "s3cret"),
        List.of(),
        "serve",
        "--config=" + config,
        "--bootstrap-server=" + cluster.bootstrapServers(),
        "--http-port=0",
        "--data-dir=" + folder.resolve("data"));
  }

  private void await(Subscription events, Forked service, BooleanSupplier condition)
      throws Exception {
    long deadline = System.nanoTime() + Duration.ofMinutes(2).toNanos();
    while (!condition.getAsBoolean()
        && service.process().isAlive()
        && System.nanoTime() < deadline) {
      seen.addAll(events.poll(Duration.ofMillis(100)));
    }
    assertThat(condition.getAsBoolean())
        .as(
            "%s%n%s",
            ofType(EventType.REJECT).stream().limit(5).toList(), Files.readString(service.log()))
        .isTrue();
  }

  private static void send(KafkaProducer<byte[], byte[]> producer, List<Market.Tick> ticks)
      throws IOException {
    for (Market.Tick tick : ticks) {
      byte[] value =
          switch (tick.symbol()) {
            case "json" -> json(tick).getBytes(UTF_8);
            case "avro" -> avro(tick);
            default -> protobuf(tick);
          };
      producer.send(new ProducerRecord<>("md." + tick.symbol(), 0, null, value));
    }
    producer.flush();
  }

  private static String json(Market.Tick tick) {
    return JSON.formatted(tick.symbol(), tick.time(), tick.price());
  }

  private static byte[] avro(Market.Tick tick) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(new byte[] {0, 0, 0, 0, 1});
    var out = EncoderFactory.get().directBinaryEncoder(bytes, null);
    out.writeString(tick.symbol());
    out.writeLong(tick.time() / 1_000_000);
    out.writeIndex(1);
    out.writeDouble(tick.price());
    return bytes.toByteArray();
  }

  private static byte[] protobuf(Market.Tick tick) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(new byte[] {0, 0, 0, 0, 2, 2, 2});
    CodedOutputStream out = CodedOutputStream.newInstance(bytes);
    out.writeMessage(1, StringValue.of(tick.symbol()));
    out.writeMessage(2, Timestamp.newBuilder().setSeconds(tick.time() / Market.SECOND).build());
    out.writeDouble(3, tick.price());
    out.flush();
    return bytes.toByteArray();
  }

  private HttpServer registry() throws IOException {
    Map<String, Map<String, ?>> pages =
        Map.of(
            "/schemas/ids/1",
                Map.of(
                    "schema",
                    AVRO,
                    "references",
                    List.of(Map.of("name", "Ins", "subject", "ins", "version", 1))),
            "/subjects/ins/versions/1", Map.of("schema", INSTRUMENT),
            "/schemas/ids/2",
                Map.of(
                    "schema",
                    PROTO,
                    "schemaType",
                    "PROTOBUF",
                    "references",
                    List.of(Map.of("name", "ins.proto", "subject", "md/ins", "version", 3))),
            "/subjects/md%2Fins/versions/3",
                Map.of("schema", "syntax = \"proto3\"; message Ins { string ric = 1; }"));
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(
        "/",
        exchange -> {
          Map<String, ?> page = pages.get(exchange.getRequestURI().getRawPath());
          boolean known =
              "Basic dTpzM2NyZXQ=".equals(exchange.getRequestHeaders().getFirst("Authorization"));
          int status = outage;
          byte[] body =
              new ObjectMapper()
                  .writeValueAsBytes(page == null ? Map.of("error_code", 40_403) : page);
          exchange.sendResponseHeaders(
              status != 0 ? status : !known ? 401 : page == null ? 404 : 200, body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
    server.start();
    return server;
  }
}
