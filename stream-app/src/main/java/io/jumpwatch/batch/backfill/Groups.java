package io.jumpwatch.batch.backfill;

import io.jumpwatch.cojump.CoJumpDetector;
import io.jumpwatch.cojump.GroupMemory;
import io.jumpwatch.cojump.MemberJump;
import io.jumpwatch.config.Group;
import io.jumpwatch.schemas.event.Event;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** The co-jump detectors of one backfill. Not thread-safe. */
final class Groups {
  private final List<Group> groups;
  private final Map<String, CoJumpDetector> detectors = new LinkedHashMap<>();
  private final Map<String, Long> late = new HashMap<>();

  Groups(List<Group> groups) {
    this.groups = groups;
    restore(Map.of());
  }

  void restore(Map<String, GroupMemory> saved) {
    for (Group group : groups) {
      GroupMemory memory = saved.getOrDefault(group.name(), GroupMemory.EMPTY);
      detectors.put(group.name(), new CoJumpDetector(group, memory, CoJumpDetector.Journal.NONE));
    }
  }

  void accept(Event event, Consumer<Event> events) {
    for (Group group : groups) {
      if (group.counts(event)
          && !Objects.requireNonNull(detectors.get(group.name()))
              .accept(MemberJump.of(event), events)) {
        late.merge(group.name(), 1L, Long::sum);
      }
    }
  }

  Map<String, GroupMemory> memories() {
    Map<String, GroupMemory> memories = new LinkedHashMap<>();
    detectors.forEach((name, detector) -> memories.put(name, detector.memory()));
    return memories;
  }

  /** Why a group may lack co-jumps, in a run that knew these symbols. */
  List<String> notes(Collection<String> symbols) {
    List<String> notes = new ArrayList<>();
    for (Group group : groups) {
      long members = symbols.stream().filter(group::contains).count();
      if (members < group.minimum()) {
        notes.add(
            "group %s needs %d members and the input has %d; check its symbols and their case"
                .formatted(group.name(), group.minimum(), members));
      }
      if (late.containsKey(group.name())) {
        notes.add(
            "group %s left out %,d jumps that came behind %,d later ones; sort the input by time"
                .formatted(group.name(), late.get(group.name()), CoJumpDetector.CAPACITY));
      }
    }
    return notes;
  }
}
