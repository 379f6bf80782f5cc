package io.jumpwatch.feed.ticks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.config.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the cells, the folders and the result say of a reading. */
class EvidenceTest {
  private static final long START = 1_710_423_000;

  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource({
    "AAA/2024-03-14.csv, BBB/2024-03-14.csv, AAA BBB",
    "AAA/2024/03/14/trades.csv, BBB/2024/03/14/trades.csv, AAA BBB",
    "2024-03-14/aaa/data_0.csv, 2024-03-14/bbb/data_0.csv, aaa bbb",
    "7203/20240314/1min.csv, 6758/20240314/1min.csv, 6758 7203",
    "AAA/dump_20240314.csv, BBB/dump_20240314.csv, AAA BBB",
    "code=A%2FB/dt=2024-03-14/part-0.csv, code=C/year=2024/month=3/day=14/part-1.csv, A/B C",
    "NYSE/20240314/SPY.csv, ARCA/20240314/SPY.csv, SPY",
    "jan/2024-03-14.csv, feb/2024-03-14.csv, ticks"
  })
  void foldersGiveTheSymbolAndTheDay(String one, String other, String symbols) throws IOException {
    write(one, "time,price", 1, i -> "13:30:00,2");
    write(other, "time,price", 1, i -> "13:30:00,2");
    assertThat(Rows.of(dir).ticks())
        .hasSize(2)
        .allMatch(tick -> tick.endsWith(" 2024-03-14T13:30:00Z 2.0"))
        .map(tick -> tick.split(" ")[0])
        .containsOnly(symbols.split(" "));
  }

  @Test
  void aColumnThatSplitsOneSymbolBecomesItsSuffix() throws IOException {
    Path file =
        write(
            "x",
            "time,symbol,board,price",
            40,
            i -> START + i + ",Z," + (i % 2 == 0 ? ",10." : "PR,25.") + i % 3);
    assertThat(Reading.of(file).ticks())
        .startsWith("Z 2024-03-14T13:30:00Z 10.0", "Z PR 2024-03-14T13:30:01Z 25.1");
  }

  @Test
  void numbersThatSplitThePricesAreNamed() throws IOException {
    assertRefused(
        write(
            "x",
            "time,symbol,strike,price",
            40,
            i -> START + i + ",Z," + (i % 2 == 0 ? "90,12.0" : "110,2.0") + i % 7),
        "column 'strike': keep them apart with --columns time,symbol,suffix,price");
  }

  @Test
  void aPennyStockThatBouncesIsOneInstrument() throws IOException {
    Path file =
        write(
            "x",
            "time,tick,worth,price",
            40,
            i -> START + i + (i % 2 == 0 ? ",up,21,0.21" : ",down,20,0.20"));
    assertThat(Reading.of(file).ticks()).hasSize(40).allMatch(tick -> tick.startsWith("x "));
  }

  @Test
  void anInstrumentThatStartsPastTheSampleIsNoticed() throws IOException {
    assertRefused(
        write(
            "x",
            "time,what,price",
            40_000,
            i -> START + i % 20_000 + (i < 20_000 ? ",AAA,100.0" : ",BBB,40.0") + i % 7),
        "column 'what' changes from 'AAA' to 'BBB'");
  }

  @Test
  void aTimeThatStartsAgainUnderAnotherLabelIsAnotherInstrument() throws IOException {
    Path file =
        write(
            "x",
            "time,what,price",
            40,
            i -> START + i % 20 + (i < 20 ? ",AAA,100.0" : ",BBB,100.0") + i % 7);
    assertThat(Reading.of(file).last()).startsWith("BBB ");
  }

  @Test
  void levelsOfABookAreNotTrades() throws IOException {
    assertRefused(
        write(
            "x",
            "time,s,price,qty",
            40,
            i -> START + i + (i % 2 == 0 ? ",b,99," : ",a,101,") + i % 3),
        "order-book levels");
    assertRefused(
        write(
            "x",
            "time,way,price,qty",
            400,
            i -> START + i / 4 + (i % 4 < 2 ? ",bid,10" : ",ask,10") + i % 4 + ",5"),
        "order-book levels");
  }

  @Test
  void ticksAtOneInstantAreRefusedUnlessFewOrOfManySymbols() throws IOException {
    assertRefused(write("x", "time,price", 60, i -> START + ",100." + i), "all 60 ticks fall at");
    assertThat(Reading.of(write("x", "time,price", 8, i -> START + ",100." + i)).ticks())
        .hasSize(8);
    assertThat(
            Reading.of(write("x", "date,symbol,price", 60, i -> "2024-03-14,S" + i + ",1" + i))
                .ticks())
        .hasSize(60);
  }

  @Test
  void mostRowsRejectedIsAMisreadingAndAHandfulIsNot() throws IOException {
    assertRefused(
        write("x", "time,price", 100, i -> START + i + (i % 10 == 0 ? ",2" : ",2 EUR?")),
        "90 of 100 rows were rejected");
    assertThat(
            Reading.of(write("x", "time,price", 6, i -> START + i + (i == 0 ? ",2" : ",?")))
                .rejected())
        .isEqualTo(5);
  }

  @Test
  void aSymbolInAnotherEncodingNamesTheFlag() throws IOException {
    byte[] text =
        "time,symbol,price\n2024-03-14,A,2\n2024-03-14,\u00D8,2\n"
            .getBytes(StandardCharsets.ISO_8859_1);
    Rows rows = Rows.of(Files.write(dir.resolve("x"), text));
    assertThat(rows.ticks()).hasSize(1);
    assertThat(rows.rejects()).anyMatch(line -> line.contains("--charset"));
  }

  @Test
  void secondsSinceMidnightAreNoClockTimes() throws IOException {
    Path file = write("x", "date,time,price", 100, i -> "2024-03-14," + (34_200 + i) + ",2");
    assertThat(Reading.of(file).last()).isEqualTo("x 2024-03-14T09:31:39Z 2.0");
  }

  private Path write(String name, String header, int rows, IntFunction<String> row)
      throws IOException {
    Path file = dir.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(
        file,
        IntStream.range(0, rows)
            .mapToObj(row)
            .collect(Collectors.joining("\n", header + "\n", "\n")));
  }

  private static void assertRefused(Path file, String message) {
    assertThatThrownBy(() -> Reading.of(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
