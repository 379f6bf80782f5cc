package io.jumpwatch.bench.faults;

import io.jumpwatch.bench.faults.Deployment.Application;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Inflicts single faults. Strikes come from one thread; recoveries may run on others. */
final class Injector {
  private static final int MAX_EXTRA_PAUSE_MILLIS = 4_000;

  private final Deployment deployment;
  private final TickStream ticks;
  private final Tally tally;
  private final Random random;

  /** Lets a fault run its course, and returns once its victim is back at work. */
  interface Recovery {
    void run() throws Exception;
  }

  record Strike(String victim, Recovery recovery) {}

  Injector(Deployment deployment, TickStream ticks, Tally tally, Random random) {
    this.deployment = deployment;
    this.ticks = ticks;
    this.tally = tally;
    this.random = random;
  }

  /** Returns as soon as the fault has hit. */
  Strike strike(Fault fault) throws Exception {
    return switch (fault) {
      case STALL_THREAD -> stall(deployment.detector);
      case STALL_THREAD_AND_FREEZE_OTHER -> freezeInstance(true);
      case STALL_BOOK_THREAD -> stall(deployment.book);
      case KILL_SERVICE, KILL_SERVICE_AND_WIPE_STATE, RESTART_SERVICE -> stopInstance(fault);
      case FREEZE_UNTIL_FENCED -> freezeInstance(false);
      case PAUSE_BROKER -> pauseBroker();
      case KILL_BROKER, RESTART_BROKER -> stopBroker(fault == Fault.KILL_BROKER);
    };
  }

  /** Waits until every partition has committed a tick that was sent after this call. */
  void awaitFreshTicks() throws Exception {
    deployment.awaitCommitted(deployment.detector, ticks.nextOffsets());
  }

  private Strike stall(Application application) throws Exception {
    Stall.request(deployment.folder, application.input());
    String client = deployment.awaitValue("a thread to stall", () -> Stall.held(deployment.folder));
    return new Strike(
        client,
        () -> {
          deployment.awaitEvicted(application, client::equals);
          if (application.equals(deployment.book)) {
            deployment.awaitBookProgress();
          } else {
            awaitFreshTicks();
          }
          Stall.release(deployment.folder, client);
          for (Instance instance : deployment.instances) {
            if (instance.owns(client)) {
              deployment.awaitJoined(instance);
              tally.saw(Tally.Sight.THREAD_EVICTED);
            }
          }
        });
  }

  private Strike stopInstance(Fault fault) throws Exception {
    Instance victim = chooseInstance();
    victim.process.stop(fault != Fault.RESTART_SERVICE);
    return new Strike(
        victim.process.name,
        () -> {
          victim.process.awaitExit();
          if (fault == Fault.KILL_SERVICE_AND_WIPE_STATE) {
            victim.wipe();
          }
          victim.start();
          deployment.awaitJoined(victim);
        });
  }

  private Strike freezeInstance(boolean andStall) throws Exception {
    Instance victim = chooseInstance();
    victim.process.signal("STOP");
    Strike stall =
        andStall ? stall(deployment.detector) : new Strike(victim.process.name, () -> {});
    return new Strike(
        stall.victim(),
        () -> {
          deployment.awaitEvicted(deployment.detector, victim::owns);
          stall.recovery().run();
          awaitFreshTicks();
          victim.process.signal("CONT");
          deployment.awaitJoined(victim);
          tally.saw(Tally.Sight.INSTANCE_EVICTED);
        });
  }

  /** Spares one with a stalled thread, which does its harm only if it lives to wake. */
  private Instance chooseInstance() throws Exception {
    Optional<String> stalled = Stall.held(deployment.folder);
    List<Instance> free =
        deployment.instances.stream().filter(own -> stalled.filter(own::owns).isEmpty()).toList();
    return free.get(random.nextInt(free.size()));
  }

  private Strike pauseBroker() throws Exception {
    int id = random.nextInt(Brokers.COUNT);
    int extraMillis = random.nextInt(MAX_EXTRA_PAUSE_MILLIS);
    Child victim = deployment.brokers.nodes.get(id);
    victim.signal("STOP");
    return new Strike(
        victim.name,
        () -> {
          awaitMissed(id);
          Thread.sleep(extraMillis);
          victim.signal("CONT");
          deployment.awaitInSync();
        });
  }

  private Strike stopBroker(boolean outright) throws Exception {
    int id = random.nextInt(Brokers.COUNT);
    Child victim = deployment.brokers.nodes.get(id);
    victim.stop(outright);
    return new Strike(
        victim.name,
        () -> {
          victim.awaitExit();
          awaitMissed(id);
          victim.start();
          deployment.awaitInSync();
        });
  }

  private void awaitMissed(int broker) throws Exception {
    deployment.awaitOutOfSync(broker);
    tally.saw(Tally.Sight.BROKER_OUT_OF_SYNC);
  }
}
