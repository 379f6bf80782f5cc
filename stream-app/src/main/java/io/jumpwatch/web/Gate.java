package io.jumpwatch.web;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.HttpStatus;
import io.javalin.http.UnauthorizedResponse;
import java.util.Set;

/** Decides which requests reach a route. Thread-safe. */
record Gate(HttpAccess access) {
  private static final Set<String> PROBES = Set.of("/health/live", "/health/ready");
  private static final String COOKIE = "jumpwatch_token";
  private static final String BEARER = "Bearer ";

  void check(Context request) {
    if (access.token == null) {
      // A foreign page can point its own name at loopback, but cannot hide that name.
      if (!HttpAccess.isLocal(request.header("Host"))) {
        throw new ForbiddenResponse("Use localhost or 127.0.0.1, or set JUMPWATCH_HTTP_TOKEN.");
      }
    } else if (request.path().equals("/") && access.accepts(Query.single(request, "token"))) {
      request.header(
          "Set-Cookie", COOKIE + "=" + access.token + "; Path=/; HttpOnly; SameSite=Lax");
      request.redirect("/", HttpStatus.SEE_OTHER);
      request.skipRemainingHandlers();
    } else if (!PROBES.contains(request.path()) && !hasToken(request)) {
      request.header("WWW-Authenticate", "Bearer");
      throw new UnauthorizedResponse("Send Authorization: Bearer TOKEN, or open /?token=TOKEN.");
    }
  }

  private boolean hasToken(Context request) {
    String header = request.header("Authorization");
    return header != null && header.regionMatches(true, 0, BEARER, 0, BEARER.length())
        ? access.accepts(header.substring(BEARER.length()))
        : access.accepts(request.cookie(COOKIE));
  }
}
