package io.jumpwatch.cluster;

import static org.apache.kafka.common.config.AbstractConfig.CONFIG_PROVIDERS_CONFIG;

import io.jumpwatch.config.InputException;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigDef;

/** Kafka's {@code config.providers}, which fill in references such as {@code ${file:PATH:KEY}}. */
final class ConfigProviders {
  private ConfigProviders() {}

  /**
   * The settings as the clients will see them, in the order of their keys. Providers declared under
   * a client's prefix, such as {@code producer.}, fill in the settings with that prefix.
   */
  static Map<String, String> resolve(Map<String, String> settings) {
    Map<String, String> resolved = new TreeMap<>(settings);
    resolveUnder("", resolved);
    for (String key : settings.keySet()) {
      if (key.endsWith("." + CONFIG_PROVIDERS_CONFIG)) {
        resolveUnder(key.substring(0, key.length() - CONFIG_PROVIDERS_CONFIG.length()), resolved);
      }
    }
    return resolved;
  }

  private static void resolveUnder(String prefix, Map<String, String> settings) {
    Map<String, String> client = new HashMap<>(settings);
    settings.forEach(
        (key, value) -> {
          if (key.startsWith(prefix)) {
            client.put(key.substring(prefix.length()), value);
          }
        });
    for (String provider : client.getOrDefault(CONFIG_PROVIDERS_CONFIG, "").split(",", -1)) {
      String key = CONFIG_PROVIDERS_CONFIG + "." + provider.trim() + ".class";
      String className = client.get(key);
      if (className != null) {
        LoginClasses.require(prefix + key, className);
      }
    }
    try {
      Map<String, Object> filled = new AbstractConfig(new ConfigDef(), client, false).originals();
      settings.replaceAll(
          (key, value) ->
              key.startsWith(prefix)
                  ? String.valueOf(filled.get(key.substring(prefix.length())))
                  : value);
    } catch (KafkaException e) {
      throw new InputException(
          "[kafka] %sconfig.providers cannot be used: %s".formatted(prefix, e.getMessage()), e);
    }
  }
}
