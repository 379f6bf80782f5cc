package io.jumpwatch.bench.faults;

import java.util.List;
import java.util.Random;

/** The things that go wrong. Each returns once the deployment is whole again. */
enum Fault {
  KILL_SERVICE,
  KILL_SERVICE_AND_WIPE_STATE,
  RESTART_BROKER,
  KILL_BROKER,
  /** Starts a second instance if one runs, and otherwise stops either of them. */
  ADD_OR_REMOVE_INSTANCE,
  /** Stops an instance until the other has taken over and moved on, then lets it go on. */
  FREEZE_UNTIL_FENCED;

  void inflict(Deployment deployment, Random random) throws Exception {
    if (this == FREEZE_UNTIL_FENCED && deployment.running().size() == 1) {
      ADD_OR_REMOVE_INSTANCE.inflict(deployment, random);
      deployment.awaitProgress();
    }
    List<Child> running = deployment.running();
    Child victim = running.get(random.nextInt(running.size()));
    Child other = deployment.instances.get(1 - deployment.instances.indexOf(victim));
    switch (this) {
      case KILL_SERVICE, KILL_SERVICE_AND_WIPE_STATE -> {
        victim.kill();
        if (this == KILL_SERVICE_AND_WIPE_STATE) {
          deployment.wipe(victim);
        }
        victim.start();
      }
      case RESTART_BROKER -> {
        deployment.broker.terminate();
        deployment.broker.start();
      }
      case KILL_BROKER -> {
        deployment.broker.kill();
        deployment.broker.start();
      }
      case ADD_OR_REMOVE_INSTANCE -> {
        if (other.isStarted()) {
          victim.terminate();
        } else {
          other.start();
        }
      }
      case FREEZE_UNTIL_FENCED -> {
        victim.signal("STOP");
        deployment.awaitOwners(List.of(other));
        deployment.awaitProgress();
        victim.signal("CONT");
      }
      default -> throw new IllegalStateException(name());
    }
    deployment.awaitOwners(deployment.running());
  }
}
