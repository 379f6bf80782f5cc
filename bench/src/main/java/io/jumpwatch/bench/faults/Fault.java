package io.jumpwatch.bench.faults;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** The things that go wrong. */
enum Fault {
  /** Holds a thread that reads ticks until it is evicted and another has committed in its place. */
  STALL_THREAD(2, Target.THREAD),
  /**
   * The same while the other instance is frozen, so that the tasks stay in the thread's process.
   */
  STALL_THREAD_AND_FREEZE_OTHER(1, Target.THREAD, Target.INSTANCE),
  /** The same for the thread that values the book. */
  STALL_BOOK_THREAD(1, Target.THREAD),
  KILL_SERVICE(1, Target.INSTANCE),
  KILL_SERVICE_AND_WIPE_STATE(1, Target.INSTANCE),
  RESTART_SERVICE(1, Target.INSTANCE),
  /** Stops an instance until the other has taken over and moved on, then lets it go on. */
  FREEZE_UNTIL_FENCED(1, Target.INSTANCE),
  /** Stops a broker until it is out of sync, and for up to a transaction's time-out more. */
  PAUSE_BROKER(2, Target.BROKER),
  KILL_BROKER(1, Target.BROKER),
  RESTART_BROKER(1, Target.BROKER);

  /** Faults overlap only if their targets differ, so two brokers and a thread always remain. */
  enum Target {
    THREAD,
    INSTANCE,
    BROKER
  }

  final List<Target> targets;

  /** Its share of a run. Each target gets about a third. */
  private final int weight;

  Fault(int weight, Target... targets) {
    this.targets = List.of(targets);
    this.weight = weight;
  }

  /** So many faults of these kinds, in seeded order, with each kind as near its share as can be. */
  static List<Fault> draw(List<Fault> kinds, int count, long seed) {
    List<Fault> deck = new ArrayList<>();
    for (Fault fault : kinds) {
      deck.addAll(Collections.nCopies(fault.weight, fault));
    }
    Random random = new Random(seed);
    List<Fault> faults = new ArrayList<>();
    while (faults.size() < count) {
      Collections.shuffle(deck, random);
      faults.addAll(deck);
    }
    return faults.subList(0, count);
  }
}
