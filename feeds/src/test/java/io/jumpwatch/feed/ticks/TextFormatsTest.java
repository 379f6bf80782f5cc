package io.jumpwatch.feed.ticks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.stamps.TimeRange;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFormatsTest {
  private static final String ONE_ROW = "time,price\n2024-01-05,2\n";

  @TempDir Path dir;

  @ParameterizedTest
  @CsvFileSource(resources = "layouts.txt", delimiter = '!', quoteCharacter = '`')
  void aLayoutIsReadOrRefusedByName(String name, String lines, String expected) throws Exception {
    Path file = Files.writeString(dir.resolve(name), lines.replace('~', '\n'));
    if (expected.startsWith("error: ")) {
      assertRefused(file, expected.substring("error: ".length()));
    } else {
      assertThat(Reading.of(file).last()).isEqualTo(expected);
      assertThat(Reading.of(file).rejected()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void wideEncodingsAreReadWithOrWithoutAMark(String encoding) throws Exception {
    for (String mark : List.of("", "\uFEFF")) {
      byte[] text = (mark + "time,sym,price\r\n2024-01-05,\u00D8,2").getBytes(encoding);
      assertThat(Reading.of(write(text)).ticks())
          .containsExactly("\u00D8 2024-01-05T00:00:00Z 2.0");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2023-11-04T00:00:00Z, 7, 30000, false",
    "2023-11-04T00:00:00Z, 7, 30000, true",
    "2023-11-04T00:00:00Z, 3600, 300, false",
    "2023-03-11T00:00:00Z, 60, 3000, true"
  })
  void localDayFirstRowsKeepTheirInstantsAcrossClockChanges(
      Instant start, long step, int count, boolean newestFirst) throws Exception {
    ZoneId zone = ZoneId.of("America/New_York");
    DateTimeFormatter local = DateTimeFormatter.ofPattern("dd/MM/yyyy HH:mm:ss").withZone(zone);
    List<Instant> times = new ArrayList<>();
    IntStream.range(0, count).forEach(i -> times.add(start.plusSeconds(i * step)));
    // Only this row, far past the sample, shows that the day comes first.
    times.add(Instant.parse("2023-12-25T12:00:00Z"));
    List<String> lines = new ArrayList<>(times.stream().map(t -> local.format(t) + ",2").toList());
    if (newestFirst) {
      Collections.reverse(lines);
    }
    lines.add(0, "time,close");
    Path file = Files.write(dir.resolve("x"), lines);
    assertThat(Reading.of(file, new FeedOptions(null, zone, false, Duration.ZERO)).ticks())
        .isEqualTo(times.stream().map(t -> "x " + t + " 2.0").toList());
  }

  @Test
  void columnsAndScaleOverrideTheHeader() throws Exception {
    FeedOptions options =
        new FeedOptions(null, null, false, Duration.ZERO, "time,_,price", 1e-4, TimeRange.ALL);
    assertThat(Reading.of(write("a,price,c\n2024-01-05,1,1815201".getBytes(UTF_8)), options).last())
        .isEqualTo("x 2024-01-05T00:00:00Z 181.5201");
  }

  @Test
  void zipEntriesAreReadByNameWithoutClutter() throws Exception {
    assertThat(Reading.of(write(zip("b.csv", "__MACOSX/._b.csv", "README.txt", "a.csv"))).ticks())
        .containsExactly("a 2024-01-05T00:00:00Z 2.0", "b 2024-01-05T00:00:00Z 2.0");
  }

  @Test
  void aCutArchiveIsAnError() throws Exception {
    byte[] zip = zip("a.csv");
    assertRefused(write(Arrays.copyOf(zip, zip.length - 30)), "line 2: the zip data is truncated");
    byte[] zstd = Zstd.compress((ONE_ROW + "2024-01-06,3\n".repeat(50_000)).getBytes(UTF_8));
    assertThat(Reading.of(write(zstd)).ticks()).hasSize(50_001);
    assertRefused(write(Arrays.copyOf(zstd, zstd.length - 3)), "the zstd data is truncated");
  }

  private static byte[] zip(String... names) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (String name : names) {
        out.putNextEntry(new ZipEntry(name));
        out.write(ONE_ROW.getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private Path write(byte[] bytes) throws Exception {
    return Files.write(dir.resolve("x"), bytes);
  }

  private static void assertRefused(Path file, String message) {
    assertThatThrownBy(() -> Reading.of(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
