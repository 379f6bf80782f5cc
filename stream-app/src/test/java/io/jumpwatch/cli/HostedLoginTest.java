package io.jumpwatch.cli;

import static io.jumpwatch.cli.SecuredKafkaTest.SECRET;
import static io.jumpwatch.cli.SecuredKafkaTest.VERBOSE;
import static io.jumpwatch.cli.SecuredKafkaTest.refused;
import static io.jumpwatch.cli.SecuredKafkaTest.succeeds;
import static io.jumpwatch.cli.SecuredKafkaTest.watch;
import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.service.broker.SecuredBroker;
import io.jumpwatch.service.broker.TokenServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The logins that hosted Kafkas ask for, against one local broker and a local token server. */
@Tag("integration")
class HostedLoginTest {
  private static final String ALLOWED_URLS = "org.apache.kafka.sasl.oauthbearer.allowed.urls";
  private static final String ALLOWED_FILES = "org.apache.kafka.sasl.oauthbearer.allowed.files";
  private static final String OAUTH = "org.apache.kafka.common.security.oauthbearer.";

  @TempDir private static Path folder;
  private static TokenServer issuer;
  private static SecuredBroker kafka;
  private static Path ticks;

  @BeforeAll
  static void startServers() throws Exception {
    issuer = new TokenServer(SECRET);
    allowOnlyTheBrokersKeys();
    kafka = SecuredBroker.start(folder, SECRET, issuer);
    ticks = SecuredKafkaTest.ticks(folder);
  }

  /** The broker shares this JVM, but neither it nor an earlier test may allow a token URL. */
  @BeforeEach
  void forgetWhatWasAllowed() {
    allowOnlyTheBrokersKeys();
  }

  @AfterAll
  static void stopServers() throws IOException {
    kafka.broker().close();
    issuer.close();
    System.clearProperty(ALLOWED_URLS);
    System.clearProperty(ALLOWED_FILES);
  }

  @Test
  void scramCarriesTicksToBars() throws Exception {
    carriesTicksToBars("scram", scram(SECRET));
  }

  @Test
  void aClientCertificateCarriesTicksToBars() throws Exception {
    String store = "ssl.keystore.location = '%s'\nssl.keystore.password = '%s'\n";
    carriesTicksToBars(
        "mutual", mutualTls() + store.formatted(kafka.keyStore(), SecuredBroker.STORE_PASSWORD));
  }

  @Test
  void oauthCarriesTicksToBarsWithUrlsFromAPrefixAndAProvider() throws Exception {
    Path urls =
        Files.writeString(folder.resolve("urls.properties"), "url=" + issuer.url("/token/read"));
    String more =
        """
        producer.sasl.oauthbearer.token.endpoint.url = "%s"
        consumer.sasl.oauthbearer.token.endpoint.url = '${file:%s:url}'
        "config.providers" = "file"
        "config.providers.file.class" = "org.apache.kafka.common.config.provider.FileConfigProvider"
        """
            .formatted(issuer.url("/token/write"), urls);
    carriesTicksToBars("oauth", oauth(issuer.url("/token"), SECRET) + more);
    assertThat(issuer.granted()).contains("/token", "/token/read", "/token/write");
    assertThat(System.getProperty(ALLOWED_URLS).split(","))
        .containsExactlyInAnyOrder(
            issuer.url("/keys"),
            issuer.url("/token"),
            issuer.url("/token/read"),
            issuer.url("/token/write"));
  }

  @Test
  void aTokenMayComeFromAFile() throws IOException {
    Path token = Files.writeString(folder.resolve("token.jwt"), issuer.token());
    succeeds(replay(oauth(token.toUri().toString(), "unused")));
  }

  @Test
  void aTokenFileMayHaveAByteOrderMark() throws IOException {
    byte[] text = ("\uFEFF" + issuer.token() + "\r\n").getBytes(StandardCharsets.UTF_16LE);
    Path token = Files.write(folder.resolve("marked.jwt"), text);
    succeeds(replay(oauth(token.toUri().toString(), "unused")));
  }

  @Test
  void anAssertionMayComeFromAFile() throws IOException {
    Path assertion = Files.writeString(folder.resolve("assertion.jwt"), issuer.token());
    Path relative = Path.of("").toAbsolutePath().relativize(assertion);
    String more =
        """
        sasl.oauthbearer.jwt.retriever.class = "%sJwtBearerJwtRetriever"
        sasl.oauthbearer.assertion.file = '%s'
        """
            .formatted(OAUTH, relative);
    succeeds(replay(oauth(issuer.url("/token/assertion"), "unused") + more));
    assertThat(issuer.granted()).contains("/token/assertion");
  }

  @Test
  void aRefusedClientIsExplainedWithNoSecretEvenWithStackTraces() throws Exception {
    String config = file("", oauth(issuer.url("/token"), "wrong" + SECRET));
    Run run = Forked.java(folder, Map.of(), VERBOSE, "watch", config).ended();
    assertThat(run.err())
        .contains(issuer.url("/token") + " refused the login: HTTP 401, invalid_client")
        .doesNotContain(SECRET);
    assertThat(run.exitCode()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "/empty, gave no valid JWT",
    "/opaque, gave no valid JWT",
    "/lost?key=" + SECRET + ", HTTP 404",
    "'/token?a,b', write it as %2C"
  })
  void aWrongEndpointIsExplained(String path, String fault) throws IOException {
    refused(replay(oauth(issuer.url(path), SECRET)), fault);
  }

