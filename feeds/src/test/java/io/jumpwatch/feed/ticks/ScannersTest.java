package io.jumpwatch.feed.ticks;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.feed.stamps.Stamps;
import io.jumpwatch.schemas.number.Decimals;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScannersTest {
  @Test
  void decimalsHaveTheBitsOfParseDouble() {
    Random random = new Random(1);
    Decimals decimals = new Decimals();
    for (int i = 0; i < 100_000; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(1 + random.nextInt(24), 0, 10).forEach(text::append);
      text.insert(1 + random.nextInt(text.length()), '.');
      byte[] bytes = (text + "\n").getBytes(StandardCharsets.UTF_8);
      assertThat(decimals.scan(bytes, 0)).isEqualTo(text.length());
      assertThat(decimals.value).isEqualTo(Double.parseDouble(text.toString()));
    }
  }

  @Test
  void localTimesAgreeWithJavaTimeAcrossClockChanges() {
    ZoneId zone = ZoneId.of("America/New_York");
    Stamps stamps = new Stamps(zone);
    Random random = new Random(2);
    LocalDateTime time = LocalDateTime.of(2023, 1, 1, 0, 0);
    for (; time.getYear() < 2025; time = time.plusNanos(random.nextLong(3_000_000_000_000L))) {
      boolean exists = !zone.getRules().getValidOffsets(time).isEmpty();
      assertThat(stamps.parse(time.toString())).isEqualTo(exists);
      if (exists) {
        assertThat(Instant.ofEpochSecond(0, stamps.value)).isEqualTo(time.atZone(zone).toInstant());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2024.01.05 13:30:01.25, 2024-01-05T13:30:01.25Z",
    "2024/1/5 3:30, 2024-01-05T03:30:00Z",
    "2024-01-05 01:30:00 PM, 2024-01-05T13:30:00Z",
    "202401051330, 2024-01-05T13:30:00Z",
    "5-Jan-24 8:30 EST, 2024-01-05T13:30:00Z",
    "2024-01-05, 2024-01-05T00:00:00Z",
    "2024-01-05T08:30:00-05:00, 2024-01-05T13:30:00Z",
    "2024-01-05 19:00:00 GMT+0530, 2024-01-05T13:30:00Z",
    "2024-01-05 14:30:00+01, 2024-01-05T13:30:00Z",
    "1704461400.000000001, 2024-01-05T13:30:00.000000001Z",
    "1704461400123, 2024-01-05T13:30:00.123Z",
    "1704461400123456, 2024-01-05T13:30:00.123456Z",
    "1704461400123456789, 2024-01-05T13:30:00.123456789Z"
  })
  void readsStamp(String text, Instant expected) {
    Stamps stamps = new Stamps(ZoneOffset.UTC);
    assertThat(stamps.parse(text)).isTrue();
    assertThat(Instant.ofEpochSecond(0, stamps.value)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "01/02/2024",
        "2023-02-29",
        "2024-01-05 24:00",
        "2024-01-05 13:30:00 PM",
        "2024-01-05 13:30:00 CST",
        "13:30:00",
        "1.70446E+12"
      })
  void refusesAStampThatItCouldMisread(String text) {
    assertThat(new Stamps(ZoneOffset.UTC).parse(text)).isFalse();
  }
}
