package io.jumpwatch.bench.faults;

import io.jumpwatch.cluster.Topics;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * How a reader's events differ from {@code detect}'s.
 *
 * @param repeated events, rejects included, whose id came before
 * @param unexpected events that {@code detect} did not give, or not with the same fields
 * @param disordered pairs of symbol and topic whose events are not the same sequence
 */
record Verdict(long expected, long lost, long repeated, long unexpected, long disordered) {
  static Verdict of(List<Event> expected, List<Event> read) {
    List<Event> events = read.stream().filter(event -> event.type() != EventType.REJECT).toList();
    Set<Event> wanted = new HashSet<>(expected);
    Set<Event> seen = new HashSet<>(events);
    Map<String, List<Event>> sequences = inKafkaOrder(events);
    return new Verdict(
        expected.size(),
        expected.stream().filter(event -> !seen.contains(event)).count(),
        read.size() - read.stream().map(Event::id).distinct().count(),
        events.stream().filter(event -> !wanted.contains(event)).count(),
        inKafkaOrder(expected).entrySet().stream()
            .filter(entry -> !entry.getValue().equals(sequences.get(entry.getKey())))
            .count());
  }

  private static Map<String, List<Event>> inKafkaOrder(List<Event> events) {
    Topics topics = new Topics("");
    return events.stream()
        .collect(Collectors.groupingBy(event -> topics.of(event.type()) + " " + event.symbol()));
  }

  boolean isClean() {
    return expected > 0 && lost + repeated + unexpected + disordered == 0;
  }
}
