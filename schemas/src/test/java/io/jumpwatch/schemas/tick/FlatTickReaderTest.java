package io.jumpwatch.schemas.tick;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Whatever the scanner takes, Jackson reads the same; the rest it must decline. */
class FlatTickReaderTest {
  private static final byte[] KEY = "SPY".getBytes(ISO_8859_1);
  private static final String NOISE = "0011899.,:\"\"{}[]-+eEZT \t\n\\\0\u00e9nt/";
  private static final List<String> OTHERS =
      List.of(
          "\"venue\":\"X\"",
          "\"id\":-12.5",
          "\"ok\":true",
          "\"none\":null",
          "\"a\":[1]",
          "\"symbols\":1",
          "\"roll\":true",
          "\"outage\":true",
          "\"conditions\":\"4\"",
          "\"correction\":8",
          "\"control\":\"heartbeat\"",
          "\"price\":1",
          "\"size\":null",
          "\"symbol\":\"QQQ\"",
          "\"pr\\u0069ce\":2");

  private final Random random = new Random(17);

  @Test
  void seededRecordsWholeAndBrokenReadAlike() throws TickFault {
    FlatTickReader flat = new FlatTickReader();
    JsonTickReader jackson = new JsonTickReader();
    int taken = 0;
    int trials = 150_000;
    for (int trial = 0; trial < trials; trial++) {
      String json = trial % 3 == 0 ? record() : broken(record());
      byte[] value = json.getBytes(ISO_8859_1);
      TickRecord fast = new TickRecord();
      if (flat.read(KEY, value, fast)) {
        taken++;
        List<Object> expected;
        try {
          expected = figures(jackson.read(KEY, value, new TickRecord()));
        } catch (TickFault fault) {
          expected = List.of(fault);
        }
        if (!figures(fast).equals(expected)) {
          assertThat(figures(fast)).as(json).isEqualTo(expected);
        }
      }
    }
    assertThat(taken).isBetween(trials / 4, trials / 2);
  }

  @Test
  void everyDateOfFourCenturiesIsTheJdks() {
    FlatJsonScanner scanner = new FlatJsonScanner();
    for (long day = -90_000; day < 90_000; day += 1) {
      Instant time = Instant.ofEpochSecond(day * 86_400 + 1);
      scanner.scanTime(('"' + time.toString() + '"' + " ".repeat(64)).getBytes(ISO_8859_1), 0);
      assertThat(scanner.timeNanos()).isEqualTo(time.getEpochSecond() * 1_000_000_000);
    }
  }

  private static List<Object> figures(TickRecord tick) {
    return List.of(
        tick.kind(), tick.timeNanos(), tick.price(), tick.size(), tick.marks(), tick.sale());
  }

  private String record() {
    List<String> fields = new ArrayList<>(List.of("\"symbol\":\"SPY\"", "\"time\":" + time()));
    (random.nextBoolean() ? List.of("price", "size") : List.of("bid", "ask"))
        .forEach(name -> fields.add('"' + name + "\":" + number()));
    if (random.nextInt(4) == 0) {
      fields.add(OTHERS.get(random.nextInt(OTHERS.size())));
    }
    Collections.shuffle(fields, random);
    String json = "{" + String.join(",", fields) + "}";
    return random.nextBoolean() ? json : json.replace(",", ", ").replace("\":", "\": ") + "\r\n";
  }

  private String time() {
    long nanos = random.nextLong(2_000_000_000_000_000_000L);
    Instant time =
        Instant.ofEpochSecond(0, nanos - nanos % (long) Math.pow(10, random.nextInt(10)));
    return switch (random.nextInt(4)) {
      case 0 -> "\"" + time + '"';
      case 1 ->
          '"'
              + DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                  time.atOffset(ZoneOffset.ofTotalSeconds(1_800 * random.nextInt(-36, 37))))
              + '"';
      case 2 -> "" + nanos / (long) Math.pow(1_000, random.nextInt(4));
      default ->
          nanos / (long) Math.pow(1_000, random.nextInt(1, 4)) + "." + random.nextInt(1_000_000);
    };
  }

  private String number() {
    double value = Math.exp(4 * random.nextGaussian());
    String text = random.nextBoolean() ? "" + value : "" + Math.round(100 * value) / 100.0;
    return random.nextInt(5) == 0 ? '"' + text + '"' : text;
  }

  private String broken(String json) {
    StringBuilder text = new StringBuilder(json);
    for (int edits = 1 + random.nextInt(2); edits > 0 && text.length() > 0; edits--) {
      int at = random.nextInt(text.length());
      char noise = NOISE.charAt(random.nextInt(NOISE.length()));
      switch (random.nextInt(7)) {
        case 0 -> text.setLength(at);
        case 1, 2 -> text.deleteCharAt(at);
        case 3, 4 -> text.insert(at, noise);
        default -> text.setCharAt(at, noise);
      }
    }
    return text.toString();
  }
}
