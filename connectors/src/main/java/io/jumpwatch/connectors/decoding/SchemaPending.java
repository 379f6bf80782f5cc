package io.jumpwatch.connectors.decoding;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A message's schema has not come from the registry yet. */
public final class SchemaPending extends Exception {
  private static final long serialVersionUID = 1L;
  private final transient CompletableFuture<?> wait;

  SchemaPending(CompletableFuture<?> wait, @Nullable String problem) {
    super(problem, null, false, false);
    this.wait = wait;
  }

  /** Whether it is time to offer the message again. */
  public boolean isOver() {
    return wait.isDone();
  }

  /** Why the last request failed, with no URL or secret; empty while one is under way. */
  public Optional<String> problem() {
    return Optional.ofNullable(getMessage());
  }
}
