package io.jumpwatch.cluster;

import io.jumpwatch.config.InputException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Map;
import java.util.Objects;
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

  /** Why a client could not be made, with the key or trust store that is at fault, if one is. */
  static String whyUnusable(Throwable failure) {
    Throwable cause = failure.getCause();
    if (failure instanceof NoSuchFileException) {
      return "no such file";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause == null) {
      return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    }
    String message = String.valueOf(failure.getMessage());
    return (message.startsWith("Failed to load") ? message + ": " : "") + whyUnusable(cause);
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
