package io.jumpwatch.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.ServiceUnavailableResponse;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.web.board.EventLog;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Server-sent events. Each client has a thread that only it can stall. Thread-safe. */
final class EventStream {
  static final int MAX_CLIENTS = 100;

  private static final Logger LOG = LoggerFactory.getLogger(EventStream.class);
  private static final Duration PING = Duration.ofSeconds(2);
  private static final Duration WAIT = Duration.ofMillis(250);

  /** Starts each id, since event numbers mean nothing to another process. */
  private final String run = UUID.randomUUID().toString().substring(0, 8) + "-";

  private final Semaphore seats = new Semaphore(MAX_CLIENTS);
  private final EventLog log;
  private volatile boolean closed;

  EventStream(EventLog log) {
    this.log = log;
  }

  void serve(Context request) throws InterruptedException {
    Predicate<EventLog.Entry> filter = EventQuery.filter(request);
    long after = startAfter(request, filter);
    if (!seats.tryAcquire()) {
      throw new ServiceUnavailableResponse(
          MAX_CLIENTS + " streams are open; use another instance, or Kafka");
    }
    try {
      request.contentType("text/event-stream; charset=utf-8").header("X-Accel-Buffering", "no");
      send(
          new BufferedOutputStream(request.res().getOutputStream()),
          EventQuery.types(request),
          filter,
          after);
    } catch (IOException e) {
      LOG.debug("a client has gone: {}", e.toString());
    } finally {
      seats.release();
    }
  }

  private long startAfter(Context request, Predicate<EventLog.Entry> filter) {
    int recent = EventQuery.count(request, "recent", 0);
    String after = Query.single(request, "after");
    String id = request.header("Last-Event-ID") != null ? request.header("Last-Event-ID") : after;
    long last = log.last();
    if (id != null && !id.isEmpty()) {
      return id.matches(run + "\\d{1,18}")
          ? Math.min(last, Long.parseLong(id.substring(run.length())))
          : 0;
    }
    List<EventLog.Entry> first = log.latest(filter, recent);
    return first.isEmpty() ? last : Math.min(last, first.get(0).number() - 1);
  }

  private void send(
      OutputStream out, Set<EventType> types, Predicate<EventLog.Entry> filter, long from)
      throws IOException, InterruptedException {
    out.write("retry: 1000\n\n".getBytes(UTF_8));
    long pingDue = System.nanoTime();
    boolean told = false;
    for (long after = from; !closed; ) {
      // A ping carries an id too, so a client that has had no event yet can still resume.
      if (System.nanoTime() - pingDue >= 0) {
        write(out, "event: ping\n", after, "{}".getBytes(UTF_8));
        pingDue = System.nanoTime() + PING.toNanos();
      }
      out.flush();
      List<EventLog.Entry> batch = log.awaitAfter(after, WAIT);
      boolean behind = log.hasDroppedAfter(after, types);
      if (behind && !told) {
        write(out, "event: overflow\n", after, "{}".getBytes(UTF_8));
      }
      told = behind;
      for (EventLog.Entry entry : batch) {
        after = entry.number();
        if (filter.test(entry)) {
          write(out, "", after, entry.json());
        }
      }
    }
  }

  private void write(OutputStream out, String name, long number, byte[] data) throws IOException {
    out.write((name + "id: " + run + number + "\ndata: ").getBytes(UTF_8));
    out.write(data);
    out.write("\n\n".getBytes(UTF_8));
  }

  void close() {
    closed = true;
  }
}
