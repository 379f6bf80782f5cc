package io.jumpwatch.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A report read back, with the data of its charts in order. */
public record Written(String html, List<JsonNode> charts) {
  private static final Pattern CHART = Pattern.compile("data-chart=\"\\w+\">(.*?)</script>");

  public static Written read(Path file) throws IOException {
    String html = Files.readString(file);
    List<JsonNode> charts = new ArrayList<>();
    for (Matcher found = CHART.matcher(html); found.find(); ) {
      charts.add(new ObjectMapper().readTree(found.group(1)));
    }
    return new Written(html, charts);
  }

  /** An array of one chart, with nulls kept. */
  public List<Double> numbers(int chart, String pointer) {
    List<Double> numbers = new ArrayList<>();
    charts.get(chart).at(pointer).forEach(n -> numbers.add(n.isNull() ? null : n.asDouble()));
    return numbers;
  }

  /** The x at which a chart's first series is highest. */
  public double peak(int chart) {
    List<Double> values = numbers(chart, "/series/0/values");
    double most = values.stream().mapToDouble(v -> v == null ? 0 : v).max().orElseThrow();
    return numbers(chart, "/x/values").get(values.indexOf(most));
  }
}
