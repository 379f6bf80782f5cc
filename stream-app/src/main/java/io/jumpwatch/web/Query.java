package io.jumpwatch.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a query strictly. Javalin drops what it cannot decode, and takes the first of repeats. */
final class Query {
  private static final Pattern BROKEN_ESCAPE = Pattern.compile("%(?!\\p{XDigit}{2})");

  /** What a decoder puts in place of bytes that are not UTF-8. */
  private static final int UNDECODED = 0xFFFD;

  private Query() {}

  /**
   * Refuses a query that cannot be decoded. The answer has no value in it, which may be a token.
   */
  static void requireWellFormed(Context request) {
    String query = request.queryString();
    for (String pair : query == null ? new String[0] : query.split("&", -1)) {
      if (BROKEN_ESCAPE.matcher(pair).find()
          || URLDecoder.decode(pair, UTF_8).indexOf(UNDECODED) >= 0) {
        throw new BadRequestResponse(
            pair.split("=", 2)[0] + " is not percent-encoded UTF-8; write a % itself as %25");
      }
    }
  }

  /** The one value of a parameter, under any of its names, or null if it has none. */
  static @Nullable String single(Context request, String... names) {
    List<String> values =
        Arrays.stream(names)
            .flatMap(name -> request.queryParams(name).stream())
            .distinct()
            .toList();
    if (values.size() > 1) {
      throw new BadRequestResponse(
          String.join(" or ", names) + " takes one value, and was given " + values.size());
    }
    return values.isEmpty() ? null : values.get(0);
  }
}
