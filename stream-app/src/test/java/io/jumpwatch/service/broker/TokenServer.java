package io.jumpwatch.service.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.jumpwatch.web.Ports;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.lang.JoseException;

/**
 * An OAuth server on loopback. Any path under {@code /token} grants a signed token to the client
 * {@code desk}, or for its own token as an assertion. Its refusals quote the secret.
 */
public final class TokenServer implements AutoCloseable {
  static final String AUDIENCE = "kafka";
  static final String ISSUER = "test-issuer";

  private final HttpServer http = HttpServer.create(new InetSocketAddress(Ports.LOOPBACK, 0), 0);
  private final Set<String> granted = ConcurrentHashMap.newKeySet();
  private final String token;

  public TokenServer(String secret) throws IOException, JoseException {
    RsaJsonWebKey key = RsaJwkGenerator.generateJwk(2048);
    key.setKeyId("only");
    token = sign(key);
    String basic =
        "Basic " + Base64.getEncoder().encodeToString(("desk:" + secret).getBytes(UTF_8));
    String refusal = "{\"error\":\"invalid_client\",\"error_description\":\"not " + secret + "\"}";
    http.createContext("/keys", call -> reply(call, 200, new JsonWebKeySet(key).toJson()));
    http.createContext("/busy", call -> reply(call, 503, secret));
    http.createContext("/empty", call -> reply(call, 200, "{\"other\":\"" + secret + "\"}"));
    http.createContext("/opaque", call -> reply(call, 200, grant(secret)));
    http.createContext(
        "/token",
        call -> {
          String form = new String(call.getRequestBody().readAllBytes(), UTF_8);
          if (basic.equals(call.getRequestHeaders().getFirst("Authorization"))
              || form.contains("assertion=" + token)) {
            granted.add(call.getRequestURI().getPath());
            reply(call, 200, grant(token));
          } else {
            reply(call, 401, refusal);
          }
        });
    http.start();
  }

  public String url(String path) {
    return "http://" + Ports.LOOPBACK + ":" + http.getAddress().getPort() + path;
  }

  /** The token that it grants, good for an hour. */
  public String token() {
    return token;
  }

  /** The paths at which it has granted a token. */
  public Set<String> granted() {
    return granted;
  }

  @Override
  public void close() {
    http.stop(0);
  }

  private static String sign(RsaJsonWebKey key) throws JoseException {
    JwtClaims claims = new JwtClaims();
    claims.setSubject("desk");
    claims.setAudience(AUDIENCE);
    claims.setIssuer(ISSUER);
    claims.setIssuedAtToNow();
    claims.setExpirationTimeMinutesInTheFuture(60);
    JsonWebSignature signature = new JsonWebSignature();
    signature.setPayload(claims.toJson());
    signature.setKey(key.getPrivateKey());
    signature.setKeyIdHeaderValue(key.getKeyId());
    signature.setAlgorithmHeaderValue("RS256");
    return signature.getCompactSerialization();
  }

  private static String grant(String token) {
    return "{\"access_token\":\"" + token + "\"}";
  }

  private static void reply(HttpExchange call, int status, String body) throws IOException {
    byte[] bytes = body.getBytes(UTF_8);
    call.sendResponseHeaders(status, bytes.length);
    call.getResponseBody().write(bytes);
    call.close();
  }
}
