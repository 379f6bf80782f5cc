package io.jumpwatch.topology;

import io.jumpwatch.cluster.Topics;
import io.jumpwatch.events.Admission;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.kernels.jump.Rejection;
import io.jumpwatch.schemas.tick.TickFault;
import io.jumpwatch.schemas.tick.TickReader;
import io.jumpwatch.schemas.tick.TickRecord;
import io.jumpwatch.state.WarmStart;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The engines of one partition's symbols. Not thread-safe.
 *
 * <p>A tick touches only live objects; the symbols that changed are written once per commit.
 */
final class PartitionEngines {
  private static final Logger LOG = LoggerFactory.getLogger(PartitionEngines.class);

  private final Map<Bytes, LiveSymbol> symbols = new HashMap<>();
  private final List<LiveSymbol> dirty = new ArrayList<>();
  private final TickReader reader = new TickReader();
  private final ProcessorContext<byte @Nullable [], byte[]> context;
  private final Function<String, DetectorSettings> settings;
  private final WarmStart warmStart;
  private final Outlet outlet;
  private final SymbolStore store;
  private final CommitHook hook;
  private final Runnable saveBeforeCommit;

  PartitionEngines(
      ProcessorContext<byte @Nullable [], byte[]> context,
      Topics topics,
      Function<String, DetectorSettings> settings,
      WarmStart warmStart,
      CommitHook hook) {
    this.warmStart = warmStart;
    this.context = context;
    this.settings = settings;
    this.outlet = new Outlet(context, topics, topics.ticks());
    this.store = new SymbolStore(context.getStateStore(JumpTopology.STORE));
    this.hook = hook;
    this.saveBeforeCommit = hook.attach(context, this::saveDirty);
  }

  void process(Record<byte[], byte[]> record) {
    byte[] key = record.key();
    long offset = context.recordMetadata().orElseThrow().offset();
    Received received = new Received(offset, record.timestamp(), record.value());
    TickRecord tick;
    try {
      tick = reader.read(key, record.value());
    } catch (TickFault fault) {
      outlet.reject(key, received, fault.reason(), String.valueOf(fault.getMessage()));
      return;
    }
    if (Admission.isFarFuture(tick.timeNanos(), record.timestamp())) {
      outlet.reject(key, received, Rejection.FUTURE_STAMP.code(), "its time is over a year ahead");
      return;
    }
    LiveSymbol symbol = symbols.get(Bytes.wrap(key));
    if (symbol == null) {
      String name = new String(key, StandardCharsets.UTF_8);
      if (!Admission.isValidSymbol(name)) {
        outlet.reject(key, received, Admission.INVALID_SYMBOL, Admission.SYMBOL_RULE);
        return;
      }
      symbol = load(name, key);
      symbols.put(Bytes.wrap(key), symbol);
    }
    symbol.accept(tick, received);
    markDirty(symbol);
  }

  void close() {
    hook.detach(context.taskId());
  }

  private LiveSymbol load(String name, byte[] key) {
    DetectorSettings chosen = settings.apply(name);
    LiveSymbol symbol = new LiveSymbol(name, key, chosen, outlet);
    try {
      if (store.load(symbol)) {
        return symbol;
      }
    } catch (IllegalArgumentException e) {
      LOG.warn("{} warms up afresh; its stored state cannot be used: {}", name, e.getMessage());
    }
    warmStart.apply(name, symbol.detector);
    return symbol;
  }

  /** Comes after the engine has changed, because the hook may fire at once. */
  private void markDirty(LiveSymbol symbol) {
    if (!symbol.dirty) {
      symbol.dirty = true;
      dirty.add(symbol);
      if (dirty.size() == 1) {
        saveBeforeCommit.run();
      }
    }
  }

  private void saveDirty() {
    for (LiveSymbol symbol : dirty) {
      store.save(symbol);
      symbol.dirty = false;
    }
    dirty.clear();
  }
}
