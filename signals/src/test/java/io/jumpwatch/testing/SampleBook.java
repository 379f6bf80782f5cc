package io.jumpwatch.testing;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.jumpwatch.liverisk.Limit;
import io.jumpwatch.liverisk.LiveSettings;
import io.jumpwatch.portfolio.Ledger;
import io.jumpwatch.portfolio.Portfolio;
import io.jumpwatch.portfolio.SavedModel;
import io.jumpwatch.portfolio.Valuation;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Invented daily closes of three stocks and their index, and a small model of them. */
public class SampleBook {
  /** Rows as {@link #portfolio} takes them. */
  public static final String ROWS = "AAA,1000 BBB,-300 C.C,400";

  public static final List<String> SYMBOLS = List.of("AAA", "BBB", "C.C", "IDX");

  /** Fitted to the first 301 closes of these. */
  public static final Path MODEL =
      Path.of(
          System.getProperty("jumpwatch.root"),
          "signals/src/test/resources/fixtures/risk-model-v1.json");

  public static final int MODEL_DAY = 300;
  public static final List<LocalDate> DATES =
      Stream.iterate(LocalDate.of(2022, 1, 3), date -> date.plusDays(1))
          .filter(date -> date.getDayOfWeek().getValue() < 6)
          .limit(341)
          .toList();

  /** By symbol, then day; NaN leaves a row out. */
  public final double[][] closes = new double[SYMBOLS.size()][DATES.size()];

  public SampleBook() {
    Random random = new Random(1);
    double[] logs = new double[SYMBOLS.size()];
    double logVolatility = 0;
    for (int day = 0; day < DATES.size(); day++) {
      logVolatility = 0.95 * logVolatility + 0.12 * random.nextGaussian();
      double market = 0.01 * StrictMath.exp(logVolatility) * random.nextGaussian();
      for (int i = 0; i < logs.length; i++) {
        logs[i] += i == 3 ? market : (0.6 + 0.4 * i) * market + 0.01 * random.nextGaussian();
        closes[i][day] = Math.rint(1e4 * (i + 1) * StrictMath.exp(logs[i])) / 100;
      }
    }
  }

  /** Version 1 is {@link #MODEL}; version 2 is in dollars, and has rates for euros and yen. */
  public static SavedModel model(int version) throws IOException {
    ObjectMapper json =
        new ObjectMapper()
            .registerModule(
                new SimpleModule()
                    .addDeserializer(
                        LocalDate.class,
                        new JsonDeserializer<>() {
                          @Override
                          public LocalDate deserialize(
                              JsonParser in, DeserializationContext context) throws IOException {
                            return LocalDate.parse(in.getText());
                          }
                        }));
    ObjectNode file =
        (ObjectNode)
            json.readTree(MODEL.resolveSibling("risk-model-v" + version + ".json").toFile());
    file.put("baseCurrency", file.path("baseCurrency").asText());
    return json.treeToValue(file.without(List.of("schemaVersion", "kind")), SavedModel.class);
  }

  /** From rows of symbol and quantity, with spaces between them. */
  public static Portfolio portfolio(String rows) {
    return new Portfolio(
        "book",
        Stream.of(rows.split(" "))
            .map(row -> row.split(","))
            .map(row -> new Portfolio.Position(row[0], Double.parseDouble(row[1]), 0))
            .toList());
  }

  /** The usual book with its model, and a wait of a second. */
  public LiveSettings live(Limit... limits) throws IOException {
    return new LiveSettings(portfolio(ROWS), model(1), List.of(limits), Duration.ofSeconds(1));
  }

  /** The figures of a book on these closes, so many days after the model's, with no live book. */
  public JsonNode batch(int days, String rows) throws IOException {
    Ledger ledger = new Ledger(portfolio(rows), model(1));
    for (int day = MODEL_DAY + 1; day <= MODEL_DAY + days; day++) {
      for (int place = 0; place < ledger.symbols().size(); place++) {
        ledger.put(
            DATES.get(day), place, closes[SYMBOLS.indexOf(ledger.symbols().get(place))][day]);
      }
    }
    ObjectNode result = Valuation.of(ledger).toJson();
    result.putArray("stale");
    return figures(result);
  }

  /** The figures that a batch result and an event share. */
  public static JsonNode figures(Object result) throws IOException {
    return ((ObjectNode) new ObjectMapper().readTree(result.toString()))
        .retain(
            "portfolio",
            "valueAtRisk",
            "expectedShortfall",
            "value",
            "grossValue",
            "risk",
            "positions",
            "whatIf",
            "market",
            "stale",
            "seed");
  }
}
