package io.jumpwatch.topology;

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
  private final Function<ProcessorContext<byte @Nullable [], byte[]>, PartitionEngines> opener;
  private @Nullable PartitionEngines engines;

  DetectorProcessor(
      Function<ProcessorContext<byte @Nullable [], byte[]>, PartitionEngines> opener) {
    this.opener = opener;
  }

  @Override
  public void init(ProcessorContext<byte @Nullable [], byte[]> context) {
    engines = opener.apply(context);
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
