package io.jumpwatch.report;

import static io.jumpwatch.report.Figures.PRICE_DIGITS;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** Prices with their band. The line passes through each jump, and breaks at each gap. */
record PriceChart(List<Point> bars, List<Jump> jumps, List<Gap> gaps) {
  JsonNode json() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    TreeMap<Long, Point> line = new TreeMap<>();
    bars.forEach(bar -> line.put(bar.time(), bar));
    ArrayNode jumpMarks = json.putArray("jumps");
    for (Jump jump : jumps) {
      line.put(jump.at().time(), jump.at());
      mark(jumpMarks, jump.at()).put("direction", jump.move() > 0 ? "up" : "down");
    }
    ArrayNode gapMarks = json.putArray("gaps");
    for (Gap gap : gaps) {
      line.putIfAbsent(gap.before().time(), gap.before());
      line.putIfAbsent(gap.after().time(), gap.after());
      mark(gapMarks, gap.after());
    }
    json.set("time", column(line.values(), point -> (double) point.time()));
    json.set("price", column(line.values(), Point::price));
    json.set("bandLow", column(line.values(), Point::bandLow));
    json.set("bandHigh", column(line.values(), Point::bandHigh));
    return json;
  }

  private static ObjectNode mark(ArrayNode marks, Point at) {
    ObjectNode mark = marks.addObject().put("time", at.time());
    mark.set("price", Figures.json(at.price(), PRICE_DIGITS));
    return mark;
  }

  private static ArrayNode column(Collection<Point> points, ToDoubleFunction<Point> field) {
    return Figures.json(points.stream().mapToDouble(field), PRICE_DIGITS);
  }
}
