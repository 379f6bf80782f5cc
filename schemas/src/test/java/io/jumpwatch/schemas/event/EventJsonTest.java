package io.jumpwatch.schemas.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EventJsonTest {
  private static String fixture() throws IOException {
    return Files.readString(Path.of("src/test/resources/fixtures/gap-v1.json")).strip();
  }

  @Test
  void versionOneIsReadAndWrittenBackUnchanged() throws IOException {
    Event event = EventJson.decode(fixture().getBytes(UTF_8));
    assertThat(event.type()).isEqualTo(EventType.GAP);
    assertThat(event.number("price")).isEqualTo(467.1);
    assertThat(event).hasToString(fixture());
  }

  @Test
  void aLaterVersionIsRefused() throws IOException {
    byte[] later = fixture().replace("Version\":1", "Version\":2").getBytes(UTF_8);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> EventJson.decode(later))
        .withMessageContaining("not 2");
  }

  @Test
  void everyKindOfFieldSurvivesAndNanBecomesNull() {
    Event event =
        Event.builder(EventType.BAR, "id", Instant.ofEpochSecond(1, 1))
            .text("symbol", "\"<é>\"\n")
            .number("whole", 2)
            .number("undefined", Double.NaN)
            .count("ticks", 2)
            .flag("jump", true)
            .list("members", List.of("A", 1.5))
            .object("up", Map.of("stress", 1e-300))
            .build();
    assertThat(EventJson.decode(EventJson.encode(event))).isEqualTo(event);
    assertThat(event.toString()).contains("\"undefined\":null").doesNotContain("\n");
  }
}
