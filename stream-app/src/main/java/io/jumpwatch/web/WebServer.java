package io.jumpwatch.web;

import io.javalin.Javalin;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.jumpwatch.events.LinkStatus;
import io.jumpwatch.monitor.Snapshot;
import io.jumpwatch.web.board.Board;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** The service's HTTP routes. Thread-safe. */
public final class WebServer implements AutoCloseable {
  private final Javalin server;
  private final String host;
  private final Api api;

  /** Starts to listen; the suppliers are asked on each request, from any thread. */
  public WebServer(
      HttpAccess access,
      int port,
      BooleanSupplier live,
      BooleanSupplier ready,
      Supplier<Snapshot> figures,
      Supplier<List<LinkStatus>> links,
      Board board) {
    this.api = new Api(board, figures, links);
    this.host = access.host;
    this.server =
        Javalin.create(
                config -> {
                  config.startup.showJavalinBanner = false;
                  config.startup.showOldJavalinVersionWarning = false;
                  config.routes.before(Assets::harden);
                  config.routes.before(Query::requireWellFormed);
                  config.routes.before(new Gate(access)::check);
                  api.addTo(config.routes);
                  config.routes.get("/health/live", request -> health(request, live));
                  config.routes.get("/health/ready", request -> health(request, ready));
                  config.routes.get(
                      "/metrics",
                      request ->
                          request
                              .contentType(PrometheusPage.CONTENT_TYPE)
                              .result(PrometheusPage.of(figures.get(), links.get())));
                  config.routes.get("/", Assets::serve);
                  config.routes.get("/<file>", Assets::serve);
                })
            .start(host, port);
  }

  /** The address to open, without a final slash. */
  public String url() {
    return "http://"
        + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host)
        + ":"
        + server.port();
  }

  @Override
  public void close() {
    api.close();
    server.stop();
  }

  private static void health(Context request, BooleanSupplier check) {
    boolean up = check.getAsBoolean();
    request
        .status(up ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE)
        .contentType("application/json")
        .result(up ? "{\"status\":\"up\"}\n" : "{\"status\":\"down\"}\n");
  }
}
