package io.jumpwatch.topology;

import io.jumpwatch.events.SymbolEvents;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.kernels.jump.JumpDetector;
import io.jumpwatch.kernels.jump.Rejection;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.schemas.tick.TickRecord;
import io.jumpwatch.state.StateFile;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One symbol's engine, with the records of the ticks that it may yet reject. Not thread-safe. */
final class LiveSymbol {
  private static final Set<EventType> EVERY_TYPE = EnumSet.allOf(EventType.class);

  private static final long NO_OFFSET = Long.MIN_VALUE;

  final String name;
  final byte[] key;
  final JumpDetector detector;
  final List<Received> held = new ArrayList<>(0);

  /** Whether the engine is ahead of the store. */
  boolean dirty;

  /** When the service last read a record of this symbol. */
  long lastSeenMillis;

  /** How long after its own time the last tick reached Kafka. */
  long feedDelayMillis = Integer.MAX_VALUE;

  long heartbeatSentFor = Long.MAX_VALUE;
  boolean misplaced;

  /** What the store holds of this symbol's pages; null if that is unknown. */
  SymbolStore.@Nullable Pages stored;

  /** Where in the store its state goes. */
  int slot;

  /** When the oldest state that it learnt under other settings was last used, if there is any. */
  long setAsideMillis = Long.MAX_VALUE;

  private final Outlet outlet;

  // The record that the engine is taking, and why it refused that, if it did.
  private long currentOffset = NO_OFFSET;
  private @Nullable Rejection refusal;

  LiveSymbol(String symbol, byte[] key, DetectorSettings settings, Outlet outlet) {
    this.name = symbol;
    this.key = key;
    this.outlet = outlet;
    SymbolEvents.Rejects rejects =
        (reason, time, price, offset) -> {
          if (offset == StateFile.CARRIED_OVER) {
            outlet.rejectCarriedOver(symbol, time, price, reason);
          } else {
            reject(reason, offset);
          }
        };
    this.detector =
        new JumpDetector(
            settings,
            new SymbolEvents(symbol, settings, EVERY_TYPE, e -> outlet.emit(key, e), rejects));
  }

  /** Touches neither the list nor the record for a plain tick, which is nearly every one. */
  void accept(TickRecord tick, Received received) {
    boolean wasHolding = detector.heldTicks() > 0;
    currentOffset = received.offset();
    switch (tick.kind()) {
      case TICK -> {
        feedDelayMillis = received.timestampMillis() - tick.timeNanos() / 1_000_000;
        MarkedTicks.give(detector, tick.timeNanos(), tick.price(), tick.marks(), received.offset());
      }
      case HEARTBEAT -> detector.onHeartbeat(tick.timeNanos());
      case END_OF_INPUT -> detector.endOfInput();
      default -> throw new IllegalStateException("unhandled " + tick.kind());
    }
    currentOffset = NO_OFFSET;
    if (refusal != null) {
      outlet.reject(key, received, refusal.code(), refusal.explanation());
      refusal = null;
    }
    if (wasHolding || detector.heldTicks() > 0) {
      held.add(received);
      held.removeIf(record -> !isHeld(record.offset()));
    }
  }

  private boolean isHeld(long offset) {
    for (int i = 0; i < detector.heldTicks(); i++) {
      if (detector.heldTag(i) == offset) {
        return true;
      }
    }
    return false;
  }

  private void reject(Rejection reason, long offset) {
    if (offset == currentOffset) {
      refusal = reason;
      return;
    }
    for (Received record : held) {
      if (record.offset() == offset) {
        outlet.reject(key, record, reason.code(), reason.explanation());
        return;
      }
    }
    throw new IllegalStateException("the engine rejected offset " + offset + ", which is not held");
  }
}
