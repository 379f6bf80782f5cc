package io.jumpwatch.archive;

import io.jumpwatch.feed.stamps.TimeRange;
import io.jumpwatch.feed.ticks.TickBatch;
import io.jumpwatch.schemas.tick.TickRecord;
import java.nio.file.Path;
import java.time.Instant;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;

/** What an archive holds. */
public final class ArchiveInfo {
  private ArchiveInfo() {}

  /**
   * Reads and verifies every excerpt, and returns named facts in the order of their showing.
   *
   * @throws InputException if the archive is damaged
   */
  public static Map<String, Object> of(Path archive) {
    Folder folder = Folder.open(archive);
    long[] counts = new long[TickRecord.Kind.values().length];
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    long excerpts;
    BitSet symbols = new BitSet();
    Map<String, Object> facts = new LinkedHashMap<>();
    try (ArchiveSource source = new ArchiveSource(folder, TimeRange.ALL)) {
      for (TickBatch batch = source.next(); batch != null; batch = source.next()) {
        for (int i = 0; i < batch.count(); i++) {
          counts[batch.kind(i).ordinal()]++;
          symbols.set(batch.symbolId(i));
          if (batch.kind(i) == TickRecord.Kind.TICK) {
            least = Math.min(least, batch.timeNanos(i));
            most = Math.max(most, batch.timeNanos(i));
          }
        }
      }
      excerpts = source.excerpts();
      facts.put("version", folder.versionNumber());
      facts.put("ticks", counts[TickRecord.Kind.TICK.ordinal()]);
      facts.put("heartbeats", counts[TickRecord.Kind.HEARTBEAT.ordinal()]);
      facts.put("endsOfInput", counts[TickRecord.Kind.END_OF_INPUT.ordinal()]);
      facts.put("rejected", source.rejected());
    }
    facts.put("symbols", symbols.cardinality());
    if (least <= most) {
      facts.put("firstTime", Instant.ofEpochSecond(0, least).toString());
      facts.put("lastTime", Instant.ofEpochSecond(0, most).toString());
    }
    facts.put("files", folder.queueFiles().size());
    facts.put("excerpts", excerpts);
    facts.put("unfinishedImports", folder.unfinishedImports());
    facts.put("damagedFiles", folder.damagedFiles());
    Offsets offsets = Tail.of(folder, true).offsets();
    if (!offsets.topicId().isEmpty()) {
      facts.put("topicId", offsets.topicId());
      facts.put("nextOffsets", offsets.next());
    }
    return facts;
  }
}
