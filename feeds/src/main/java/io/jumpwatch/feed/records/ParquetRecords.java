package io.jumpwatch.feed.records;

import io.jumpwatch.config.InputException;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * The flat columns of a Parquet file and its list of conditions, as text, or by row group for a
 * reader that has learnt their layout.
 */
public final class ParquetRecords extends RecordText {
  private static final String UNNAMED_PANDAS_INDEX = "__index_level_0__";
  private static final Pattern SYMBOL_FOLDER =
      Pattern.compile("(?i)(symbol|ticker|sym|instrument)=(.+)");

  private final Path file;
  private final ParquetFileReader reader;
  private final MessageType schema;
  private final ParquetColumns columns;
  private final long totalRows;
  private final @Nullable Type codeList;
  private @Nullable String folderSymbol;
  private @Nullable ParquetGroup group;
  private @Nullable TickerColumns tickers;

  private final List<String> header = new ArrayList<>();

  private volatile long rowsGiven;
  private long rows;
  private boolean handedOver;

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
    columns = new ParquetColumns(file, reader, schema);
    totalRows = reader.getRecordCount();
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
    if (header.isEmpty()) {
      checkReadable();
      appendHeader(line);
      return true;
    }
    if (rows == totalRows || handedOver) {
      return false;
    }
    group = groupAt(rows);
    List<String> row = group.cells(rows);
    if (tickers == null) {
      appendCells(line, row);
    } else {
      tickers.appendRows(line, row);
    }
    if (++rows % 1_024 == 0) {
      rowsGiven = rows;
    }
    return true;
  }

  /** Whether a record is one line, so that its columns can stand for the text's. */
  public boolean isLinePerRecord() {
    return tickers == null;
  }

  /** Ends the text after the rows that were already spelt, and says how many they are. */
  public long handOver() {
    handedOver = true;
    group = null;
    return rows;
  }

  public long totalRows() {
    return totalRows;
  }

  /** The type of a column of the text, or null if it is a list or comes from a folder's name. */
  public @Nullable PrimitiveType typeOf(int column) {
    return column < flatColumns() ? schema.getType(column).asPrimitiveType() : null;
  }

  /** The row group that holds a row. Rows are asked for in order, and count as progress. */
  public ParquetGroup groupAt(long row) {
    while (group == null || row >= group.endRow()) {
      int index = group == null ? 0 : group.index() + 1;
      if (index == reader.getRowGroups().size()) {
        throw columns.corrupt(row, new IOException("a row group is missing"));
      }
      group =
          new ParquetGroup(
              columns, index, group == null ? 0 : group.endRow(), flatColumns(), folderSymbol);
    }
    if (handedOver) {
      rowsGiven = row;
    }
    return group;
  }

  private int flatColumns() {
    return schema.getFieldCount() - (codeList == null ? 0 : 1);
  }

  private void checkReadable() {
    if (schema.getFieldCount() == 0) {
      throw new InputException(file + " has only nested columns: save it with flat ones");
    }
    for (BlockMetaData stored : reader.getRowGroups()) {
      for (ColumnChunkMetaData chunk : stored.getColumns()) {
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
      header.add(index ? "timestamp" : field.getName());
    }
    // A partitioned data set keeps its symbol in a folder's name, and in no file.
    for (Path folder : file.toAbsolutePath().normalize()) {
      Matcher partition = SYMBOL_FOLDER.matcher(folder.toString());
      if (partition.matches() && header.stream().noneMatch(partition.group(1)::equalsIgnoreCase)) {
        header.add(partition.group(1));
        endHeader(line);
        String escaped =
            partition.group(2).replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25");
        folderSymbol = URLDecoder.decode(escaped, StandardCharsets.UTF_8);
        return;
      }
    }
    endHeader(line);
  }

  private void endHeader(StringBuilder line) {
    if (codeList != null) {
      header.add(codeListHeader(codeList.getName()));
    }
    tickers = TickerColumns.of(header);
    if (tickers == null) {
      appendCells(line, header);
    } else {
      tickers.appendHeader(line);
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
