package io.jumpwatch.feed.records;

import io.jumpwatch.config.InputException;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * The flat columns of a Parquet file and its list of conditions, with one row group in memory at a
 * time.
 */
final class ParquetRecords extends RecordText {
  private static final String UNNAMED_PANDAS_INDEX = "__index_level_0__";
  private static final Pattern SYMBOL_FOLDER =
      Pattern.compile("(?i)(symbol|ticker|sym|instrument)=(.+)");

  private final Path file;
  private final ParquetFileReader reader;
  private final MessageType schema;
  private final List<Function<ColumnReader, String>> spellers = new ArrayList<>();
  private final List<ColumnReader> columns = new ArrayList<>();
  private final long totalRows;
  private final @Nullable Type codeList;
  private @Nullable ColumnReader codes;
  private @Nullable TickerColumns tickers;

  /** The header at first, then the current row. A folder's symbol stays in its place. */
  private final List<String> cells = new ArrayList<>();

  private volatile long rowsGiven;
  private long rows;
  private long groupEnd;

  ParquetRecords(Path file) {
    this.file = file;
    try {
      reader =
          ParquetFileReader.open(
              new LocalInputFile(file),
              ParquetReadOptions.builder(new PlainParquetConfiguration())
                  .withCodecFactory(new ParquetCodecs())
                  .usePageChecksumVerification()
                  .build());
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          file
              + ": no row was read: the Parquet footer is missing or damaged, so the file is"
              + " truncated or corrupt; fetch it again",
          e);
    }
    List<Type> flat =
        reader.getFileMetaData().getSchema().getFields().stream()
            .filter(field -> field.isPrimitive() && !field.isRepetition(Type.Repetition.REPEATED))
            .toList();
    MessageType whole = reader.getFileMetaData().getSchema();
    codeList =
        whole.getFields().stream()
            .filter(field -> isCodeList(field.getName()) && isList(field))
            .findFirst()
            .orElse(null);
    List<Type> read = new ArrayList<>(flat);
    if (codeList != null) {
      read.add(codeList);
    }
    schema = new MessageType("flat", read);
    reader.setRequestedSchema(schema);
    totalRows = reader.getRecordCount();
    schema
        .getColumns()
        .forEach(leaf -> spellers.add(ParquetCells.speller(leaf.getPrimitiveType())));
  }

  private static boolean isList(Type field) {
    List<ColumnDescriptor> leaves = new MessageType("list", field).getColumns();
    return leaves.size() == 1 && leaves.get(0).getMaxRepetitionLevel() == 1;
  }

  /** The share of rows given out. Any thread may ask. */
  double progress() {
    return (double) rowsGiven / totalRows;
  }

  @Override
  boolean appendLine(StringBuilder line) {
    if (cells.isEmpty()) {
      checkReadable();
      appendHeader(line);
      return true;
    }
    if (rows == totalRows) {
      return false;
    }
    try {
      while (rows == groupEnd) {
        openGroup();
      }
      for (int i = 0; i < columns.size(); i++) {
        ColumnReader column = columns.get(i);
        boolean present =
            column.getCurrentDefinitionLevel() == column.getDescriptor().getMaxDefinitionLevel();
        cells.set(i, present ? spellers.get(i).apply(column) : "");
        column.consume();
      }
      if (codes != null) {
        cells.set(cells.size() - 1, nextCodes(codes));
      }
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          "%s: reading stopped after row %,d of %,d: the Parquet data is corrupt; fetch the file again"
              .formatted(file, rows, totalRows),
          e);
    }
    if (tickers == null) {
      appendCells(line, cells);
    } else {
      tickers.appendRows(line, cells);
    }
    if (++rows % 1_024 == 0) {
      rowsGiven = rows;
    }
    return true;
  }

  /** One row's list, with strings in quotes. A column that has ended is at repetition level 0. */
  private String nextCodes(ColumnReader list) {
    ColumnDescriptor leaf = list.getDescriptor();
    String quote =
        leaf.getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.BINARY ? "'" : "";
    StringJoiner row = new StringJoiner(" ");
    do {
      if (list.getCurrentDefinitionLevel() == leaf.getMaxDefinitionLevel()) {
        row.add(quote + spellers.get(columns.size()).apply(list) + quote);
      }
      list.consume();
    } while (list.getCurrentRepetitionLevel() > 0);
    return row.toString();
  }

  private void checkReadable() {
    if (schema.getFieldCount() == 0) {
      throw new InputException(file + " has only nested columns: save it with flat ones");
    }
    for (BlockMetaData group : reader.getRowGroups()) {
      for (ColumnChunkMetaData chunk : group.getColumns()) {
        if (!ParquetCodecs.supports(chunk.getCodec())) {
          throw new InputException(
              "%s is compressed with %s: save it with snappy, zstd or gzip"
                  .formatted(file, chunk.getCodec()));
        }
      }
    }
  }

  private void appendHeader(StringBuilder line) {
    List<Type> fields =
        schema.getFields().stream().filter(field -> !field.equals(codeList)).toList();
    List<Type> times =
        fields.stream().filter(f -> ParquetCells.isTime(f.asPrimitiveType())).toList();
    for (Type field : fields) {
      boolean index = field.getName().equals(UNNAMED_PANDAS_INDEX) && times.equals(List.of(field));
      cells.add(index ? "timestamp" : field.getName());
    }
    // A partitioned data set keeps its symbol in a folder's name, and in no file.
    for (Path folder : file.toAbsolutePath().normalize()) {
      Matcher partition = SYMBOL_FOLDER.matcher(folder.toString());
      if (partition.matches() && cells.stream().noneMatch(partition.group(1)::equalsIgnoreCase)) {
        int at = cells.size();
        cells.add(partition.group(1));
        endHeader(line);
        String escaped =
            partition.group(2).replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25");
        cells.set(at, URLDecoder.decode(escaped, StandardCharsets.UTF_8));
        return;
      }
    }
    endHeader(line);
  }

  private void endHeader(StringBuilder line) {
    if (codeList != null) {
      cells.add(codeListHeader(codeList.getName()));
    }
    tickers = TickerColumns.of(cells);
    if (tickers == null) {
      appendCells(line, cells);
    } else {
      tickers.appendHeader(line);
    }
  }

  private void openGroup() throws IOException {
    columns.clear();
    PageReadStore group = reader.readNextRowGroup();
    if (group == null) {
      throw new IOException("a row group is missing");
    }
    ColumnReadStoreImpl store =
        new ColumnReadStoreImpl(
            group,
            new DummyRecordConverter(schema).getRootConverter(),
            schema,
            reader.getFileMetaData().getCreatedBy());
    for (ColumnDescriptor column : schema.getColumns()) {
      columns.add(store.getColumnReader(column));
    }
    codes = codeList == null ? null : columns.remove(columns.size() - 1);
    groupEnd += group.getRowCount();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
