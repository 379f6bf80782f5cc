package io.jumpwatch.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.schemas.tick.TickWriter;
import io.jumpwatch.service.JumpService;
import io.jumpwatch.service.TestBroker;
import io.jumpwatch.service.replay.TickPublisher;
import io.jumpwatch.testing.Market;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
@Tag("integration")
class ApiTest {
  private static final List<Market.Tick> TICKS = Market.ticks("A", "B");
  private static final List<Event> EVENTS = Market.engineEvents(TICKS);
  private static final HttpClient HTTP = HttpClient.newHttpClient();
  private static JumpService service;

  @BeforeAll
  static void serve() throws Exception {
    Cluster cluster = TestBroker.cluster("api.");
    service = TestBroker.serve(cluster, Market.SETTINGS);
    try (TickPublisher publisher = new TickPublisher(cluster, TickWriter.sbe())) {
      for (Market.Tick tick : TICKS) {
        publisher.tick(tick.symbol(), tick.time(), tick.price(), 1);
      }
      publisher.endOfInput();
    }
    TestBroker.read(cluster, EVENTS.size());
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  private static HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(service.url() + path));
  }

  private static HttpResponse<String> get(String path) throws Exception {
    return HTTP.send(request(path).build(), BodyHandlers.ofString());
  }

  private static JsonNode json(String path) throws Exception {
    return new ObjectMapper().readTree(get(path).body());
  }

  private static List<Event> expected(EventType type) {
    return EVENTS.stream().filter(e -> e.type() == type && "A".equals(e.symbol())).toList();
  }

  /** The id and data lines of the first events, without pings. */
  private static List<String> stream(HttpRequest.Builder request, int events) throws Exception {
    String[] id = {""};
    try (Stream<String> lines = HTTP.send(request.build(), BodyHandlers.ofLines()).body()) {
      return lines
          .peek(line -> id[0] = line.startsWith("id: ") ? line.substring(4) : id[0])
          .filter(line -> line.startsWith("data: {\""))
          .map(line -> id[0] + " " + line.substring(6))
          .limit(events)
          .toList();
    }
  }

  @Test
  void recentEventsAreTheTopicsOwn() throws Exception {
    List<Event> jumps = expected(EventType.JUMP);

    assertThat(json("/api/events?type=jump&symbol=A&limit=2"))
        .isEqualTo(
            new ObjectMapper().readTree(jumps.subList(jumps.size() - 2, jumps.size()).toString()));
  }

  @Test
  void leastMoveAndReturnPeriodNarrowBothRoutes() throws Exception {
    List<Event> jumps = expected(EventType.JUMP);
    ToDoubleFunction<Event> move = e -> Math.abs(e.number("price") / e.number("previousPrice") - 1);
    ToDoubleFunction<Event> days = e -> e.number("returnPeriodDays");
    for (String name : List.of("min-move", "minMove", "min-return-period", "minReturnPeriod")) {
      ToDoubleFunction<Event> figure = name.endsWith("ove") ? move : days;
      double least = jumps.stream().mapToDouble(figure).average().orElseThrow();
      List<Event> kept = jumps.stream().filter(e -> figure.applyAsDouble(e) >= least).toList();
      String query = "?type=jump&symbol=A&" + name + "=" + least;

      assertThat(kept).isNotEmpty().hasSizeLessThan(jumps.size());
      assertThat(json("/api/events" + query))
          .isEqualTo(new ObjectMapper().readTree(kept.toString()));
      assertThat(stream(request("/api/stream" + query + "&after=elsewhere-9"), kept.size()))
          .zipSatisfy(kept, (line, event) -> assertThat(line).endsWith(event.toString()));
    }
  }

  @Test
  void symbolsAndBarsShowTheLatestBars() throws Exception {
    List<Event> bars = expected(EventType.BAR);
    Event last = bars.get(bars.size() - 1);
    long today =
        expected(EventType.JUMP).stream()
            .filter(e -> e.time().toString().startsWith("2024-01-06"))
            .count();

    JsonNode row = json("/api/symbols").get(0);
    assertThat(row.get("price").asDouble()).isEqualTo(last.number("price"));
    assertThat(row.get("jumpsToday").asLong()).isPositive().isEqualTo(today);
    assertThat(row.get("warmingUp").asBoolean()).isFalse();
    JsonNode columns = json("/api/bars?symbol=A");
    assertThat(columns.get("bandHigh")).hasSize(bars.size());
    assertThat(columns.get("bandHigh").get(0).isNull()).isTrue();
    assertThat(columns.get("bandHigh").get(bars.size() - 1).asDouble())
        .isEqualTo(last.number("bandHigh"));
  }

  @Test
  void aStreamResumesAfterItsLastIdAndFromTheStartAfterAForeignOne() throws Exception {
    String path = "/api/stream?type=jump&symbol=A";
    List<String> three = stream(request(path + "&recent=3"), 3);

    assertThat(stream(request(path).header("Last-Event-ID", three.get(0).split(" ")[0]), 2))
        .isEqualTo(three.subList(1, 3));
    assertThat(stream(request(path + "&after=elsewhere-9"), 1).get(0))
        .endsWith(expected(EventType.JUMP).get(0).toString());
  }

  @Test
  void repeatedTypesAndSymbolsAddUp() throws Exception {
    JsonNode events = json("/api/events?type=jump&type=daily_summary&symbol=A&symbol=B");

    assertThat(events.findValuesAsText("type")).containsOnly("jump", "daily_summary");
    assertThat(events.findValuesAsText("symbol")).containsOnly("A", "B");
  }

  @Test
  void twoValuesForASingleOneAreRefused() throws Exception {
    for (String path :
        List.of(
            "/api/events?limit=1&limit=2",
            "/api/events?min-move=0.1&minMove=0.2",
            "/api/stream?recent=1&recent=2",
            "/api/stream?after=a&after=b",
            "/api/bars?symbol=A&symbol=B")) {
      HttpResponse<String> answer = get(path);
      assertThat(answer.statusCode()).as(path).isEqualTo(400);
      assertThat(answer.body()).contains("takes one value");
    }
  }

  @Test
  void statusAndAssetsAreServed() throws Exception {
    assertThat(json("/api/status").get("events").get("jump").asInt()).isPositive();
    assertThat(get("/lib/uPlot.iife.min.js").body()).contains("uPlot");
    assertThat(get("/simplelogger.properties").statusCode()).isEqualTo(404);
  }

  @Test
  void aBadQueryNamesItsCause() throws Exception {
    assertThat(get("/api/events?type=jmp").body()).contains("unknown event type 'jmp'");
    assertThat(get("/api/events?limit=-1").statusCode()).isEqualTo(400);
    for (String route : List.of("/api/events?", "/api/stream?")) {
      for (String query :
          List.of("min-move=2", "minMove=", "min-return-period=-1", "minReturnPeriod=5d")) {
        HttpResponse<String> answer = get(route + query);
        assertThat(answer.statusCode()).isEqualTo(400);
        assertThat(answer.body()).contains(query.split("=", -1));
      }
    }
  }
}
