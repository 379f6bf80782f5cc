package io.jumpwatch.topology;

import io.jumpwatch.cluster.Topics;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.state.WarmStart;
import java.util.Objects;
import java.util.function.Function;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Gives each life of a task its own engines. Not thread-safe.
 *
 * <p>After an aborted transaction the engines are ahead of the store, so none may outlive a close.
 */
final class DetectorProcessor implements Processor<byte[], byte[], byte @Nullable [], byte[]> {
  private final Topics topics;
  private final Function<String, DetectorSettings> settings;
  private final WarmStart warmStart;
  private final CommitHook hook;
  private @Nullable PartitionEngines engines;

  DetectorProcessor(
      Topics topics,
      Function<String, DetectorSettings> settings,
      WarmStart warmStart,
      CommitHook hook) {
    this.warmStart = warmStart;
    this.topics = topics;
    this.settings = settings;
    this.hook = hook;
  }

  @Override
  public void init(ProcessorContext<byte @Nullable [], byte[]> context) {
    engines = new PartitionEngines(context, topics, settings, warmStart, hook);
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    Objects.requireNonNull(engines).process(record);
  }

  @Override
  public void close() {
    if (engines != null) {
      engines.close();
      engines = null;
    }
  }
}
