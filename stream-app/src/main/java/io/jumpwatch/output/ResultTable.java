package io.jumpwatch.output;

import com.fasterxml.jackson.databind.JsonNode;
import io.jumpwatch.events.Printable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Lays a single result out for a person: plain fields as labels and values, an object as an
 * indented section, and a list of objects as columns.
 */
public final class ResultTable {
  private static final MathContext DIGITS = new MathContext(5);
  private static final String INDENT = "  ";

  private final List<String> lines = new ArrayList<>();

  private ResultTable() {}

  /** The lines of a JSON object, safe to show. Figures are rounded, and a null is a dash. */
  public static List<String> of(JsonNode result) {
    ResultTable table = new ResultTable();
    table.fields(result, "");
    return table.lines;
  }

  private void fields(JsonNode object, String indent) {
    List<List<String>> plain = new ArrayList<>();
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      if (field.getValue().isValueNode()) {
        plain.add(List.of(Printable.of(field.getKey()), cell(field.getValue())));
      }
    }
    align(plain, indent, false);
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      if (!field.getValue().isEmpty()) {
        section(field.getKey(), field.getValue(), indent);
      }
    }
  }

  private void section(String title, JsonNode body, String indent) {
    if (!lines.isEmpty()) {
      lines.add("");
    }
    lines.add(indent + Printable.of(title));
    if (body.isObject()) {
      fields(body, indent + INDENT);
    } else if (body.get(0).isObject()) {
      columns(body, indent + INDENT);
    } else {
      body.forEach(item -> lines.add(indent + INDENT + cell(item)));
    }
  }

  private void columns(JsonNode items, String indent) {
    Set<String> names = new LinkedHashSet<>();
    items.forEach(item -> item.fieldNames().forEachRemaining(names::add));
    List<List<String>> rows = new ArrayList<>();
    rows.add(names.stream().map(Printable::of).toList());
    items.forEach(item -> rows.add(names.stream().map(name -> cell(item.path(name))).toList()));
    align(rows, indent, true);
  }

  private void align(List<List<String>> rows, String indent, boolean figuresRight) {
    int[] widths = new int[rows.isEmpty() ? 0 : rows.get(0).size()];
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder(indent);
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - row.get(i).length());
        line.append(figuresRight && i > 0 ? padding + row.get(i) : row.get(i) + padding);
        line.append(INDENT);
      }
      lines.add(line.toString().stripTrailing());
    }
  }

  private static String cell(JsonNode value) {
    if (value.isFloatingPointNumber() && Double.isFinite(value.doubleValue())) {
      BigDecimal rounded = new BigDecimal(value.doubleValue(), DIGITS).stripTrailingZeros();
      return Math.abs(rounded.scale()) < 10 ? rounded.toPlainString() : rounded.toString();
    }
    if (value.isNull() || value.isMissingNode()) {
      return "-";
    }
    return Printable.of(value.isValueNode() ? value.asText() : value.toString());
  }
}
