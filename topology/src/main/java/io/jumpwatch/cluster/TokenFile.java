package io.jumpwatch.cluster;

import static org.apache.kafka.common.config.SaslConfigs.SASL_OAUTHBEARER_JWT_RETRIEVER_CLASS;
import static org.apache.kafka.common.config.SaslConfigs.SASL_OAUTHBEARER_TOKEN_ENDPOINT_URL;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.security.auth.login.AppConfigurationEntry;
import org.apache.kafka.common.security.oauthbearer.JwtRetriever;
import org.apache.kafka.common.security.oauthbearer.JwtRetrieverException;

/**
 * Reads an OAuth token from a file with a byte-order mark, which Kafka would take for part of the
 * token. Thread-safe. Public only because Kafka makes it by name.
 */
public final class TokenFile implements JwtRetriever {
  private volatile String url = "";

  /** Client settings that choose this reader, if all clients take their token from such a file. */
  static Map<String, String> settingsFor(Map<String, String> settings) {
    String url = settings.getOrDefault(SASL_OAUTHBEARER_TOKEN_ENDPOINT_URL, "");
    if (!url.strip().startsWith("file:")
        || settings.keySet().stream()
            .anyMatch(key -> key.endsWith("." + SASL_OAUTHBEARER_TOKEN_ENDPOINT_URL))) {
      return Map.of();
    }
    try {
      return SecretText.hasMark(read(url))
          ? Map.of(SASL_OAUTHBEARER_JWT_RETRIEVER_CLASS, TokenFile.class.getName())
          : Map.of();
    } catch (IOException | IllegalArgumentException e) {
      return Map.of(); // Kafka's own reader meets the same fault, and it is explained from there.
    }
  }

  @Override
  public void configure(
      Map<String, ?> configs, String mechanism, List<AppConfigurationEntry> jaas) {
    url = String.valueOf(configs.get(SASL_OAUTHBEARER_TOKEN_ENDPOINT_URL));
  }

  /** Reads the file anew, since its token is replaced before it expires. */
  @Override
  public String retrieve() {
    try {
      return SecretText.decode(read(url)).strip();
    } catch (IOException e) {
      throw new JwtRetrieverException("cannot read the token at " + url, e);
    }
  }

  private static byte[] read(String url) throws IOException {
    return Files.readAllBytes(Path.of(URI.create(url.strip())));
  }
}
