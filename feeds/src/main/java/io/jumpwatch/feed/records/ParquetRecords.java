package io.jumpwatch.feed.records;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.text.Cells;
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
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** The flat columns of a Parquet file, and its list of conditions. */
final class ParquetRecords extends RecordSource {
  /** About 1 MB of ticks: the blocks read ahead then span two of DuckDB's row groups. */
  private static final int BLOCK_ROWS = 1 << 15;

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

  private final RowCursor wideRows = new RowCursor(this::nextBlock);

  /** How many rows are in the blocks so far. */
  private volatile long rows;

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

  @Override
  public boolean isRecords() {
    return true;
  }

  @Override
  public double progress() {
    return (double) rows / totalRows;
  }

  @Override
  List<String> names() {
    checkReadable();
    List<String> names = flatNames();
    addFolderSymbol(names);
    if (codeList != null) {
      names.add(codeListHeader(codeList.getName()));
    }
    tickers = TickerColumns.of(names);
    return tickers == null ? names : tickers.names();
  }

  @Override
  @Nullable RowBlock read() throws IOException {
    TickerColumns wide = tickers;
    return wide == null ? nextBlock() : CellBlock.of(() -> wide.nextRow(wideRows));
  }

  private @Nullable RowBlock nextBlock() {
    long from = rows;
    if (from >= totalRows) {
      return null;
    }
    while (group == null || from >= group.endRow) {
      int index = group == null ? 0 : group.index + 1;
      if (index == reader.getRowGroups().size()) {
        throw columns.corrupt(from, new IOException("a row group is missing"));
      }
      group = new ParquetGroup(columns, index, from, flatColumns(), folderSymbol);
    }
    long to = Math.min(group.endRow, from + BLOCK_ROWS);
    rows = to;
    return new ParquetBlock(group, from, to);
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

  private List<String> flatNames() {
    List<String> header = new ArrayList<>();
    List<Type> fields =
        schema.getFields().stream().filter(field -> !field.equals(codeList)).toList();
    List<Type> times =
        fields.stream().filter(f -> ParquetCells.isTime(f.asPrimitiveType())).toList();
    for (Type field : fields) {
      boolean index = field.getName().equals(UNNAMED_PANDAS_INDEX) && times.equals(List.of(field));
      header.add(index ? "timestamp" : field.getName());
    }
    return header;
  }

  /** A partitioned data set keeps its symbol in a folder's name, and in no file. */
  private void addFolderSymbol(List<String> header) {
    for (Path folder : file.toAbsolutePath().normalize()) {
      Matcher partition = SYMBOL_FOLDER.matcher(folder.toString());
      if (partition.matches() && header.stream().noneMatch(partition.group(1)::equalsIgnoreCase)) {
        header.add(partition.group(1));
        String escaped =
            partition.group(2).replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25");
        folderSymbol = Cells.trimmed(URLDecoder.decode(escaped, StandardCharsets.UTF_8));
        return;
      }
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
