package io.jumpwatch.cluster;

import io.jumpwatch.config.InputException;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginCallbackHandler;
import org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginModule;

/**
 * The place where OAuth tokens come from, and why it gave none.
 *
 * <p>JAAS turns the cause into text, which quotes the endpoint's reply and so may hold a secret or
 * a token. Only known parts of that text are passed on, and never the exception.
 *
 * @param url the URL without its user, password and query
 * @param hasHandler whether the settings name a class that would call the endpoint
 */
record TokenEndpoint(String url, boolean hasHandler) {
  private static final int TOO_MANY_REQUESTS = 429;
  private static final Pattern STATUS = Pattern.compile("response code (\\d{3})");
  private static final Pattern NETWORK = Pattern.compile("javax?\\.net\\.(?:ssl\\.)?(\\w+: .*)");

  /** The error codes of RFC 6749, section 5.2. */
  private static final Pattern ERROR_CODE =
      Pattern.compile(
          "invalid_(request|client|grant|scope)|unauthorized_client|unsupported_grant_type");

  /** The endpoint of a client with these settings, if it logs in with one. */
  static Optional<TokenEndpoint> of(Map<String, String> resolved) {
    String url = resolved.get(SaslConfigs.SASL_OAUTHBEARER_TOKEN_ENDPOINT_URL);
    String mechanism = resolved.getOrDefault(SaslConfigs.SASL_MECHANISM, "").trim();
    if (url == null || !mechanism.equals(OAuthBearerLoginModule.OAUTHBEARER_MECHANISM)) {
      return Optional.empty();
    }
    return Optional.of(
        new TokenEndpoint(
            url.trim().replaceFirst("//[^/]*@", "//").replaceFirst("[?#].*", ""),
            resolved.containsKey(SaslConfigs.SASL_LOGIN_CALLBACK_HANDLER_CLASS)));
  }

  /** Called once a login has failed: without a handler, Kafka ignores the endpoint in silence. */
  void requireHandler() {
    if (!hasHandler) {
      throw new InputException(
          "the login failed, and no token was asked of %s. In [kafka], set %s = \"%s\""
              .formatted(
                  url,
                  SaslConfigs.SASL_LOGIN_CALLBACK_HANDLER_CLASS,
                  OAuthBearerLoginCallbackHandler.class.getName()));
    }
  }

  /**
   * Puts {@code why}, Kafka's account of a login that got no token, as a setting to change.
   *
   * @throws IOException if the endpoint is down, so that a later try may work unchanged
   */
  InputException explain(String why) throws IOException {
    requireHandler();
    Matcher status = STATUS.matcher(why);
    if (status.find()) {
      int code = Integer.parseInt(status.group(1));
      if (code >= HttpURLConnection.HTTP_INTERNAL_ERROR || code == TOO_MANY_REQUESTS) {
        throw new IOException(
            "the token endpoint %s failed with HTTP %d: try again later".formatted(url, code));
      }
      if (code >= HttpURLConnection.HTTP_MULT_CHOICE) {
        Matcher error = ERROR_CODE.matcher(why);
        return new InputException(
            ("the token endpoint %s refused the login: HTTP %d%s. In [kafka], check the URL, the"
                    + " client's id and secret or assertion, and the scope")
                .formatted(url, code, error.find() ? ", " + error.group() : ""));
      }
    }
    Matcher network = NETWORK.matcher(why);
    if (!network.find()) {
      return new InputException(
          ("the token endpoint %s gave no valid JWT (its reply is not shown: it may hold a secret)."
                  + " Check %s")
              .formatted(url, SaslConfigs.SASL_OAUTHBEARER_TOKEN_ENDPOINT_URL));
    }
    if (network.group(1).startsWith("SSLHandshake")) {
      return new InputException(
          ("TLS with the token endpoint %s failed: %s. Its trust store is Java's own, unless"
                  + " ssl.truststore.location is an option in sasl.jaas.config")
              .formatted(url, network.group(1)));
    }
    throw new IOException(
        "cannot reach the token endpoint %s: %s. Check %s and the network"
            .formatted(url, network.group(1), SaslConfigs.SASL_OAUTHBEARER_TOKEN_ENDPOINT_URL));
  }
}
