package io.jumpwatch.topology;

import io.jumpwatch.cluster.Topics;
import io.jumpwatch.events.Admission;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.factor.FactorFault;
import io.jumpwatch.schemas.factor.FactorJson;
import io.jumpwatch.schemas.factor.FactorUpdate;
import io.jumpwatch.shocks.MarketShocks;
import io.jumpwatch.shocks.ShockSettings;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Scores one partition's markets. Not thread-safe.
 *
 * <p>Updates are few and a market's state is small, so each update reads and writes the store, and
 * nothing can be ahead of it after an aborted transaction.
 */
final class ShockProcessor implements Processor<byte[], byte[], byte @Nullable [], byte[]> {
  static final int MAX_MARKETS = 1_000;

  /** Today's plain date, sent from the far side of the date line, is up to 35 hours ahead. */
  private static final long MAX_LEAD_MILLIS = Duration.ofDays(2).toMillis();

  private final Topics topics;
  private final ShockSettings settings;
  private final TopologyStats stats;
  private @Nullable Task task;

  private record Task(ProcessorContext<?, ?> context, Outlet outlet, MarketStore store) {}

  ShockProcessor(Topics topics, ShockSettings settings, TopologyStats stats) {
    this.stats = stats;
    this.topics = topics;
    this.settings = settings;
  }

  @Override
  public void init(ProcessorContext<byte @Nullable [], byte[]> context) {
    task =
        new Task(
            context,
            new Outlet(context, topics, topics.factors(), stats),
            new MarketStore(context.getStateStore(ShockTopology.STORE)));
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    Task running = Objects.requireNonNull(task);
    long offset = running.context().recordMetadata().orElseThrow().offset();
    Received received = new Received(offset, record.timestamp(), record.value());
    try {
      score(record.key(), received, running.store(), running.outlet());
    } catch (FactorFault fault) {
      running
          .outlet()
          .reject(record.key(), received, fault.reason(), String.valueOf(fault.getMessage()));
    }
  }

  private void score(byte[] key, Received received, MarketStore store, Outlet outlet)
      throws FactorFault {
    FactorUpdate update = admit(key, received);
    MarketShocks market = new MarketShocks(settings.model(), settings.shockSize());
    Received lead = store.load(key, market);
    if (lead == null && store.size() >= MAX_MARKETS) {
      throw new FactorFault(
          "too_many_markets",
          "a partition holds at most " + MAX_MARKETS + " markets: check the record's key");
    }
    Optional<Event> event;
    try {
      event = market.accept(update);
    } catch (FactorFault fault) {
      if (lead != null) {
        // A late update casts doubt on the lead, which must outlast a restart.
        store.save(key, market, lead);
      }
      throw fault;
    }
    if (lead != null && market.droppedLead()) {
      outlet.reject(
          key, lead, "future_stamp", "the next updates went on from before it, so it is undone");
    }
    store.save(key, market, lead == null || market.tookLead() ? received : lead);
    event.ifPresent(shock -> outlet.emit(key, shock));
    outlet.hurryAlerts(received);
  }

  private static FactorUpdate admit(byte[] key, Received received) throws FactorFault {
    FactorUpdate update = FactorJson.decode(key, received.value());
    if (!Admission.isValidSymbol(update.market())) {
      throw new FactorFault(
          "invalid_market", "a market is named as a symbol is, and " + Admission.SYMBOL_RULE);
    }
    if (update.timeNanos() / 1_000_000 - MAX_LEAD_MILLIS > received.timestampMillis()) {
      throw new FactorFault("future_stamp", "its time is over two days ahead");
    }
    return update;
  }
}
