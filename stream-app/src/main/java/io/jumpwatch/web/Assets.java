package io.jumpwatch.web;

import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The dashboard's files, from the class path. */
final class Assets {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final Pattern PATH =
      Pattern.compile("/(lib/)?((?:[\\w-]+/)*[\\w-]+(?:\\.[\\w-]+)*\\.(\\w+))");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "svg", "image/svg+xml");

  private Assets() {}

  /** Has browsers load nothing from elsewhere, guess no types, and frame no page. */
  static void harden(Context request) {
    request
        .header(
            "Content-Security-Policy",
            "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'")
        .header("X-Content-Type-Options", "nosniff")
        .header("Cache-Control", "no-cache");
  }

  static void serve(Context request) throws IOException {
    Matcher path = PATH.matcher(request.path().equals("/") ? "/index.html" : request.path());
    String type = path.matches() ? TYPES.get(path.group(3)) : null;
    if (type == null) {
      throw new NotFoundResponse();
    }
    try (InputStream in =
        Assets.class.getResourceAsStream(
            (path.group(1) == null ? "/web/" : UPLOT) + path.group(2))) {
      if (in == null) {
        throw new NotFoundResponse();
      }
      request.contentType(type).result(in.readAllBytes());
    }
  }
}
