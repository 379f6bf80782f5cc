package io.jumpwatch.cluster;

import java.io.File;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.config.SaslConfigs;

/**
 * The URLs and files that Kafka's OAuth code may open, which it takes from system properties.
 * Thread-safe.
 *
 * <p>Kafka allows none by default, to protect servers that take client settings from strangers.
 * Ours come from whoever starts the process, so exactly what they name is added.
 */
final class OAuthAllowList {
  private static final String URLS = "org.apache.kafka.sasl.oauthbearer.allowed.urls";
  private static final String FILES = "org.apache.kafka.sasl.oauthbearer.allowed.files";

  private static final List<String> URL_KEYS =
      List.of(
          SaslConfigs.SASL_OAUTHBEARER_TOKEN_ENDPOINT_URL,
          SaslConfigs.SASL_OAUTHBEARER_JWKS_ENDPOINT_URL);
  private static final List<String> FILE_KEYS =
      List.of(
          SaslConfigs.SASL_OAUTHBEARER_ASSERTION_FILE,
          SaslConfigs.SASL_OAUTHBEARER_ASSERTION_PRIVATE_KEY_FILE,
          SaslConfigs.SASL_OAUTHBEARER_ASSERTION_TEMPLATE_FILE);

  private OAuthAllowList() {}

  /** Allows what these settings name, under any client's prefix, spelt as Kafka looks it up. */
  static void admit(Map<String, String> resolved) {
    resolved.forEach(
        (key, value) -> {
          if (value.isBlank()) {
            return;
          }
          if (URL_KEYS.stream().anyMatch(key::endsWith)) {
            add(URLS, value.trim());
          } else if (FILE_KEYS.stream().anyMatch(key::endsWith)) {
            add(FILES, new File(value.trim()).getAbsolutePath());
          }
        });
  }

  private static synchronized void add(String property, String entry) {
    if (entry.contains(",")) {
      return; // Kafka would split it, and so allow two things that nobody named.
    }
    Set<String> entries =
        new LinkedHashSet<>(List.of(System.getProperty(property, "").split(",", -1)));
    entries.remove("");
    entries.add(entry);
    System.setProperty(property, String.join(",", entries));
  }
}
