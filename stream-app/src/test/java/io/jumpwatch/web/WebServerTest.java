package io.jumpwatch.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.abort;

import io.jumpwatch.config.InputException;
import io.jumpwatch.web.board.Board;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebServerTest {
  private static final String TOKEN = "0123456789abcdef";

  @Test
  void beyondLoopbackNeedsASoundToken() {
    assertThrows(InputException.class, () -> HttpAccess.of("0.0.0.0", null, null));
    assertThrows(InputException.class, () -> HttpAccess.of("0.0.0.0", null, "short"));
  }

  @Test
  void foreignHostIsRefusedWithoutAToken() throws IOException {
    try (WebServer web =
        new WebServer(
            HttpAccess.LOOPBACK, 0, () -> true, () -> true, null, null, new Board(null))) {
      assertEquals(200, status(web, "/health/live", "Host: localhost"));
      assertEquals(403, status(web, "/health/live", "Host: localhost.example"));
    }
  }

  @Test
  void tokenGuardsAllButTheProbes() throws IOException {
    HttpAccess access = HttpAccess.of("127.0.0.1", null, TOKEN);
    try (WebServer web =
        new WebServer(access, 0, () -> true, () -> true, null, null, new Board(null))) {
      assertEquals(200, status(web, "/health/ready", "Host: a"));
      assertEquals(401, status(web, "/metrics", "Host: a"));
      assertEquals(401, status(web, "/absent", "Host: a"));
      assertEquals(401, status(web, "/?token=wrong", "Host: a"));
      assertEquals(303, status(web, "/?token=" + TOKEN, "Host: a"));
      assertEquals(404, status(web, "/absent", "Host: a\r\nAuthorization: Bearer " + TOKEN));
      assertEquals(404, status(web, "/absent", "Host: a\r\nCookie: jumpwatch_token=" + TOKEN));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void tokenFileMayStartWithAByteOrderMark(String charset, @TempDir Path folder)
      throws IOException {
    Path file = Files.write(folder.resolve("token"), ("\uFEFF" + TOKEN + "\r\n").getBytes(charset));
    assertEquals(TOKEN, HttpAccess.of("127.0.0.1", file, null).token);
  }

  @Test
  void malformedQueryIsRefusedOnEveryRoute() throws IOException {
    HttpAccess access = HttpAccess.of("127.0.0.1", null, TOKEN);
    String headers = "Host: a\r\nAuthorization: Bearer " + TOKEN;
    try (WebServer web =
        new WebServer(access, 0, () -> true, () -> true, null, null, new Board(null))) {
      for (String route : List.of("/", "/api/events", "/api/stream", "/api/bars")) {
        for (String query : List.of("symbol=%zz", "symbol=A%", "type=%+1", "%z=1", "symbol=%ff")) {
          assertEquals(400, status(web, route + "?" + query, headers), route + "?" + query);
        }
      }
      assertEquals(400, status(web, "/?token=" + TOKEN + "&token=other", "Host: a"));
      assertEquals(200, status(web, "/?symbol=%E6%A0%AA%25+a&&b", headers));
    }
  }

  @Test
  void aPortIsTriedOnTheChosenHost() throws IOException {
    try (var taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.2"))) {
      HttpAccess.LOOPBACK.requireFree(taken.getLocalPort());
      HttpAccess same = HttpAccess.of("127.0.0.2", null, null);
      assertThrows(InputException.class, () -> same.requireFree(taken.getLocalPort()));
    } catch (BindException e) {
      abort("this system has one loopback address");
    }
  }

  private static int status(WebServer web, String path, String headers) throws IOException {
    try (Socket socket = new Socket("127.0.0.1", URI.create(web.url()).getPort())) {
      String request = "GET " + path + " HTTP/1.1\r\n" + headers + "\r\n\r\n";
      socket.getOutputStream().write(request.getBytes(UTF_8));
      return Integer.parseInt(
          new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9));
    }
  }
}
