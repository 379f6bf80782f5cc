package io.jumpwatch.cojump;

import io.jumpwatch.config.Group;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * Turns one group's jumps into co-jumps, for every driver. Not thread-safe.
 *
 * <p>A bar's event is sent when it reaches the group's minimum, and again with each further member,
 * so the last one is the same in any order of arrival. Memory is bounded by a count and not by a
 * clock, since one member may be read years behind another.
 */
public final class CoJumpDetector {
  /** How many jumps a group remembers. Past that, it forgets its oldest bars. */
  public static final int CAPACITY = 250_000;

  /** Keeps an event under Kafka's 1 MB a record, even with the longest symbols. */
  static final int MAX_LISTED = 1_000;

  /** Direction is left out, so a symbol counts once in a bar. */
  private static final Comparator<MemberJump> ORDER =
      Comparator.comparingLong(MemberJump::endSecond)
          .thenComparing(MemberJump::interval)
          .thenComparing(MemberJump::symbol);

  private final NavigableSet<MemberJump> jumps = new TreeSet<>(ORDER);
  private final Group group;
  private final Journal journal;
  private final int capacity;
  private long horizonSecond;

  /** Hears each change to the memory, so that a store can follow it. */
  public interface Journal {
    /** For a driver that keeps no store. */
    Journal NONE = new Journal() {};

    /** A jump is now remembered. */
    default void added(MemberJump jump) {}

    /** A jump is no longer remembered. */
    default void removed(MemberJump jump) {}

    /** Bars that end by this epoch second take no more jumps. */
    default void horizonMoved(long second) {}
  }

  /** Starts from a memory, less the jumps of symbols that have left the group. */
  public CoJumpDetector(Group group, GroupMemory memory, Journal journal) {
    this(group, memory, journal, CAPACITY);
  }

  CoJumpDetector(Group group, GroupMemory memory, Journal journal, int capacity) {
    this.group = group;
    this.journal = journal;
    this.capacity = capacity;
    horizonSecond = memory.horizonSecond();
    for (MemberJump jump : memory.jumps()) {
      if (group.contains(jump.symbol())) {
        jumps.add(jump);
      } else {
        journal.removed(jump);
      }
    }
  }

  /**
   * Gives {@code events} the co-jump, if any, that this jump makes or enlarges. A repeat, or a jump
   * of a symbol outside the group, changes nothing.
   *
   * @return false if it is a member's and came too late, after its bar was forgotten
   */
  public boolean accept(MemberJump jump, Consumer<Event> events) {
    if (!group.contains(jump.symbol())) {
      return true;
    }
    if (jump.endSecond() <= horizonSecond) {
      return false;
    }
    if (jumps.add(jump)) {
      journal.added(jump);
      List<MemberJump> bar = sameBar(jump);
      if (bar.size() >= group.minimum()) {
        events.accept(event(bar));
      }
      if (jumps.size() > capacity) {
        forgetOldest();
      }
    }
    return true;
  }

  /** A copy of what it remembers. */
  public GroupMemory memory() {
    return new GroupMemory(horizonSecond, List.copyOf(jumps));
  }

  private List<MemberJump> sameBar(MemberJump jump) {
    MemberJump first = new MemberJump(jump.endSecond(), jump.interval(), "", false);
    MemberJump beyond = new MemberJump(jump.endSecond(), jump.interval() + '\0', "", false);
    return List.copyOf(jumps.subSet(first, beyond));
  }

  /** Bars go whole, or a later event could name fewer members than an earlier one. */
  private void forgetOldest() {
    horizonSecond = jumps.first().endSecond();
    journal.horizonMoved(horizonSecond);
    while (!jumps.isEmpty() && jumps.first().endSecond() == horizonSecond) {
      journal.removed(jumps.first());
      jumps.pollFirst();
    }
  }

  private Event event(List<MemberJump> bar) {
    Instant end = Instant.ofEpochSecond(bar.get(0).endSecond());
    String interval = bar.get(0).interval();
    long up = bar.stream().filter(MemberJump::up).count();
    long down = bar.size() - up;
    String id = EventType.COJUMP.code() + "/" + group.name() + "/" + interval + "/" + end;
    return Event.builder(EventType.COJUMP, id, end)
        .text("group", group.name())
        .text("interval", interval)
        .list("members", bar.stream().limit(MAX_LISTED).map(MemberJump::symbol).toList())
        .count("count", bar.size())
        .count("up", up)
        .count("down", down)
        .text("direction", down == 0 ? "up" : up == 0 ? "down" : "mixed")
        .build();
  }
}
