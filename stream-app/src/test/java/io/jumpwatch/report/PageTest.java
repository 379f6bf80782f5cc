package io.jumpwatch.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.output.OutputFile;
import io.jumpwatch.report.XyChart.Axis;
import io.jumpwatch.report.XyChart.Scale;
import io.jumpwatch.report.XyChart.Style;
import io.jumpwatch.report.XyChart.Tone;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageTest {
  private static final String MARKUP = "</script><!--<img src=x>&amp;";
  @TempDir Path folder;

  private Written written(Page page) throws IOException {
    try (OutputFile file = new OutputFile(folder.resolve("page.html"), List.of())) {
      page.write(file);
    }
    return Written.read(folder.resolve("page.html"));
  }

  @Test
  void markupStaysTextWhereverItIsGiven() throws IOException {
    Page page = new Page(MARKUP);
    page.section(MARKUP);
    page.note(MARKUP);
    page.facts(new Page.Fact(MARKUP, MARKUP));
    page.table(List.of(MARKUP), List.of(List.of(MARKUP)));
    XyChart chart =
        new XyChart(new Axis(Scale.NUMBER, MARKUP, ""), new double[] {1, 2}, MARKUP, "")
            .add(MARKUP, Style.LINE, Tone.UP, new double[] {1.0 / 3, Double.NaN});
    page.chart(MARKUP, MARKUP, Page.Width.HALF, chart);
    Written written = written(page);
    assertThat(written.html())
        .doesNotContain("<img", "<!--")
        .contains("<td>&lt;/script&gt;&lt;!--&lt;img src=x&gt;&amp;amp;</td>");
    assertThat(written.charts().get(0).at("/series/0/label").asText()).isEqualTo(MARKUP);
    assertThat(written.charts().get(0).at("/series/0/values")).hasToString("[0.33333,null]");
  }

  @Test
  void pageFetchesNothingAndCarriesTheLibrarysLicence() throws IOException {
    assertThat(written(new Page("Empty")).html())
        .contains("default-src 'none'", "Leon Sorokin", "Permission is hereby granted", "uPlot=")
        .doesNotContain(" src=", " href=", "@import", "url(");
  }
}
