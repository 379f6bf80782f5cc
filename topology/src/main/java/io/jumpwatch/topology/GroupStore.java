package io.jumpwatch.topology;

import io.jumpwatch.cojump.CoJumpDetector;
import io.jumpwatch.cojump.GroupMemory;
import io.jumpwatch.cojump.MemberJump;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * One partition's groups: a record for each, and one for each jump that it remembers, so that a
 * jump costs one small write however large its bar. Not thread-safe.
 *
 * <pre>
 * key                       value
 * name:modified UTF-8       version:u8 | horizon, in epoch seconds:i64
 * name | MemberJump         version:u8
 * </pre>
 */
final class GroupStore {
  private static final byte VERSION = 1;

  private final KeyValueStore<Bytes, byte[]> store;

  GroupStore(KeyValueStore<Bytes, byte[]> store) {
    this.store = store;
  }

  /**
   * Every stored group, by name.
   *
   * @throws IllegalStateException if a later release wrote one
   */
  Map<String, GroupMemory> load() {
    Map<String, Long> horizons = new HashMap<>();
    Map<String, List<MemberJump>> jumps = new HashMap<>();
    try (KeyValueIterator<Bytes, byte[]> all = store.all()) {
      while (all.hasNext()) {
        KeyValue<Bytes, byte[]> record = all.next();
        ByteBuffer value = SymbolStore.afterVersion(record.value, VERSION);
        DataInputStream key = new DataInputStream(new ByteArrayInputStream(record.key.get()));
        String name = key.readUTF();
        List<MemberJump> own = jumps.computeIfAbsent(name, unused -> new ArrayList<>());
        if (key.available() == 0) {
          horizons.put(name, value.getLong());
        } else {
          own.add(MemberJump.read(key));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Map<String, GroupMemory> memories = new HashMap<>();
    jumps.forEach(
        (name, own) ->
            memories.put(
                name, new GroupMemory(horizons.getOrDefault(name, GroupMemory.NO_HORIZON), own)));
    return memories;
  }

  /** What keeps a group's records in step with its detector. */
  CoJumpDetector.Journal journal(String group) {
    return new CoJumpDetector.Journal() {
      @Override
      public void added(MemberJump jump) {
        store.put(key(group, jump), new byte[] {VERSION});
      }

      @Override
      public void removed(MemberJump jump) {
        store.delete(key(group, jump));
      }

      @Override
      public void horizonMoved(long second) {
        store.put(key(group, null), ByteBuffer.allocate(9).put(VERSION).putLong(second).array());
      }
    };
  }

  void delete(String group, GroupMemory memory) {
    memory.jumps().forEach(journal(group)::removed);
    store.delete(key(group, null));
  }

  private static Bytes key(String group, @Nullable MemberJump jump) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeUTF(group);
      if (jump != null) {
        jump.write(out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Bytes.wrap(bytes.toByteArray());
  }
}
