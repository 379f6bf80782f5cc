package io.jumpwatch.service.broker;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.errors.CorruptRecordException;
import org.apache.kafka.common.record.internal.ControlRecordType;
import org.apache.kafka.common.record.internal.EndTransactionMarker;
import org.apache.kafka.common.record.internal.FileRecords;
import org.apache.kafka.common.record.internal.MemoryRecords;
import org.apache.kafka.common.record.internal.RecordBatch;

/**
 * Writes the transaction markers that the groups' log lacks, while no broker runs.
 *
 * <p>A broker that stops between deciding a transaction and marking its offsets should mark them at
 * its next start, but has been seen to record the transaction as complete without doing so. The
 * offsets then stay pending for good, and the group's consumers wait for them in silence.
 */
final class OffsetMarkers {
  // A value in the transaction log starts: version (2), producer (8), epoch (2), timeout (4),
  // state.
  private static final int PRODUCER_AT = 2;
  private static final int EPOCH_AT = 10;
  private static final int STATE_AT = 16;

  /** By the code of the state: prepare to commit, prepare to abort, committed, aborted. */
  private static final Map<Integer, ControlRecordType> OUTCOMES =
      Map.of(
          2, ControlRecordType.COMMIT,
          3, ControlRecordType.ABORT,
          4, ControlRecordType.COMMIT,
          5, ControlRecordType.ABORT);

  /** The end of a transaction raises its producer's epoch by one; this has the raised epoch. */
  private record Ending(long producer, short epoch) {}

  private OffsetMarkers() {}

  /** Marks each open transaction whose outcome is on record, and returns how many there were. */
  static int complete(Path offsetsSegment, List<Path> transactionSegments) throws IOException {
    try (FileRecords log = FileRecords.open(offsetsSegment.toFile())) {
      Map<Long, Ending> open = new HashMap<>();
      RecordBatch last = null;
      RecordBatch lastMarker = null;
      int wholeBytes = 0;
      for (RecordBatch batch : log.batches()) {
        if (batch.isControlBatch()) {
          open.remove(batch.producerId());
          lastMarker = batch;
        } else if (batch.isTransactional()) {
          open.put(
              batch.producerId(),
              new Ending(batch.producerId(), (short) (batch.producerEpoch() + 1)));
        }
        last = batch;
        wholeBytes += batch.sizeInBytes();
      }
      if (last == null || open.isEmpty() || !last.isValid()) {
        return 0;
      }
      Map<Ending, ControlRecordType> decided = outcomes(open, transactionSegments);
      // Kafka refuses a marker from an earlier coordinator than the producer's last one.
      int coordinator =
          lastMarker == null
              ? 0
              : EndTransactionMarker.deserialize(lastMarker.iterator().next()).coordinatorEpoch();
      long offset = last.nextOffset();
      for (Map.Entry<Ending, ControlRecordType> each : decided.entrySet()) {
        log.truncateTo(wholeBytes);
        wholeBytes +=
            log.append(
                MemoryRecords.withEndTransactionMarker(
                    offset++,
                    System.currentTimeMillis(),
                    last.partitionLeaderEpoch(),
                    each.getKey().producer(),
                    each.getKey().epoch(),
                    new EndTransactionMarker(each.getValue(), coordinator)));
      }
      return decided.size();
    } catch (CorruptRecordException e) {
      return 0; // Kafka's recovery cuts the damage off, and the next start can read the rest.
    }
  }

  private static Map<Ending, ControlRecordType> outcomes(
      Map<Long, Ending> open, List<Path> segments) throws IOException {
    Map<Ending, ControlRecordType> decided = new HashMap<>();
    for (Path segment : segments) {
      try (FileRecords log = FileRecords.open(segment.toFile(), false)) {
        for (var entry : log.records()) {
          if (entry.valueSize() > STATE_AT) {
            ByteBuffer value = entry.value().slice();
            Ending ending = new Ending(value.getLong(PRODUCER_AT), value.getShort(EPOCH_AT));
            ControlRecordType outcome = OUTCOMES.get((int) value.get(STATE_AT));
            if (outcome != null && ending.equals(open.get(ending.producer()))) {
              decided.putIfAbsent(ending, outcome);
            }
          }
        }
      }
    }
    return decided;
  }
}