  @Test
  void anEndpointThatIsDownIsAFailureNotAWrongSetting() throws IOException {
    try (Socket deaf = new Socket()) {
      deaf.bind(new InetSocketAddress("127.0.0.1", 0));
      String url = "http://127.0.0.1:" + deaf.getLocalPort() + "/token";
      failed(replay(oauth(url, SECRET)), "cannot reach the token endpoint " + url);
    }
    failed(replay(oauth(issuer.url("/busy"), SECRET)), "HTTP 503");
  }

  @Test
  void oauthWithoutItsHandlerIsExplained() throws IOException {
    String settings = oauth(issuer.url("/token"), SECRET).replaceAll("sasl.login.callback.*", "");
    refused(replay(settings), OAUTH + "OAuthBearerLoginCallbackHandler");
  }

  @Test
  void aWrongScramPasswordAndAMissingCertificateAreExplained() throws IOException {
    refused(replay(scram("wrong" + SECRET)), "refused the login");
    refused(replay(mutualTls()), "ssl.keystore.location");
  }

  @Test
  void aLoginModuleComesFromJumpwatchClasspath() throws Exception {
    String source =
        """
        import java.util.Map;
        import javax.security.auth.Subject;
        import javax.security.auth.callback.CallbackHandler;

        public class DeskLogin extends %s {
          public void initialize(Subject s, CallbackHandler h, Map<String, ?> a, Map<String, ?> b) {
            super.initialize(s, h, a, Map.of("username", "desk", "password", "%s"));
          }
        }
        """
            .formatted(SecuredBroker.MODULE, SECRET);
    Path jars = folder.resolve("login jars");
    Release.compile("DeskLogin", source, folder.resolve("classes"), jars.resolve("desk.jar"));
    String config = file("", sasl("PLAIN", "DeskLogin required;"));
    refused(Run.of("replay", ticks, config), "JUMPWATCH_CLASSPATH");
    Release release = Release.in(folder.resolve("release"));
    succeeds(release.run(jars + "/*", "replay", ticks.toString(), config));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sasl.client.callback.handler.class = "a.Lost"                     | JUMPWATCH_CLASSPATH
          producer.sasl.login.callback.handler.class = "a.Lost"             | JUMPWATCH_CLASSPATH
          consumer.sasl.jaas.config = "a.Lost required;"                    | JUMPWATCH_CLASSPATH
          ssl.engine.factory.class = "a.Lost"                               | JUMPWATCH_CLASSPATH
          "config.providers" = "p"~"config.providers.p.class" = "a.Lost"    | JUMPWATCH_CLASSPATH
          admin.sasl.jaas.config = "com.sun.security.auth.module.LdapLoginModule required;" | allowed.login.modules
          sasl.login.callback.handler.class = "org.apache.kafka.common.security.oauthbearer.secured.OAuthBearerLoginCallbackHandler" | without '.secured'
          """)
  void aClassThatCannotBeUsedIsExplained(String lines, String advice) throws IOException {
    refused(replay(scram(SECRET) + lines.replace('~', '\n')), advice);
  }

  private static void allowOnlyTheBrokersKeys() {
    System.setProperty(ALLOWED_URLS, issuer.url("/keys"));
    System.clearProperty(ALLOWED_FILES);
  }

  private static void carriesTicksToBars(String name, String settings) throws Exception {
    String config = file(name, settings);
    String state = "--data-dir=" + folder.resolve(name);
    Forked service =
        Forked.java(folder, Map.of(), VERBOSE, "serve", config, state, "--http-port=0");
    try {
      succeeds(Run.of("replay", ticks, config));
      List<Event> bars = Run.of("detect", ticks, "--events=bar").events();
      service.awaitLog("Ready: ");
      assertThat(watch(config, "bar", bars.size())).isNotEmpty().isEqualTo(bars);
    } finally {
      service.process().destroyForcibly();
    }
    assertThat(service.output()).doesNotContain(SECRET, issuer.token());
  }

  private static void failed(Run run, String fault) {
    assertThat(run.err()).hasLineCount(1).contains(fault).doesNotContain(SECRET);
    assertThat(run.exitCode()).isEqualTo(1);
  }

  private static Run replay(String settings) throws IOException {
    return Run.of("replay", ticks, file("", settings));
  }

  private static String scram(String password) {
    String line = "%s required username=\"desk\" password=\"%s\";";
    return sasl("SCRAM-SHA-512", line.formatted(SecuredBroker.SCRAM, password));
  }

  private static String oauth(String url, String secret) {
    return sasl("OAUTHBEARER", SecuredBroker.OAUTH + " required;")
        + """
        sasl.login.callback.handler.class = "%sOAuthBearerLoginCallbackHandler"
        sasl.oauthbearer.token.endpoint.url = "%s"
        sasl.oauthbearer.client.credentials.client.id = "desk"
        sasl.oauthbearer.client.credentials.client.secret = "%s"
        sasl.login.retry.backoff.max.ms = 200
        """
            .formatted(OAUTH, url, secret);
  }

  private static String sasl(String mechanism, String jaas) {
    return tls(kafka.broker().bootstrapServers(), "SASL_SSL")
        + "sasl.mechanism = '%s'\nsasl.jaas.config = '%s'\n".formatted(mechanism, jaas);
  }

  private static String mutualTls() {
    return tls(kafka.mutualTlsAddress(), "SSL");
  }

  private static String tls(String address, String protocol) {
    return """
        bootstrap.servers = "%s"
        security.protocol = "%s"
        ssl.truststore.type = "PEM"
        ssl.truststore.location = '%s'
        """
        .formatted(address, protocol, kafka.certificate());
  }

  private static String file(String deployment, String settings) throws IOException {
    String text = "topic-prefix = 'desk%s.'\n[kafka]\n%s".formatted(deployment, settings);
    return "--config=" + Files.writeString(Files.createTempFile(folder, "c", ".toml"), text);
  }
}
