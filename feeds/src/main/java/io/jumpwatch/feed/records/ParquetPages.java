package io.jumpwatch.feed.records;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks plain and dictionary pages many values at a time, where the library's column readers make
 * several calls for each. The library still reads, checks and decompresses the pages.
 *
 * <p>{@code bench parquet} times the whole of {@code detect} both ways. This class stays only while
 * it is at least 1.3 times as fast.
 */
final class ParquetPages extends ParquetValues {
  private final ColumnDescriptor leaf;
  private final PrimitiveTypeName type;
  private final PageReader pages;
  private long[] levels = {};
  private int leftInPage;
  private @Nullable PackedRuns presence;
  private Decoder values = (into, from, to) -> {};

  private interface Decoder {
    void read(long[] into, int from, int to) throws IOException;
  }

  ParquetPages(ParquetColumns columns, int group, int column) throws IOException {
    leaf = columns.leaves.get(column);
    type = leaf.getPrimitiveType().getPrimitiveTypeName();
    pages = columns.pages(group, column).getPageReader(leaf);
    DictionaryPage page = pages.readDictionaryPage();
    if (page != null) {
      learn(page.getEncoding().initDictionary(leaf, page), type);
    }
  }

  @Override
  void read(long[] into, int count) throws IOException {
    for (int from = 0; from < count; ) {
      while (leftInPage == 0) {
        openPage();
      }
      int to = from + Math.min(count - from, leftInPage);
      if (presence == null || presence.skipRun(1, to - from)) {
        values.read(into, from, to);
      } else {
        readWithNulls(presence, into, from, to);
      }
      leftInPage -= to - from;
      from = to;
    }
  }

  /** A page stores only the values that are present, so they are spread out from the last. */
  private void readWithNulls(PackedRuns present, long[] into, int from, int to) throws IOException {
    levels = levels.length < to ? new long[into.length] : levels;
    present.read(levels, from, to);
    int end = from;
    for (int i = from; i < to; i++) {
      end += levels[i] == 1 ? 1 : 0;
    }
    values.read(into, from, end);
    for (int i = to - 1; i >= end; i--) {
      into[i] = levels[i] == 1 ? into[--end] : NULL;
    }
  }

  private void openPage() throws IOException {
    DataPage page = pages.readPage();
    boolean optional = leaf.getMaxDefinitionLevel() > 0;
    if (page instanceof DataPageV2 second) {
      presence =
          optional ? new PackedRuns(ParquetCodecs.view(second.getDefinitionLevels()), 1) : null;
      values =
          decoder(
              second.getDataEncoding(), ParquetCodecs.view(second.getData()), page.getValueCount());
    } else if (page instanceof DataPageV1 first
        && (!optional || first.getDlEncoding() == Encoding.RLE)) {
      ByteBuffer bytes = ParquetCodecs.view(first.getBytes());
      if (optional) {
        int length = bytes.order(ByteOrder.LITTLE_ENDIAN).getInt();
        presence = new PackedRuns(bytes.slice().limit(length), 1);
        bytes.position(bytes.position() + length);
      }
      values = decoder(first.getValueEncoding(), bytes.slice(), page.getValueCount());
    } else {
      throw new IOException("a page is missing, or marks its nulls in an obsolete way");
    }
    leftInPage = page.getValueCount();
  }

  private Decoder decoder(Encoding encoding, ByteBuffer rest, int count) throws IOException {
    if (encoding.usesDictionary()) {
      int width = rest.hasRemaining() ? rest.get() : 0;
      PackedRuns ids = new PackedRuns(rest, width);
      return (into, from, to) -> {
        ids.read(into, from, to);
        for (int i = from; i < to; i++) {
          into[i] = dictionary[(int) into[i]];
        }
      };
    }

    if (encoding == Encoding.PLAIN
        && (type == PrimitiveTypeName.INT64 || type == PrimitiveTypeName.DOUBLE)) {
      LongBuffer words = rest.order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
      return (into, from, to) -> words.get(into, from, to - from);
    }
    ValuesReader reader = encoding.getValuesReader(leaf, ValuesType.VALUES);
    reader.initFromPage(count, ByteBufferInputStream.wrap(rest));
    return (into, from, to) -> {
      for (int i = from; i < to; i++) {
        into[i] = next(reader);
      }
    };
  }

  private long next(ValuesReader reader) {
    return switch (type) {
      case INT32 -> reader.readInteger();
      case INT64 -> reader.readLong();
      case FLOAT -> Float.floatToRawIntBits(reader.readFloat());
      case DOUBLE -> Double.doubleToRawLongBits(reader.readDouble());
      default -> numberOf(reader.readBytes());
    };
  }
}
