package io.jumpwatch.schemas.tick;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.jumpwatch.schemas.tick.TickRecord.Kind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TickReaderTest {
  private static final byte[] KEY = "SPY".getBytes(UTF_8);
  private static final long TIME = 1_704_461_400_123_000_000L;

  private final TickReader reader = new TickReader();

  private TickRecord read(String json) throws TickFault {
    return reader.read(KEY, json.getBytes(UTF_8));
  }

  private String reason(byte[] value) {
    return catchThrowableOfType(TickFault.class, () -> reader.read(KEY, value)).reason();
  }

  /** The fixture was packed by Python's struct module from the schema's layout. */
  @Test
  void sbeMatchesItsFixture() throws Exception {
    TickWriter sbe = TickWriter.sbe();
    assertThat(
            Stream.of(
                    sbe.tick("SPY", TIME, 467.1, 100),
                    sbe.heartbeat("SPY", TIME),
                    sbe.endOfInput("SPY"))
                .map(HexFormat.of()::formatHex))
        .isEqualTo(Files.readAllLines(Path.of("src/test/resources/fixtures/ticks-v0.sbe.hex")));
  }

  @Test
  void bothEncodingsKeepEveryBit() throws TickFault {
    Random random = new Random(1);
    for (TickWriter writer : List.of(TickWriter.json(), TickWriter.sbe())) {
      for (int i = 0; i < 2_000; i++) {
        long time = random.nextLong() / 2;
        Double price = i == 0 ? Double.NaN : Math.exp(30 * random.nextGaussian());
        TickRecord tick = reader.read(KEY, writer.tick("SPY", time, price, i));
        assertThat(List.of(tick.kind(), tick.timeNanos(), tick.price(), tick.size()))
            .isEqualTo(List.of(Kind.TICK, time, price, (double) i));
      }
      TickRecord beat = reader.read(KEY, writer.heartbeat("SPY", TIME));
      assertThat(List.of(beat.kind(), beat.timeNanos())).isEqualTo(List.of(Kind.HEARTBEAT, TIME));
      assertThat(reader.read(KEY, writer.endOfInput("SPY")).kind()).isEqualTo(Kind.END_OF_INPUT);
      assertThat(reason(writer.tick("QQQ", TIME, 1, 1))).isEqualTo("key_mismatch");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1704461400, 2024-01-05T13:30:00Z",
    "1704461400123, 2024-01-05T13:30:00.123Z",
    "1704461400123456, 2024-01-05T13:30:00.123456Z",
    "1704461400123456789, 2024-01-05T13:30:00.123456789Z",
    "1704461400.123456789, 2024-01-05T13:30:00.123456789Z",
    "1.7044614e12, 2024-01-05T13:30:00Z",
    "\"2024-01-05T13:30:00.1Z\", 2024-01-05T13:30:00.100Z",
    "\"2024-01-05 08:30:00-05:00\", 2024-01-05T13:30:00Z"
  })
  void readsEachSpellingOfTime(String time, Instant expected) throws TickFault {
    long nanos = read("{\"price\":1,\"time\":" + time + "}").timeNanos();
    assertThat(Instant.ofEpochSecond(0, nanos)).isEqualTo(expected);
  }

  @Test
  void aQuoteGivesItsMidUnlessASideIsEmpty() throws TickFault {
    assertThat(read("{\"time\":1,\"x\":{\"price\":9},\"bid\":\"1\",\"ask\":2}").price())
        .isEqualTo(1.5);
    assertThat(read("{\"time\":1,\"bid\":0,\"ask\":2}").price()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [1]                                       | undecodable
          {"time":1}                                | undecodable
          {"price":1}                               | undecodable
          {"time":1,"bid":1}                        | undecodable
          {"time":1,"price":true}                   | undecodable
          {"time":1,"price":1,"price":2}            | undecodable
          {"time":1,"price":1}{"time":2,"price":1}  | undecodable
          {"time":NaN,"price":1}                    | undecodable
          {"time":"2024-01-05T13:30:00","price":1}  | undecodable
          {"time":"2024-02-30T13:30:00Z","price":1} | undecodable
          {"time":"9999-01-05T13:30:00Z","price":1} | future_stamp
          {"time":99999999999999999999,"price":1}   | future_stamp
          """)
  void namesWhatIsWrong(String json, String reason) {
    assertThat(reason(json.getBytes(UTF_8))).isEqualTo(reason);
  }

  @Test
  void damageIsAFaultAndNeverAnotherException() {
    Random random = new Random(2);
    int faults = 0;
    for (TickWriter writer : List.of(TickWriter.json(), TickWriter.sbe())) {
      byte[] whole = writer.tick("SPY", TIME, 467.1, 100);
      for (int length = 0; length < whole.length; length++) {
        assertThat(reason(Arrays.copyOf(whole, length))).isEqualTo("undecodable");
      }
      for (int i = 0; i < 20_000; i++) {
        byte[] damaged = whole.clone();
        damaged[random.nextInt(whole.length)] = (byte) random.nextInt();
        damaged[random.nextInt(whole.length)] = (byte) random.nextInt();
        try {
          reader.read(KEY, damaged);
        } catch (TickFault e) {
          faults++;
        }
      }
    }
    assertThat(faults).isGreaterThan(20_000);
  }
}
