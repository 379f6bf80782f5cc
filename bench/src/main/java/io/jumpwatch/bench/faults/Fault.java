package io.jumpwatch.bench.faults;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** The things that go wrong. */
enum Fault {
  /** Holds a thread that reads ticks until it is evicted and another has committed in its place. */
  STALL_THREAD(Target.THREAD, 3),
  /** The same for the thread that values the book. */
  STALL_BOOK_THREAD(Target.THREAD, 1),
  KILL_SERVICE(Target.INSTANCE, 1),
  KILL_SERVICE_AND_WIPE_STATE(Target.INSTANCE, 1),
  RESTART_SERVICE(Target.INSTANCE, 1),
  /** Stops an instance until the other has taken over and moved on, then lets it go on. */
  FREEZE_UNTIL_FENCED(Target.INSTANCE, 1),
  /** Stops a broker until it is out of sync, and for up to a transaction's time-out more. */
  PAUSE_BROKER(Target.BROKER, 2),
  KILL_BROKER(Target.BROKER, 1),
  RESTART_BROKER(Target.BROKER, 1);

  /** Faults overlap only if their targets differ, so two brokers and a thread always remain. */
  enum Target {
    THREAD,
    INSTANCE,
    BROKER
  }

  final Target target;

  /** Its share of a run. Each target gets a third. */
  private final int weight;

  Fault(Target target, int weight) {
    this.target = target;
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
