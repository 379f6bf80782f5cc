package io.jumpwatch.service;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.cluster.Topics;
import io.jumpwatch.config.Group;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.liverisk.LiveSettings;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.service.broker.EmbeddedBroker;
import io.jumpwatch.service.watch.Subscription;
import io.jumpwatch.shocks.ShockSettings;
import io.jumpwatch.state.WarmStart;
import io.jumpwatch.testing.Tier;
import io.jumpwatch.topology.SymbolRules;
import io.jumpwatch.web.HttpAccess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** One real broker for all tests of a JVM, which keep apart by topic prefix. */
public final class TestBroker {
  private static EmbeddedBroker broker;

  private TestBroker() {}

  public static synchronized Cluster cluster(String prefix) throws IOException {
    Tier.requireIntegration("a broker");
    if (broker == null) {
      broker = new Shutdown().own(EmbeddedBroker.start(0, folder()));
    }
    return new Cluster(broker.bootstrapServers(), Map.of(), new Topics(prefix));
  }

  /** Each instance has a new, empty state directory. */
  public static JumpService serve(Cluster cluster, DetectorSettings settings) throws Exception {
    return JumpService.start(
        cluster, symbol -> settings, new ServiceOptions(folder(), 0, 3, Guarantee.EXACTLY_ONCE));
  }

  /** An instance that also looks for co-jumps. */
  public static JumpService serve(Cluster cluster, DetectorSettings settings, List<Group> groups)
      throws Exception {
    return JumpService.start(
        cluster,
        symbol -> settings,
        new ServiceOptions(
            folder(),
            0,
            3,
            Guarantee.EXACTLY_ONCE,
            WarmStart.NONE,
            null,
            SymbolRules.DEFAULT,
            groups));
  }

  /** An instance that also revalues a book. */
  public static JumpService serve(Cluster cluster, DetectorSettings settings, LiveSettings book)
      throws Exception {
    ServiceOptions options = new ServiceOptions(folder(), 0, 4, Guarantee.EXACTLY_ONCE);
    return JumpService.start(cluster, symbol -> settings, options, HttpAccess.LOOPBACK, book);
  }

  /** An instance that also scores factors. */
  public static JumpService serve(Cluster cluster, ShockSettings shocks) throws Exception {
    return JumpService.start(
        cluster,
        symbol -> DetectorSettings.defaults(),
        new ServiceOptions(
            folder(),
            0,
            3,
            Guarantee.EXACTLY_ONCE,
            WarmStart.NONE,
            shocks,
            SymbolRules.DEFAULT,
            List.of()));
  }

  /** Waits for this many committed events, then a little longer in case there are too many. */
  public static List<Event> read(Cluster cluster, int count) throws Exception {
    return read(cluster, events -> events.size() >= count);
  }

  /** The same, until the events so far are enough. */
  public static List<Event> read(Cluster cluster, Predicate<List<Event>> enough) throws Exception {
    List<Event> events = new ArrayList<>();
    try (var topics = new Subscription(cluster, EnumSet.allOf(EventType.class), Set.of(), true)) {
      while (topics.idleTime().toMillis() < (enough.test(events) ? 700 : 60_000)) {
        events.addAll(topics.poll(Duration.ofMillis(50)));
      }
    }
    return events;
  }

  private static Path folder() throws IOException {
    return Files.createTempDirectory(Path.of("target"), "kafka");
  }
}
