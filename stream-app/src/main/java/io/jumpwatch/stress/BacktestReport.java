package io.jumpwatch.stress;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.jumpwatch.kernels.stress.Shock;
import io.jumpwatch.models.shock.forecast.Scorecard;
import io.jumpwatch.stress.Backtest.Kind;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A backtest's scores, shaped for programs and for people. */
public final class BacktestReport {
  private static final List<Shock> DIRECTIONS = List.of(Shock.DOWN, Shock.UP);

  private BacktestReport() {}

  /** Scores by direction, then by probability; null where no day has that probability. */
  public static ObjectNode json(Backtest test) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("schemaVersion", 1);
    json.setAll(heading(test));
    for (Shock direction : DIRECTIONS) {
      ObjectNode side = json.putObject(name(direction));
      for (Kind kind : Kind.values()) {
        side.set(kind.field(), test.score(direction, kind).map(BacktestReport::card).orElse(null));
      }
    }
    test.warnings().forEach(json.putArray("warnings")::add);
    return json;
  }

  /** The scores in one table, then each one's reliability. */
  public static ObjectNode view(Backtest test) {
    ObjectNode view = heading(test);
    ArrayNode scores = view.putArray("scores");
    for (Shock direction : DIRECTIONS) {
      for (Kind kind : Kind.values()) {
        String title = name(direction) + " " + kind.field();
        test.score(direction, kind)
            .map(BacktestReport::card)
            .ifPresent(
                card -> {
                  view.set("reliability of " + title, card.remove("reliability"));
                  card.remove(List.of("brier", "baseBrier"));
                  scores.addObject().put("forecast", title).setAll(card);
                });
      }
    }
    return view;
  }

  private static ObjectNode heading(Backtest test) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("from", test.days().get(0).date().toString())
        .put("to", test.days().get(test.days().size() - 1).date().toString())
        .put("days", test.days().size())
        .put("shockSize", test.shockSize())
        .put("fittedFrom", test.model().sample().from().toString())
        .put("fittedTo", test.model().sample().to().toString());
  }

  private static ObjectNode card(Scorecard card) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("days", card.days())
            .put("shocks", card.events())
            .put("baseRate", card.baseRate())
            .put("brier", card.brier())
            .put("baseBrier", card.baseBrier())
            .put("brierSkill", boxed(card.brierSkill()))
            .put("logLoss", card.logLoss())
            .put("baseLogLoss", card.baseLogLoss())
            .put("auc", boxed(card.auc()));
    ArrayNode bins = json.putArray("reliability");
    for (Scorecard.Bin bin : card.reliability()) {
      bins.addObject()
          .put("from", bin.from())
          .put("to", bin.to())
          .put("days", bin.days())
          .put("meanForecast", bin.meanForecast())
          .put("observedRate", bin.observedRate());
    }
    return json;
  }

  private static @Nullable Double boxed(OptionalDouble figure) {
    return figure.isPresent() ? figure.getAsDouble() : null;
  }

  private static String name(Shock direction) {
    return direction.name().toLowerCase(Locale.ROOT);
  }
}
