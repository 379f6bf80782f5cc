package io.jumpwatch.topology;

import io.jumpwatch.cluster.Topics;
import io.jumpwatch.cojump.CoJumpDetector;
import io.jumpwatch.cojump.GroupMemory;
import io.jumpwatch.cojump.MemberJump;
import io.jumpwatch.config.Group;
import io.jumpwatch.schemas.event.EventJson;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Finds the co-jumps of one partition's groups. Not thread-safe.
 *
 * <p>After an aborted transaction the detectors are ahead of the store, so each life of the task
 * reads its own.
 */
final class CoJumpProcessor implements Processor<byte[], byte[], byte @Nullable [], byte[]> {
  private final Topics topics;
  private final DetectorSetup setup;
  private final Map<String, Group> groups = new HashMap<>();
  private @Nullable Task task;

  CoJumpProcessor(Topics topics, DetectorSetup setup) {
    this.topics = topics;
    this.setup = setup;
    setup.groups().forEach(group -> groups.put(group.name(), group));
  }

  @Override
  public void init(ProcessorContext<byte @Nullable [], byte[]> context) {
    task = new Task(context);
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    Objects.requireNonNull(task).process(record);
  }

  @Override
  public void close() {
    task = null;
  }

  private final class Task {
    private final Map<String, CoJumpDetector> detectors = new HashMap<>();
    private final ProcessorContext<?, ?> context;
    private final Outlet outlet;
    private final GroupStore store;
    private boolean loaded;

    Task(ProcessorContext<byte @Nullable [], byte[]> context) {
      this.context = context;
      outlet = new Outlet(context, topics, topics.members(), setup.stats());
      store = new GroupStore(context.getStateStore(CoJumpTopology.STORE));
    }

    void process(Record<byte[], byte[]> record) {
      if (!loaded) {
        load();
      }
      byte[] key = record.key();
      long offset = context.recordMetadata().orElseThrow().offset();
      Received received = new Received(offset, record.timestamp(), record.value());
      Group group = key == null ? null : groups.get(new String(key, StandardCharsets.UTF_8));
      if (group == null) {
        outlet.reject(key, received, "unknown_group", "give every instance the same groups");
        return;
      }
      MemberJump jump;
      try {
        jump =
            MemberJump.of(
                EventJson.decode(Objects.requireNonNullElse(record.value(), new byte[0])));
      } catch (IllegalArgumentException e) {
        outlet.reject(key, received, "undecodable", "only the service may write to this topic");
        return;
      }
      CoJumpDetector detector = detectors.computeIfAbsent(group.name(), name -> warm(group));
      if (!detector.accept(jump, event -> outlet.emit(key, event))) {
        String detail = "it came behind " + CoJumpDetector.CAPACITY + " later jumps of its group";
        outlet.reject(key, received, "late_for_group", detail);
      }
      outlet.hurryAlerts(received);
    }

    /** Waits for a record because it may delete, and only a record's work is sure to commit. */
    private void load() {
      loaded = true;
      for (Map.Entry<String, GroupMemory> stored : store.load().entrySet()) {
        String name = stored.getKey();
        Group group = groups.get(name);
        if (group == null) {
          store.delete(name, stored.getValue());
        } else {
          detectors.put(name, new CoJumpDetector(group, stored.getValue(), store.journal(name)));
        }
      }
    }

    private CoJumpDetector warm(Group group) {
      GroupMemory memory = setup.warmStart().memory(group.name());
      CoJumpDetector.Journal journal = store.journal(group.name());
      journal.horizonMoved(memory.horizonSecond());
      memory.jumps().forEach(journal::added);
      return new CoJumpDetector(group, memory, journal);
    }
  }
}
