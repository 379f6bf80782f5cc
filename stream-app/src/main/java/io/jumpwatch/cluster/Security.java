package io.jumpwatch.cluster;

import io.jumpwatch.config.InputException;
import java.util.Map;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.security.JaasContext;

/** Faults in TLS and SASL settings, in words that name the fix and hold no secret. */
final class Security {
  private Security() {}

  /**
   * Parses each JAAS line before a client does. Kafka's parser quotes the word at which it stopped,
   * often a part of the password, so neither its message nor its exception is passed on.
   */
  static void checkJaas(Map<String, String> settings) {
    for (String key : settings.keySet()) {
      if (key.endsWith(SaslConfigs.SASL_JAAS_CONFIG)) {
        Password line = new Password(String.valueOf(withProviders(settings).get(key)));
        try {
          JaasContext.loadClientContext(Map.of(SaslConfigs.SASL_JAAS_CONFIG, line));
        } catch (IllegalArgumentException | KafkaException e) {
          throw new InputException(
              ("[kafka] %s is not a valid JAAS line (not shown: it may hold a password). Write it"
                      + " as: MODULE required username=\"NAME\" password=\"PASSWORD\";")
                  .formatted(key));
        }
      }
    }
  }

  static InputException explain(String address, AuthenticationException refusal, String why) {
    String message =
        refusal instanceof SslAuthenticationException
            ? "TLS with Kafka at %s failed: %s. In [kafka], check that ssl.truststore.location holds"
                + " the authority of the broker's certificate, and that this names the broker's host"
            : "Kafka at %s refused the login: %s. In [kafka], check the user and password in"
                + " sasl.jaas.config, and sasl.mechanism";
    return new InputException(message.formatted(address, why), refusal);
  }

  /** Kafka's words for which key or trust store is at fault, to precede the cause; else empty. */
  static String failedStore(Throwable failure) {
    Throwable cause = failure.getCause();
    if (cause == null) {
      return "";
    }
    String message = String.valueOf(failure.getMessage());
    return message.startsWith("Failed to load") ? message + ": " : failedStore(cause);
  }

  /** The settings as a client sees them, once any {@code config.providers} have had their say. */
  private static Map<String, Object> withProviders(Map<String, String> settings) {
    try {
      return new AbstractConfig(new ConfigDef(), settings, false).originals();
    } catch (KafkaException e) {
      throw new InputException("[kafka] config.providers cannot be used: " + e.getMessage(), e);
    }
  }
}
