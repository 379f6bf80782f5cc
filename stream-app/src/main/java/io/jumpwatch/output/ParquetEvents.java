package io.jumpwatch.output;

import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventJson;
import io.jumpwatch.schemas.event.EventType;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Writes events as one Parquet file, with one row group in memory at a time. Not thread-safe. */
final class ParquetEvents {
  /** About 10 MB of bars, and the size of row group that DuckDB writes and reads best. */
  static final int GROUP_ROWS = 122_880;

  /** Ends a row group early if its rows are wide, as those of large co-jumps are. */
  private static final long GROUP_BYTES = 32 << 20;

  private static final int ROWS_BETWEEN_SIZINGS = 256;

  /** Definition levels: a value or an empty list, and an item of a list. */
  private static final int PRESENT = 1;

  private static final int ITEM = 2;

  private final ParquetProperties properties = ParquetProperties.builder().build();
  private final List<EventColumn> columns;
  private final MessageType schema;
  private final ParquetFileWriter file;
  private @Nullable RowGroup group;

  ParquetEvents(Set<EventType> types, OutputStream out) throws IOException {
    columns = EventColumn.of(types);
    schema = new MessageType("event", columns.stream().map(ParquetEvents::typeOf).toList());
    file =
        new ParquetFileWriter(
            new ParquetStream(out),
            schema,
            ParquetFileWriter.Mode.OVERWRITE,
            GROUP_BYTES,
            0,
            null,
            properties);
    file.start();
  }

  private static Type typeOf(EventColumn column) {
    String name = column.name();
    return switch (column.kind()) {
      case TEXT ->
          Types.optional(PrimitiveTypeName.BINARY)
              .as(LogicalTypeAnnotation.stringType())
              .named(name);
      case NUMBER -> Types.optional(PrimitiveTypeName.DOUBLE).named(name);
      case COUNT -> Types.optional(PrimitiveTypeName.INT64).named(name);
      case FLAG -> Types.optional(PrimitiveTypeName.BOOLEAN).named(name);
      case TIME ->
          Types.optional(PrimitiveTypeName.INT64)
              .as(LogicalTypeAnnotation.timestampType(true, TimeUnit.NANOS))
              .named(name);
      case DATE ->
          Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.dateType()).named(name);
      case LIST ->
          Types.optionalList()
              .requiredElement(PrimitiveTypeName.BINARY)
              .as(LogicalTypeAnnotation.stringType())
              .named(name);
    };
  }

  void write(Event event) throws IOException {
    if (group == null) {
      group = new RowGroup();
    }
    group.add(event);
    if (group.isFull()) {
      endGroup();
    }
  }

  /** Writes the footer, without which no reader opens the file. */
  void finish() throws IOException {
    endGroup();
    file.end(Map.of());
  }

  private void endGroup() throws IOException {
    if (group != null) {
      group.end();
      group = null;
    }
  }

  private static void put(ColumnWriter writer, EventColumn.Kind kind, Object value) {
    switch (kind) {
      case NUMBER -> writer.write(((Number) value).doubleValue(), 0, PRESENT);
      case COUNT -> writer.write(((Number) value).longValue(), 0, PRESENT);
      case FLAG -> writer.write((boolean) value, 0, PRESENT);
      case TIME -> {
        Instant time = value instanceof Instant own ? own : Instant.parse((String) value);
        writer.write(ChronoUnit.NANOS.between(Instant.EPOCH, time), 0, PRESENT);
      }
      case DATE -> writer.write((int) LocalDate.parse((String) value).toEpochDay(), 0, PRESENT);
      case LIST -> {
        List<?> items = (List<?>) value;
        if (items.isEmpty()) {
          writer.writeNull(0, PRESENT);
        }
        for (int i = 0; i < items.size(); i++) {
          writer.write(text(items.get(i)), Math.min(i, 1), ITEM);
        }
      }
      default -> writer.write(text(value), 0, PRESENT);
    }
  }

  private static Binary text(Object value) {
    return Binary.fromString(value instanceof String text ? text : EventJson.encodeValue(value));
  }

  private final class RowGroup {
    private final ColumnChunkPageWriteStore pages =
        new ColumnChunkPageWriteStore(
            new SnappyPages(),
            schema,
            properties.getAllocator(),
            properties.getColumnIndexTruncateLength(),
            true);
    private final ColumnWriteStore store = properties.newColumnWriteStore(schema, pages);
    private final ColumnWriter[] writers = new ColumnWriter[columns.size()];
    private int rows;

    RowGroup() {
      int i = 0;
      for (ColumnDescriptor leaf : schema.getColumns()) {
        writers[i++] = store.getColumnWriter(leaf);
      }
    }

    void add(Event event) {
      for (int i = 0; i < writers.length; i++) {
        Object value = columns.get(i).valueIn(event);
        if (value == null) {
          writers[i].writeNull(0, 0);
        } else {
          put(writers[i], columns.get(i).kind(), value);
        }
      }
      store.endRecord();
      rows++;
    }

    boolean isFull() {
      return rows == GROUP_ROWS
          || (rows % ROWS_BETWEEN_SIZINGS == 0 && store.getBufferedSize() > GROUP_BYTES);
    }

    void end() throws IOException {
      file.startBlock(rows);
      store.flush();
      pages.flushToFileWriter(file);
      file.endBlock();
      store.close();
    }
  }
}
