package io.jumpwatch.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.jumpwatch.events.Printable;
import io.jumpwatch.output.OutputFile;
import java.io.IOException;
import java.util.List;

/**
 * One self-contained HTML page, built from top to bottom. Not thread-safe.
 *
 * <p>Every string given is shown as text, never as markup. Only charts and sorting need JavaScript.
 */
final class Page {
  private static final String TEMPLATE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="%s">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>%s</title>
      <style>%s</style>
      </head>
      <body>
      <main>
      <section>%s</section>
      </main>
      <footer><noscript>The charts need JavaScript. </noscript>Drag across a chart to zoom, and \
      double-click to reset. Made by Jumpwatch, with charts by uPlot (MIT licence).</footer>
      <script>%s</script>
      </body>
      </html>
      """;

  private final String title;
  private final StringBuilder body = new StringBuilder();

  /** How much of a wide screen a chart takes. */
  enum Width {
    FULL,
    HALF
  }

  /** A short, named figure. */
  record Fact(String name, String value) {}

  /** A table's text, with the figure to sort it by, or NaN to sort by the text. */
  record Cell(String text, double order) {
    Cell(String text) {
      this(text, Double.NaN);
    }
  }

  Page(String title) {
    this.title = title;
    element("h1", title);
  }

  /** Starts a new panel. */
  void section(String heading) {
    body.append("</section>\n<section>");
    element("h2", heading);
  }

  void note(String text) {
    element("p", text);
  }

  void facts(Fact... facts) {
    body.append("<dl>");
    for (Fact fact : facts) {
      body.append("<div>");
      element("dt", fact.name());
      element("dd", fact.value());
      body.append("</div>");
    }
    body.append("</dl>\n");
  }

  /** The first column names the row and is set left; the others are set right. */
  void table(List<String> headings, List<List<String>> rows) {
    table(
        "table", headings, rows.stream().map(row -> row.stream().map(Cell::new).toList()).toList());
  }

  /** A table that the reader can sort by any column. */
  void sortableTable(List<String> headings, List<List<Cell>> rows) {
    table("table sortable", headings, rows);
  }

  private void table(String classes, List<String> headings, List<List<Cell>> rows) {
    body.append("<div class=\"" + classes + "\" tabindex=\"0\"><table><thead><tr>");
    headings.forEach(heading -> element("th", heading));
    body.append("</tr>\n</thead><tbody>");
    rows.forEach(this::row);
    body.append("</tbody></table></div>\n");
  }

  void chart(String heading, String caption, Width width, XyChart chart) {
    figure(heading, caption, width, "xy", chart.json());
  }

  void chart(String heading, String caption, PriceChart chart) {
    figure(heading, caption, Width.FULL, "price", chart.json());
  }

  /** Writes the page and puts the file in its place. */
  void write(OutputFile file) throws IOException {
    Assets assets = Assets.load();
    String html =
        TEMPLATE.formatted(assets.policy(), escaped(title), assets.style(), body, assets.script());
    file.stream().write(html.getBytes(UTF_8));
    file.commit();
  }

  private void figure(String heading, String caption, Width width, String kind, JsonNode data) {
    body.append(width == Width.HALF ? "<figure class=\"half\">" : "<figure>");
    body.append("<figcaption>");
    element("h3", heading);
    element("p", caption);
    body.append("</figcaption><div></div><script type=\"application/json\" data-chart=\"")
        .append(kind)
        .append("\">")
        // With no "<" left, nothing in the data can end the script or start a comment.
        .append(data.toString().replace("<", "\\u003c"))
        .append("</script></figure>\n");
  }

  private void row(List<Cell> cells) {
    body.append("<tr>");
    for (Cell cell : cells) {
      String order =
          Double.isNaN(cell.order())
              ? ""
              : " data-order=\"" + Figures.rounded(cell.order(), 6) + "\"";
      body.append("<td" + order + ">" + escaped(cell.text()) + "</td>");
    }
    body.append("</tr>\n");
  }

  private void element(String tag, String text) {
    body.append("<" + tag + ">" + escaped(text) + "</" + tag + ">");
  }

  private static String escaped(String text) {
    return Printable.of(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
