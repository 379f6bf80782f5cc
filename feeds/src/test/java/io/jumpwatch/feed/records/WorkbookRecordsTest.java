package io.jumpwatch.feed.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.text.TextOptions;
import io.jumpwatch.feed.ticks.TickBatch;
import io.jumpwatch.feed.ticks.TickFeed;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Workbooks are written here as ECMA-376 lays them out. Serial dates are Microsoft's examples. */
class WorkbookRecordsTest {
  private static final String TYPES =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.";
  private static final List<String> FORMATS =
      List.of(
          "General",
          "d\\-mmm\\-yy",
          "yyyy-mm-dd hh:mm:ss.000",
          "h:mm",
          "0.0%",
          "[$\u20AC-407] #,##0",
          "000000",
          "#,##0 &quot;shares&quot;;[Red]0");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      0 | <c s='1'><v>40729</v></c>              | 2011-07-05
      1 | <c s='1'><v>39267</v></c>              | 2011-07-05
      true | <c s='1'><v>39267</v></c>           | 2011-07-05
      0 | <c s='1'><v>1</v></c>                  | 1900-01-01
      0 | <c s='8'><v>40729</v></c>              | 2011-07-05
      0 | <c s='2'><v>40729.562501423607</v></c> | 2011-07-05T13:30:00.123
      0 | <c s='3'><v>0.39583333333333331</v></c> | 09:30:00.000
      0 | <c s='4'><v>0.37</v></c>               | 37%
      0 | <c s='5'><v>-5.25</v></c>              | \u20AC-5.25
      0 | <c s='6'><v>1</v></c>                  | 000001
      0 | <c s='7'><v>1500</v></c>               | 1500
      0 | <c><v>24688.310000000001</v></c>       | 24688.31
      0 | <c><v>1.234</v></c>                    | 1.2340
      0 | <c><f>2*3</f><v>6</v></c>              | 6
      0 | <c><f>2*3</f><v></v></c>               | =2*3
      0 | <c t='e'><f>1/0</f><v>#DIV/0!</v></c>  | #DIV/0!
      """)
  void cellKeepsItsMeaning(String from1904, String cell, String text) throws IOException {
    assertThat(text(write(from1904, "<row r='1'>" + cell + "</row>"), null)).isEqualTo(text + "\n");
  }

  @Test
  void firstSheetOfNumbersIsReadUnlessAnotherIsNamed() throws IOException {
    Path file =
        write(
            "0",
            "<row r='1'>" + words("Read me") + "</row>",
            "<row r='2'><c r='B2'><v>1</v></c></row>",
            "<row r='1'><c><v>2</v></c></row>");
    assertThat(text(file, null)).isEqualTo("\n,1\n");
    assertThat(text(file, "s3")).isEqualTo(text(file, "3")).isEqualTo("2\n");
    assertThatThrownBy(() -> text(file, "x"))
        .hasMessageContaining("its sheets are 'S1', 'S2', 'S3'");
  }

  @Test
  void ticksLieUnderATitle() throws IOException {
    Path file =
        write(
            "0",
            "<row r='1'>"
                + words("Trades of 5 July")
                + "</row><row r='3'>"
                + words("time", "price", "note")
                + "</row><row r='4'><c s='2'><v>40729.5</v></c><c><v>1.234</v></c></row>");
    try (TickFeed feed = TickFeed.open(List.of(file), FeedOptions.defaults())) {
      TickBatch ticks = feed.next();
      assertThat(Instant.ofEpochSecond(0, ticks.timeNanos(0))).hasToString("2011-07-05T12:00:00Z");
      assertThat(ticks.price(0)).isEqualTo(1.234);
      assertThat(feed.symbol(ticks.symbolId(0))).isEqualTo("book");
    }
  }

  @Test
  void tooMuchTextIsRefusedBeforeItIsParsed() throws IOException {
    Path file = zip(Map.of("xl/workbook.xml", "", "xl/sharedStrings.xml", " ".repeat(65 << 20)));
    assertThatThrownBy(() -> text(file, null)).hasMessageContaining("64 MB of distinct text");
  }

  @ParameterizedTest
  @CsvSource({
    "xl/sharedStrings.xml, <si><t>%s</t></si>, xxxxxxxxxxxxxxxx",
    "xl/sharedStrings.xml, <x:si>%s</x:si>, <r><t>x</t></r>",
    "xl/worksheets/sheet1.xml, <c r=\"A1\" t=\"inlineStr\"><is><t>%s</t></is></c>, xxxxxxxxxxxxxxxx"
  })
  void aHugeCellIsRefusedBeforeItIsParsed(String part, String cell, String piece)
      throws IOException {
    Path file = zip(Map.of("xl/workbook.xml", "", part, cell.formatted(piece.repeat(100_000))));
    assertThatThrownBy(() -> text(file, null))
        .hasMessageContaining("a cell past the limit of 1 MB");
  }

  @Test
  void theLongestCellOfExcelAndWhatFollowsAnEmptyOneAreRead() throws IOException {
    String row = "<row r='1'>" + words("&amp;".repeat(32_767)) + "<c r='B1' s='0'/></row>";
    assertThat(text(write("0", row + " ".repeat(2 << 20)), null))
        .isEqualTo("&".repeat(32_767) + "\n");
  }

  @Test
  void otherFormatsAndDamageAreNamed() throws IOException {
    assertThatThrownBy(() -> text(zip(Map.of("mimetype", "")), null)).hasMessageContaining(".ods");
    assertThatThrownBy(() -> text(write("0", "<row><c>"), null)).hasMessageContaining("damaged");
    Path other = Files.writeString(folder.resolve("other"), "ARROW1\0\0");
    assertThatThrownBy(() -> text(other, null)).hasMessageContaining("Feather");
    Files.writeString(other, "\u00D0\u00CF\u0011\u00E0", StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> text(other, null)).hasMessageContaining("old .xls format");
  }

  private static String words(String... words) {
    return Stream.of(words)
        .map("<c t='inlineStr'><is><t>%s</t></is></c>"::formatted)
        .collect(Collectors.joining());
  }

  private static String text(Path file, String sheet) throws IOException {
    try (FileTables tables = new FileTables(file, TextOptions.DETECT.withSheet(sheet))) {
      tables.next();
      tables.rows().sample();
      RowCursor rows = new RowCursor(tables.rows()::next);
      StringBuilder text = new StringBuilder();
      for (List<String> cells; (cells = rows.nextRow()) != null; ) {
        text.append(String.join(",", cells)).append('\n');
      }
      return text.toString();
    }
  }

  private Path write(String from1904, String... sheets) throws IOException {
    Map<String, String> parts = new HashMap<>();
    for (int i = 0; i < sheets.length; i++) {
      parts.put(
          "xl/s" + (i + 1) + ".xml",
          "<worksheet><sheetData>" + sheets[i] + "</sheetData></worksheet>");
    }
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/styles.xml' ContentType='"
            + TYPES
            + "styles+xml'/></Types>");
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><workbookPr date1904='"
            + from1904
            + "'/><sheets>"
            + each(
                sheets.length,
                i -> "<sheet name='S%1$d' sheetId='%1$d' r:id='r%1$d'/>".formatted(i + 1))
            + "</sheets></workbook>");
    parts.put(
        "xl/_rels/workbook.xml.rels",
        "<Relationships>"
            + each(
                sheets.length,
                i -> "<Relationship Id='r%1$d' Target='s%1$d.xml'/>".formatted(i + 1))
            + "</Relationships>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><numFmts>"
            + each(
                FORMATS.size(),
                i -> "<numFmt numFmtId='%d' formatCode='%s'/>".formatted(164 + i, FORMATS.get(i)))
            + "</numFmts><cellXfs>"
            + each(FORMATS.size(), i -> "<xf numFmtId='%d'/>".formatted(164 + i))
            + "<xf numFmtId='14'/></cellXfs></styleSheet>");
    return zip(parts);
  }

  private static String each(int count, IntFunction<String> element) {
    return IntStream.range(0, count).mapToObj(element).collect(Collectors.joining());
  }

  private Path zip(Map<String, String> parts) throws IOException {
    Path file = folder.resolve("book.xlsx");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        out.putNextEntry(new ZipEntry(part.getKey()));
        out.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }
}
