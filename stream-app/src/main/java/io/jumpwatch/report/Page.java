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
 * <p>Every string given is shown as text, never as markup. Only the charts need JavaScript.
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
    body.append("<div class=\"table\" tabindex=\"0\"><table><thead>");
    row("th", headings);
    body.append("</thead><tbody>");
    rows.forEach(cells -> row("td", cells));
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

  private void row(String tag, List<String> cells) {
    body.append("<tr>");
    cells.forEach(cell -> element(tag, cell));
    body.append("</tr>\n");
  }

  private void element(String tag, String text) {
    body.append("<" + tag + ">" + escaped(text) + "</" + tag + ">");
  }

  private static String escaped(String text) {
    return Printable.of(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
