package io.jumpwatch.service.replay;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.ticks.TickBatch;
import io.jumpwatch.feed.ticks.TickFeed;
import java.io.IOException;

/** Publishes a feed's ticks. */
public final class Replay {
  private Replay() {}

  /**
   * Returns once the broker has them all.
   *
   * @param closeBars whether each symbol ends with an end-of-input record, as a backfill does
   */
  public static void run(TickFeed feed, TickPublisher publisher, Pacer pacer, boolean closeBars)
      throws IOException, InterruptedException {
    try {
      for (TickBatch batch = feed.next(); batch != null; batch = feed.next()) {
        for (int i = 0; i < batch.count(); i++) {
          pacer.await(batch.timeNanos(i));
          String symbol = feed.symbol(batch.symbolId(i));
          switch (batch.kind(i)) {
            case HEARTBEAT -> publisher.heartbeat(symbol, batch.timeNanos(i));
            case END_OF_INPUT -> publisher.endOfInput(symbol);
            default ->
                publisher.tick(
                    symbol, batch.timeNanos(i), batch.price(i), batch.size(i), batch.marks(i));
          }
        }
      }
    } catch (InputException e) {
      publisher.flush();
      throw new InputException(
          "%s\n%,d ticks had been published by then".formatted(e.getMessage(), publisher.ticks()),
          e);
    }
    if (closeBars) {
      publisher.endOfInput();
    }
    publisher.flush();
  }
}
