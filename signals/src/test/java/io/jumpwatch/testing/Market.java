package io.jumpwatch.testing;

import io.jumpwatch.events.SymbolEvents;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.kernels.jump.JumpDetector;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Seeded ticks with jumps, retractions, a gap and a midnight, and the bare engine's events. */
public final class Market {
  public static final DetectorSettings SETTINGS = DetectorSettings.defaults().withWindow(60);
  public static final long SECOND = 1_000_000_000L;

  /** 2024-01-05T20:00:00Z. */
  public static final long START = 1_704_484_800L * SECOND;

  private static final Set<EventType> MEASURES = Set.of(EventType.BAR, EventType.DAILY_SUMMARY);

  private Market() {}

  /** One tick. */
  public record Tick(String symbol, long time, double price) {}

  public static List<Tick> ticks(String... symbols) {
    Random random = new Random(7);
    double[] logs = new double[symbols.length];
    List<Tick> ticks = new ArrayList<>();
    for (int i = 0; i < 2_400; i++) {
      for (int s = 0; s < symbols.length; s++) {
        int phase = i < 1_000 ? -1 : i % 360;
        double planted = phase == 2 || phase == 181 ? 0.01 : phase == 184 ? -0.01 : 0;
        logs[s] += 1e-4 * random.nextGaussian() + planted;
        long time = START + (10L * i + (i >= 2_300 ? 36_000 : 0)) * SECOND;
        ticks.add(new Tick(symbols[s], time, 100 * StrictMath.exp(logs[s])));
      }
    }
    return ticks;
  }

  public static List<Event> engineEvents(List<Tick> ticks) {
    List<Event> events = new ArrayList<>();
    Map<String, JumpDetector> detectors = new HashMap<>();
    for (Tick tick : ticks) {
      detectors
          .computeIfAbsent(
              tick.symbol(),
              symbol ->
                  new JumpDetector(
                      SETTINGS,
                      new SymbolEvents(
                          symbol,
                          SETTINGS,
                          EnumSet.allOf(EventType.class),
                          events::add,
                          (reason, time, price, tag) -> {})))
          .onTick(tick.time(), tick.price());
    }
    detectors.values().forEach(JumpDetector::endOfInput);
    return events;
  }

  /** Kafka orders events only within a topic and a symbol. Rejects are left out. */
  public static Map<String, List<Event>> inKafkaOrder(List<Event> events) {

    return events.stream()
        .filter(event -> event.type() != EventType.REJECT)
        .collect(
            Collectors.groupingBy(
                e -> (MEASURES.contains(e.type()) ? "measures " : "jumps ") + e.symbol(),
                TreeMap::new,
                Collectors.toList()));
  }
}
