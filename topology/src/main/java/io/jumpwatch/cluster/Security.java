package io.jumpwatch.cluster;

import io.jumpwatch.config.InputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.security.auth.login.LoginException;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.security.JaasContext;

/** Faults in TLS and SASL settings, in words that name the fix and hold no secret. Immutable. */
final class Security {
  private static final String ALLOWED_MODULES = "org.apache.kafka.allowed.login.modules";

  private final String address;
  private final Optional<TokenEndpoint> tokenEndpoint;

  private Security(String address, Optional<TokenEndpoint> tokenEndpoint) {
    this.address = address;
    this.tokenEndpoint = tokenEndpoint;
  }

  /** Checks every client's login settings, and lets Kafka open the OAuth URLs and files in them. */
  static Security prepare(String address, Map<String, String> settings) {
    Map<String, String> resolved = ConfigProviders.resolve(settings);
    boolean sasl = usesSasl(resolved);
    resolved.forEach(
        (key, value) -> {
          if (key.endsWith(SaslConfigs.SASL_JAAS_CONFIG)) {
            String module = loginModule(key, value);
            if (sasl) {
              LoginClasses.require(key, module);
            }
          } else if (LoginClasses.isNamedBy(key)) {
            LoginClasses.require(key, value);
          }
        });
    OAuthAllowList.admit(resolved);
    return new Security(address, sasl ? TokenEndpoint.of(resolved) : Optional.empty());
  }

  /** Why the broker turned a client away. */
  InputException explain(AuthenticationException refusal) {
    String message;
    if (refusal instanceof SslAuthenticationException) {
      message =
          "TLS with Kafka at %s failed: %s. In [kafka], check that ssl.truststore.location holds"
              + " the authority of the broker's certificate, that this names the broker's host, and"
              + " that ssl.keystore.location holds a client certificate if the broker asks for one";
    } else if (tokenEndpoint.isPresent()) {
      tokenEndpoint.get().requireHandler();
      message =
          "Kafka at %s refused the login: %s. Check that the broker accepts OAUTHBEARER, and the"
              + " token's issuer, audience and scope";
    } else {
      message =
          "Kafka at %s refused the login: %s. In [kafka], check the user and password in"
              + " sasl.jaas.config, and sasl.mechanism";
    }
    return new InputException(message.formatted(address, Cluster.rootMessage(refusal)), refusal);
  }

  /**
   * Why a client could not be made.
   *
   * @throws IOException if its token endpoint is down
   */
  InputException explainUnusable(KafkaException failure) throws IOException {
    String why = whyUnusable(failure);
    String advice = "Check --bootstrap-server HOST:PORT and the Kafka settings";
    if (LoginClasses.isMissing(failure)) {
      advice = LoginClasses.ADVICE;
    } else if (tokenEndpoint.isPresent() && isLogin(failure)) {
      return tokenEndpoint.get().explain(why);
    } else if (why.contains("cannot be accessed due to restrictions")) {
      why = "Kafka cannot allow an OAuth URL or file with a comma in it";
      advice = "In a URL, write it as %2C; rename a file";
    }
    // JAAS makes a whole stack trace the message of a login module's failure.
    String firstLine = why.lines().findFirst().orElse(why);
    return new InputException(
        "cannot use Kafka at '%s': %s. %s".formatted(address, firstLine, advice));
  }

  private static boolean usesSasl(Map<String, String> settings) {
    return settings.entrySet().stream()
        .filter(each -> each.getKey().endsWith(CommonClientConfigs.SECURITY_PROTOCOL_CONFIG))
        .anyMatch(each -> each.getValue().toUpperCase(Locale.ROOT).contains("SASL"));
  }

  /**
   * Parses a JAAS line before a client does. Kafka's parser quotes the word at which it stopped,
   * often a part of the password, so neither its message nor its exception is passed on.
   */
  private static String loginModule(String key, String line) {
    try {
      return JaasContext.loadClientContext(Map.of(SaslConfigs.SASL_JAAS_CONFIG, new Password(line)))
          .configurationEntries()
          .get(0)
          .getLoginModuleName();
    } catch (IllegalArgumentException | KafkaException e) {
      throw new InputException(
          String.valueOf(e.getMessage()).contains(ALLOWED_MODULES)
              ? "[kafka] %s names a login module that Kafka forbids unless JAVA_OPTS has -D%s=MODULE"
                  .formatted(key, ALLOWED_MODULES)
              : ("[kafka] %s is not a valid JAAS line (not shown: it may hold a password). Write it"
                      + " as: MODULE required username=\"NAME\" password=\"PASSWORD\";")
                  .formatted(key));
    }
  }

  private static boolean isLogin(Throwable failure) {
    Throwable cause = failure.getCause();
    return failure instanceof LoginException || (cause != null && isLogin(cause));
  }

  /** The innermost cause, with the key or trust store that is at fault, if one is. */
  private static String whyUnusable(Throwable failure) {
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
}
