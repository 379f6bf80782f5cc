package io.jumpwatch.connectors.decoding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegistryTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
  302 | {}                   | false | redirects are not followed
  401 | {"error_code":401}   | false | check registry-user
  404 | {"error_code":404}   | false | check its URL
  200 | <html>               | false | check its URL
  404 | {"error_code":40403} | true  | has no schema id 7
  200 | {"schema":"nothing"} | true  | cannot be read
  """)
  void onlyTheRegistrysOwnVerdictRefusesAMessage(
      int status, String body, boolean refused, String words) throws Exception {
    List<String> requests = new CopyOnWriteArrayList<>();
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.add(
              exchange.getRequestURI()
                  + " "
                  + exchange.getRequestHeaders().getFirst("Authorization"));
          exchange.getResponseHeaders().add("Location", "/elsewhere");
          exchange.sendResponseHeaders(status, body.length());
          exchange.getResponseBody().write(body.getBytes(UTF_8));
          exchange.close();
        });
    server.start();
    try {
      Registry registry =
          new Registry("http://u:s3cret@127.0.0.1:" + server.getAddress().getPort() + "/", null);
      assertThatThrownBy(() -> registry.fetch(7))
          .isInstanceOf(refused ? Undecodable.class : IOException.class)
          .hasMessageContaining(words)
          .hasMessageNotContaining("127.0.0.1");
      assertThat(requests).containsExactly("/schemas/ids/7 Basic dTpzM2NyZXQ=");
    } finally {
      server.stop(0);
    }
  }
}
