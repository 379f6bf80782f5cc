package io.jumpwatch.liverisk;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jumpwatch.portfolio.Valuation;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The events of one valuation.
 *
 * @param stale the time or date of each price that is older than the valuation, by symbol
 */
record RiskEvents(Valuation valuation, Instant time, int revision, Map<String, String> stale) {
  /** Keeps an event small; the rest contribute least. */
  static final int MAX_POSITIONS = 100;

  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.USE_LONG_FOR_INTS);

  Event risk(
      List<Limit> limits,
      long skipped,
      Caveats caveats,
      ToDoubleFunction<String> sharesPerModelShare) {
    Valuation.Risk headline = valuation.headline();
    List<Map<String, Object>> standings = new ArrayList<>();
    for (Limit limit : limits) {
      Map<String, Object> standing = new LinkedHashMap<>();
      standing.put("measure", limit.measure().field);
      standing.put("limit", limit.amount());
      standing.put("breached", limit.isPassed(valuation));
      standings.add(standing);
    }
    List<Valuation.Share> shares = valuation.positions();
    return start(EventType.PORTFOLIO_RISK, "")
        .number("valueAtRisk", headline.valueAtRisk())
        .number("valueAtRiskError", headline.valueAtRiskError())
        .number("expectedShortfall", headline.expectedShortfall())
        .number("expectedShortfallError", headline.expectedShortfallError())
        .number("value", valuation.value())
        .number("grossValue", valuation.grossValue())
        .list("risk", plain(valuation.risk()))
        .list(
            "positions",
            shares.stream()
                .limit(MAX_POSITIONS)
                .map(share -> quoted(share, share.symbol(), sharesPerModelShare))
                .toList())
        .count("positionCount", shares.size())
        .list("whatIf", plain(valuation.whatIf()))
        .object(
            "market", quoted(valuation.market(), valuation.market().symbol(), sharesPerModelShare))
        .text("modelDate", valuation.modelDate())
        .count("scenarios", valuation.scenarios())
        .count("seed", valuation.seed())
        .list("limits", standings)
        .list("stale", List.copyOf(stale.keySet()))
        .object("staleSince", stale)
        .list("warnings", caveats.warnings())
        .count("revision", revision)
        .count("skipped", skipped)
        .list("notCovered", caveats.notCovered())
        .list("splits", caveats.splits())
        .build();
  }

  Event breach(Limit limit) {
    return start(EventType.LIMIT_BREACH, "/" + limit.measure().field)
        .text("measure", limit.measure().field)
        .number("amount", limit.figure(valuation))
        .number("limit", limit.amount())
        .text("riskId", id(EventType.PORTFOLIO_RISK))
        .list("stale", List.copyOf(stale.keySet()))
        .build();
  }

  private Event.Builder start(EventType type, String suffix) {
    return Event.builder(type, id(type) + suffix, time)
        .text("portfolio", valuation.portfolio())
        .count("horizon", valuation.headline().horizon())
        .number("level", valuation.headline().level());
  }

  private String id(EventType type) {
    return type.code()
        + "/"
        + valuation.portfolio()
        + "/"
        + time
        + (revision == 0 ? "" : "/" + revision);
  }

  /** A record as a map, with its price as the market quotes it since any split. */
  private static Map<String, Object> quoted(
      Record item, String symbol, ToDoubleFunction<String> sharesPerModelShare) {
    Map<String, Object> fields = JSON.convertValue(item, new TypeReference<>() {});
    fields.computeIfPresent(
        "price", (name, price) -> (Double) price / sharesPerModelShare.applyAsDouble(symbol));
    return fields;
  }

  /** Records as the maps that an event holds. */
  private static List<?> plain(List<?> items) {
    return JSON.convertValue(items, List.class);
  }
}
