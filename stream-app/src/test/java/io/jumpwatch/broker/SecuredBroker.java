package io.jumpwatch.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A broker on loopback that demands SASL_SSL, with a new self-signed certificate. */
public record SecuredBroker(EmbeddedBroker broker, Path certificate, Path keyStore) {
  public static final String MODULE = "org.apache.kafka.common.security.plain.PlainLoginModule";

  private static final String OWN_PASSWORD = "brokers-own";

  /** Admits the user {@code desk}, whose password is given as JAAS would have it between quotes. */
  public static SecuredBroker start(Path folder, String password) throws Exception {
    Path keys = folder.resolve("broker.p12");
    Path certificate = Files.writeString(folder.resolve("broker.pem"), newCertificate(keys));
    Map<String, String> extra = new HashMap<>();
    extra.put("listener.security.protocol.map", "PLAINTEXT:SASL_SSL,CONTROLLER:PLAINTEXT");
    extra.put("inter.broker.listener.name", "PLAINTEXT");
    extra.put("sasl.enabled.mechanisms", "PLAIN");
    extra.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
    extra.put(
        "listener.name.plaintext.plain.sasl.jaas.config",
        "%1$s required username=\"b\" password=\"%2$s\" user_b=\"%2$s\" user_desk=\"%3$s\";"
            .formatted(MODULE, OWN_PASSWORD, password));
    extra.put("ssl.keystore.type", "PKCS12");
    extra.put("ssl.keystore.location", keys.toString());
    extra.put("ssl.keystore.password", OWN_PASSWORD);
    extra.put("ssl.truststore.type", "PEM");
    extra.put("ssl.truststore.location", certificate.toString());
    return new SecuredBroker(EmbeddedBroker.start(0, folder, extra), certificate, keys);
  }

  private static String newCertificate(Path keys) throws Exception {
    String flags = "-genkeypair -alias broker -keyalg EC -dname CN=broker -ext san=ip:127.0.0.1";
    List<String> command = new ArrayList<>(List.of(flags.split(" ")));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    command.addAll(List.of("-keystore", keys.toString(), "-storepass", OWN_PASSWORD));
    Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
    String said = new String(keytool.getInputStream().readAllBytes(), UTF_8);
    assertThat(keytool.waitFor()).as(said).isZero();
    KeyStore store = KeyStore.getInstance(keys.toFile(), OWN_PASSWORD.toCharArray());
    return "-----BEGIN CERTIFICATE-----\n"
        + Base64.getMimeEncoder().encodeToString(store.getCertificate("broker").getEncoded())
        + "\n-----END CERTIFICATE-----\n";
  }
}
