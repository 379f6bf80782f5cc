package io.jumpwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.config.InputException;
import io.jumpwatch.config.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  @Test
  void flagsBeatTheTopLevelAndTheFirstMatchingPatternBeatsFlags() throws Exception {
    Path file = Path.of(getClass().getResource("/config/version-1.toml").toURI());
    Settings settings = SettingsFile.load(file, Map.of("interval", "2m"));

    assertThat(settings.forSymbol("SPY").intervalLabel()).isEqualTo("2m");
    assertThat(settings.forSymbol("EURUSD").intervalLabel()).isEqualTo("30s");
    assertThat(settings.forSymbol("EURUSD").calendar().name()).isEqualTo("fx");
    assertThat(settings.forSymbol("EURUSD").alpha()).isEqualTo(0.001);
    assertThat(settings.forSymbol("EURUSDT").calendar().name()).isEqualTo("cme");
    assertThat(settings.forSymbol("ES")).isSameAs(settings.forSymbol("E"));
    assertThat(settings.topicPrefix()).isEqualTo("desk.");
    assertThat(settings.zone()).contains("America/New_York");
    assertThat(settings.kafka()).isEqualTo(Map.of("linger.ms", "5", "security.protocol", "SSL"));
  }

  @Test
  void aFileThatPowerShellWroteIsRead(@TempDir Path dir) throws Exception {
    byte[] text = "\uFEFF[kafka]\r\nssl.key.password = \"pässe\"\r\n".getBytes(UTF_16LE);
    Path file = Files.write(dir.resolve("secrets.toml"), text);
    assertThat(SettingsFile.load(file, Map.of()).kafka())
        .containsEntry("ssl.key.password", "pässe");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          intervall = "5m"          | unknown key 'intervall'
          symbols.A.tz = "UTC"      | symbols."A".tz: unknown key
          interval = 5              | a whole number and a unit
          alpha = 2                 | alpha must be from
          window = "wide"           | expected a number
          interval: 5m              | TOML near line 1
          version = 2               | reads version 1
          kafka = 1                 | must be a table
          interval = "5m\u201D      | curly quotes
          interval: "\u201C5m"      | write settings as in
          interval\u00A0= "5m"      | special space
          kafka.ssl.keystore.location = "c:\\temp" | kafka.ssl.keystore.location: between double quotes
          """)
  void aBadFileNamesItsFault(String text, String fault, @TempDir Path dir) throws Exception {
    Path file = Files.writeString(dir.resolve("bad.toml"), text);
    assertThatThrownBy(() -> SettingsFile.load(file, Map.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("bad.toml", fault);
  }
}
