package io.jumpwatch.backfill;

import io.jumpwatch.config.InputException;
import io.jumpwatch.config.Settings;
import io.jumpwatch.events.SymbolEvents;
import io.jumpwatch.feed.TickBatch;
import io.jumpwatch.feed.TickFeed;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.kernels.jump.JumpDetector;
import io.jumpwatch.kernels.jump.Rejection;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Runs one detector for each symbol of a feed, on the caller's thread.
 *
 * <p>Events come in the order of the records that caused them. Those that the end of input causes
 * come last, by the order in which their symbols first appeared.
 */
public final class Backfill {
  private final TickFeed feed;
  private final Settings settings;
  private final Set<EventType> wanted;
  private final Consumer<Event> sink;
  private final Map<EventType, Long> emitted = new EnumMap<>(EventType.class);
  private JumpDetector[] detectors = new JumpDetector[16];
  private int symbols;

  private Backfill(TickFeed feed, Settings settings, Set<EventType> wanted, Consumer<Event> sink) {
    this.feed = feed;
    this.settings = settings;
    this.wanted = wanted;
    this.sink = sink;
    wanted.forEach(type -> emitted.put(type, 0L));
  }

  /**
   * Reads the feed to its end, and gives the sink each event of a wanted type.
   *
   * @throws InputException if the feed fails, or every record is rejected
   */
  public static Summary run(
      TickFeed feed, Settings settings, Set<EventType> wanted, Consumer<Event> sink) {
    return new Backfill(feed, settings, wanted, sink).run();
  }

  private Summary run() {
    for (TickBatch batch = feed.next(); batch != null; batch = feed.next()) {
      take(batch);
    }
    List<JumpDetector> all = Arrays.asList(detectors).subList(0, symbols);
    all.forEach(JumpDetector::endOfInput);
    if (feed.rejects().total() == feed.records()) {
      throw feed.rejects().noUsableTick("the input");
    }
    return new Summary(
        feed.records(),
        all.stream().mapToLong(JumpDetector::ignoredTicks).sum(),
        feed.rejects(),
        symbols,
        (int) all.stream().filter(detector -> !detector.isWarm()).count(),
        emitted,
        feed.notes());
  }

  private void take(TickBatch batch) {
    for (int i = 0; i < batch.count(); i++) {
      int id = batch.symbolId(i);
      if (id == symbols) {
        addDetector(feed.symbol(id));
      }
      detectors[id].onTick(batch.timeNanos(i), batch.price(i), batch.position(i));
    }
  }

  private void addDetector(String symbol) {
    if (symbols == detectors.length) {
      detectors = Arrays.copyOf(detectors, 2 * symbols);
    }
    DetectorSettings own = settings.forSymbol(symbol);
    detectors[symbols++] =
        new JumpDetector(own, new SymbolEvents(symbol, own, wanted, this::emit, this::reject));
  }

  private void emit(Event event) {
    emitted.merge(event.type(), 1L, Long::sum);
    sink.accept(event);
  }

  private void reject(Rejection reason, long timeNanos, double price, long position) {
    feed.rejects().add(reason.code(), reason.explanation(), position);
  }
}
