package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.service.broker.SecuredBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands against a broker that demands TLS and a password. */
@Tag("integration")
class SecuredKafkaTest {
  /** A part of every password here, right or wrong, and so in no output. */
  static final String SECRET = "90817263544536271809";

  private static final String PASSWORD = "a\"b\\ x" + SECRET;
  private static final String ESCAPED = "a\\\"b\\\\ x" + SECRET;
  private static final String FROM_ENVIRONMENT = "${env:KAFKA_PASSWORD}";
  static final List<String> VERBOSE =
      List.of("-Dorg.slf4j.simpleLogger.defaultLogLevel=info", "-Djumpwatch.trace=true");

  @TempDir private static Path folder;
  private static SecuredBroker kafka;

  @BeforeAll
  static void startBroker() throws Exception {
    kafka = SecuredBroker.start(folder, ESCAPED);
  }

  @AfterAll
  static void stopBroker() throws IOException {
    kafka.broker().close();
  }

  @Test
  void everyCommandWorksAndTheServiceLogsNoSecret() throws Exception {
    String config = file(settings(ESCAPED));
    String state = "--data-dir=" + folder.resolve("state");
    Forked service =
        fork(VERBOSE, "serve", file(settings(FROM_ENVIRONMENT)), state, "--http-port=0");
    try {
      Path ticks = ticks(folder);
      succeeds(Run.of("replay", ticks, config));
      succeeds(FactorFiles.simulated(folder).run("publish", config));
      Path archive = folder.resolve("archive");
      succeeds(Run.of("archive", "record", config, "-o", archive, "--until-end"));
      List<Event> bars = Run.of("detect", ticks, "--events=bar").events();
      assertThat(bars).hasSizeGreaterThan(10);
      assertThat(Run.of("detect", archive, "--events=bar").events()).isEqualTo(bars);
      service.awaitLog("Ready: ");
      assertThat(watch(config, "bar", bars.size())).isEqualTo(bars);
      assertThat(watch(config, "shock_probability", 1)).hasSize(1);
    } finally {
      service.process().destroy();
      service.output();
    }
    assertThat(service.output())
        .contains("ProducerConfig values", "ConsumerConfig values", "sasl.jaas.config = [hidden]")
        .doesNotContain(SECRET);
  }

  @Test
  void aWrongPasswordGivesOneLineFromARealProcess() throws Exception {
    Forked watch = fork(List.of(), "watch", file(settings("wrong" + SECRET)));
    refused(watch.ended(), "refused the login");
  }

  @Test
  void verboseLogsHoldNeitherAWrongPasswordNorAMalformedJaasLine() throws Exception {
    Forked wrong = fork(VERBOSE, "watch", file(settings("wrong" + SECRET)));
    Forked malformed = fork(VERBOSE, "watch", file(settings(PASSWORD)));
    assertThat(wrong.output()).contains("INFO", "refused the login").doesNotContain(SECRET);
    assertThat(malformed.output()).contains("\tat ", "valid JAAS line").doesNotContain(SECRET);
  }

  @Test
  void anUntrustedCertificateIsExplained() throws IOException {
    String untrusting = settings(ESCAPED).replaceAll("ssl.truststore.*", "");
    refused(Run.of("replay", ticks(folder), file(untrusting)), "ssl.truststore.location holds");
  }

  @Test
  void aStoreThatCannotBeOpenedIsNamed() throws IOException {
    String store = "ssl.keystore.location = '%s'\nssl.keystore.password = '%s'\n";
    String text = settings(ESCAPED) + store.formatted(kafka.keyStore(), SECRET);
    refused(Run.of("watch", file(text)), kafka.keyStore().toString());
  }

  @Test
  void aMissingStoreGivesOneLineFromARealProcess() throws Exception {
    Forked watch = fork(List.of(), "watch", file(settings(ESCAPED).replace(".pem", ".lost")));
    refused(watch.ended(), "broker.lost: no such file");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ssl.key.password = x%s                                     | TOML near line
          ssl.key.password = 0%s                                     | TOML near line
          ssl.key.password = "\\q%s"                                 | TOML near line
          ssl.key.password = ["%s"]                                  | takes one value
          producer.sasl.jaas.config = 'M required password=a x%s;'   | valid JAAS line
          consumer.sasl.jaas.config = 'M x%s;'                       | valid JAAS line
          ssl.key.password = '%s${env:JUMPWATCH_NEVER_SET}'          | JUMPWATCH_NEVER_SET
          """)
  void aMalformedLineIsNotQuoted(String line, String fault) throws IOException {
    refused(Run.of("watch", file(settings(ESCAPED) + line.formatted(SECRET))), fault);
  }

  static List<Event> watch(String config, String type, int count) {
    String limit = "--max-events=" + count;
    String only = "--events=" + type;
    return succeeds(Run.of("watch", config, only, limit, "--from-beginning", "--idle-timeout=60"))
        .events();
  }

  static Run succeeds(Run run) {
    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(run.out() + run.err()).doesNotContain(SECRET);
    return run;
  }

  static void refused(Run run, String fault) {
    assertThat(run.err()).hasLineCount(1).contains(fault).doesNotContain(SECRET);
    assertThat(run.out()).isEmpty();
    assertThat(run.exitCode()).isEqualTo(2);
  }

  private static String settings(String password) {
    return """
        [kafka]
        bootstrap.servers = "%s"
        security.protocol = "SASL_SSL"
        ssl.truststore.type = "PEM"
        ssl.truststore.location = '%s'
        sasl.mechanism = "PLAIN"
        sasl.jaas.config = '''
          %s required
          username="desk" password="%s";'''
        """
        .formatted(
            kafka.broker().bootstrapServers(), kafka.certificate(), SecuredBroker.MODULE, password);
  }

  private static String file(String settings) throws IOException {
    return "--config=" + Files.writeString(Files.createTempFile(folder, "c", ".toml"), settings);
  }

  /** Twenty minutes of one symbol, written in {@code folder}. */
  static Path ticks(Path folder) throws IOException {
    StringBuilder text = new StringBuilder("time,symbol,price\n");
    for (int i = 0; i < 60; i++) {
      text.append(Instant.ofEpochSecond(1_700_000_000 + 20 * i) + ",SPY,100.0" + i % 7 + "\n");
    }
    return Files.writeString(folder.resolve("ticks.csv"), text);
  }

  /** A command with the password in its environment. */
  private static Forked fork(List<String> javaFlags, String... args) throws IOException {
    return Forked.java(folder, Map.of("KAFKA_PASSWORD", PASSWORD), javaFlags, args);
  }
}
