package io.jumpwatch.feed.records;

import io.jumpwatch.config.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ColumnPath;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/** Loads one column of one row group at a time, so that no other is read. Thread-safe. */
final class ParquetColumns {
  final List<ColumnDescriptor> leaves;

  private final Path file;
  private final ParquetFileReader reader;
  private final MessageType schema;

  /** Each field of the schema has one leaf. */
  ParquetColumns(Path file, ParquetFileReader reader, MessageType schema) {
    this.file = file;
    this.reader = reader;
    this.schema = schema;
    leaves = schema.getColumns();
  }

  PrimitiveType type(int column) {
    return leaves.get(column).getPrimitiveType();
  }

  long rows(int group) {
    return reader.getRowGroups().get(group).getRowCount();
  }

  /** The column's pages, still compressed. */
  synchronized PageReadStore pages(int group, int column) throws IOException {
    reader.setRequestedSchema(alone(column));
    return reader.readRowGroup(group);
  }

  ColumnReader values(int group, int column) throws IOException {
    MessageType alone = alone(column);
    return new ColumnReadStoreImpl(
            pages(group, column),
            new DummyRecordConverter(alone).getRootConverter(),
            alone,
            reader.getFileMetaData().getCreatedBy())
        .getColumnReader(leaves.get(column));
  }

  @Nullable Statistics<?> statistics(int group, int column) {
    ColumnPath path = ColumnPath.get(leaves.get(column).getPath());
    for (ColumnChunkMetaData chunk : reader.getRowGroups().get(group).getColumns()) {
      if (chunk.getPath().equals(path)) {
        return chunk.getStatistics();
      }
    }
    return null;
  }

  InputException corrupt(long rowsRead, Exception cause) {
    return new InputException(
        "%s: reading stopped after row %,d of %,d: the Parquet data is corrupt; fetch the file again"
            .formatted(file, rowsRead, reader.getRecordCount()),
        cause);
  }

  private MessageType alone(int column) {
    return new MessageType(schema.getName(), schema.getType(column));
  }
}
