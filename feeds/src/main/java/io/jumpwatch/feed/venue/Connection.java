package io.jumpwatch.feed.venue;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * One WebSocket connection, from its opening to its loss. Thread-safe.
 *
 * <p>It has no queue. Each message is handled on the thread that read it, so a slow handler slows
 * the venue through TCP.
 */
final class Connection implements WebSocket.Listener {
  /** A hundred times the longest list of trades that a venue is known to send, in characters. */
  static final int MAX_MESSAGE = 4 << 20;

  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);

  /** A silent venue is asked twice for a sign of life before it is given up. */
  private static final int CHECKS_PER_IDLE_TIME = 3;

  /** Takes what arrives. Calls never overlap. */
  interface Handler {
    void onMessage(Connection from, String text);

    void onUnreadable(String why);
  }

  private final Handshake handshake;
  private final Handler handler;
  private final CompletableFuture<String> ended = new CompletableFuture<>();
  private final StringBuilder parts = new StringBuilder();
  private boolean tooLong;
  private volatile boolean handling;
  private volatile long heardNanos = System.nanoTime();

  Connection(Handshake handshake, Handler handler) {
    this.handshake = handshake;
    this.handler = handler;
  }

  /**
   * Connects, sends the greetings, and waits for the connection's end, whose reason it returns.
   *
   * @param whileOpen runs once it is open, and then every few seconds
   * @throws ExecutionException if it never opened
   */
  String run(HttpClient client, URI address, List<String> greetings, Runnable whileOpen)
      throws ExecutionException, InterruptedException {
    CompletableFuture<WebSocket> opening =
        client.newWebSocketBuilder().connectTimeout(CONNECT_TIMEOUT).buildAsync(address, this);
    try {
      // A failed send needs no handling: what was received is still read, and the end follows.
      CompletableFuture<WebSocket> sending = CompletableFuture.completedFuture(opening.get());
      for (String greeting : greetings) {
        sending = sending.thenCompose(socket -> socket.sendText(greeting, true));
      }
      return keepAlive(sending, whileOpen);
    } finally {
      end("closed");
      opening.thenAccept(WebSocket::abort);
    }
  }

  /** Ends it for this reason, unless it has ended. No later message is handled. */
  void end(String reason) {
    ended.complete(reason);
  }

  boolean hasEnded() {
    return ended.isDone();
  }

  private String keepAlive(CompletableFuture<WebSocket> greeted, Runnable whileOpen)
      throws ExecutionException, InterruptedException {
    long idleNanos = handshake.idle.toNanos();
    long checkNanos = idleNanos / CHECKS_PER_IDLE_TIME;
    CompletableFuture<WebSocket> sending = greeted;
    heardNanos = System.nanoTime();
    while (true) {
      whileOpen.run();
      try {
        return ended.get(checkNanos, TimeUnit.NANOSECONDS);
      } catch (TimeoutException e) {
        long silentNanos = handling ? 0 : System.nanoTime() - heardNanos;
        if (silentNanos >= idleNanos) {
          end("nothing came for " + handshake.idle.toSeconds() + " s");
        } else if (silentNanos >= checkNanos / 2) {
          sending = sending.thenCompose(this::ping);
        }
      }
    }
  }

  private CompletableFuture<WebSocket> ping(WebSocket socket) {
    String text = handshake.ping;
    return text == null ? socket.sendPing(ByteBuffer.allocate(0)) : socket.sendText(text, true);
  }

  @Override
  public void onOpen(WebSocket socket) {
    socket.request(Long.MAX_VALUE);
  }

  @Override
  public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
    handling = true;
    try {
      tooLong |= parts.length() + part.length() > MAX_MESSAGE;
      if (!tooLong) {
        parts.append(part);
      }
      if (last) {
        finishMessage();
      }
      return heard();
    } finally {
      handling = false;
    }
  }

  private void finishMessage() {
    if (tooLong) {
      handler.onUnreadable("it is longer than %,d characters".formatted(MAX_MESSAGE));
    } else {
      handler.onMessage(this, parts.toString());
    }
    parts.setLength(0);
    tooLong = false;
  }

  @Override
  public @Nullable CompletionStage<?> onBinary(WebSocket socket, ByteBuffer part, boolean last) {
    if (last) {
      handler.onUnreadable("it is binary, and only text is read");
    }
    return heard();
  }

  /** The client answers it by itself. */
  @Override
  public @Nullable CompletionStage<?> onPing(WebSocket socket, ByteBuffer payload) {
    return heard();
  }

  @Override
  public @Nullable CompletionStage<?> onPong(WebSocket socket, ByteBuffer payload) {
    return heard();
  }

  @Override
  public @Nullable CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
    end("the connection closed (" + (code + " " + reason).strip() + ")");
    return null;
  }

  @Override
  public void onError(WebSocket socket, Throwable error) {
    end("the connection broke: " + error);
  }

  private @Nullable CompletionStage<?> heard() {
    heardNanos = System.nanoTime();
    return null;
  }
}
