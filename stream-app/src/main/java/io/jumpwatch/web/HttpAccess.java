package io.jumpwatch.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jumpwatch.cluster.SecretText;
import io.jumpwatch.config.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where the HTTP server listens, and the token that it asks for. Immutable. */
public final class HttpAccess {
  private static final Pattern LOCAL =
      Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|::1|\\[::1])(:\\d+)?");
  private static final Pattern TOKEN = Pattern.compile("[A-Za-z0-9._~+/=-]{16,512}");

  /** This machine only, with no token. */
  public static final HttpAccess LOOPBACK = new HttpAccess("127.0.0.1", null);

  public final String host;
  public final @Nullable String token;

  private HttpAccess(String host, @Nullable String token) {
    this.host = host;
    this.token = token;
  }

  /** Takes the token from the file, or else the variable's value. Only loopback may have none. */
  public static HttpAccess of(String host, @Nullable Path tokenFile, @Nullable String variable) {
    String token = tokenFile == null ? variable : read(tokenFile);
    if (token == null && !isLocal(host)) {
      throw new InputException(
          "--http-host " + host + " needs a token: set JUMPWATCH_HTTP_TOKEN or --http-token-file");
    }
    if (token != null && !TOKEN.matcher(token).matches()) {
      throw new InputException(
          "the HTTP token must be 16 to 512 letters, digits or ._~+/=-; try openssl rand -hex 32");
    }
    return new HttpAccess(host, token);
  }

  /** Refuses a host that is not this machine's, or a port that is taken there. */
  public void requireFree(int port) {
    try {
      Ports.require(host, 0, "--http-port");
    } catch (InputException e) {
      throw new InputException(
          "cannot listen on " + host + ": give --http-host an address of this machine", e);
    }
    Ports.require(host, port, "--http-port");
  }

  public static boolean isLocal(@Nullable String host) {
    return host != null && LOCAL.matcher(host).matches();
  }

  /** Compares in a time that does not depend on the token's content. */
  public boolean accepts(@Nullable String offered) {
    return token != null
        && offered != null
        && MessageDigest.isEqual(offered.getBytes(UTF_8), token.getBytes(UTF_8));
  }

  private static String read(Path file) {
    try {
      return SecretText.decode(Files.readAllBytes(file)).strip();
    } catch (IOException e) {
      throw new InputException("cannot read --http-token-file " + file + ": give a text file");
    }
  }
}
