package io.jumpwatch.feed.example;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.feed.TickFiles;
import io.jumpwatch.testing.Examples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TickFilesExampleTest {
  @Test
  void theManualsExampleReadsAVendorsFile(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("trades.csv");
    Files.writeString(
        file,
        """
        Ticker;Time;Last
        SPY;2024-01-05 09:30:00;467,10
        SPY;2024-01-05 09:30:01;467,15
        SPY;soon;467,20
        """);
    List<String> lines = new ArrayList<>();

    // spotless:off
    TickFiles.Result result = TickFiles.of(file)
        .withZone(ZoneId.of("America/New_York"))
        .read((symbol, epochNanos, price, size) -> lines.add(symbol + " " + epochNanos + " " + price));
    // spotless:on

    assertThat(lines)
        .containsExactly("SPY 1704465000000000000 467.1", "SPY 1704465001000000000 467.15");
    assertThat(result.ticks()).isEqualTo(2);
    assertThat(result.rejected()).isEqualTo(1);
    assertThat(result.notes()).anyMatch(note -> note.contains("line 4"));
    Examples.assertInTheManual(getClass());
  }
}
