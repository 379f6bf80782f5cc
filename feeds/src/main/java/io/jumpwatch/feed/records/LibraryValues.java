package io.jumpwatch.feed.records;

import java.io.IOException;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/** The library's own column reader, with its dictionary: the baseline of {@link ParquetPages}. */
final class LibraryValues extends ParquetValues {
  private final PrimitiveTypeName type;
  private final int present;
  private final ColumnReader reader;
  private long value;

  LibraryValues(ParquetColumns columns, int group, int column) throws IOException {
    ColumnDescriptor leaf = columns.leaves.get(column);
    type = leaf.getPrimitiveType().getPrimitiveTypeName();
    present = leaf.getMaxDefinitionLevel();
    reader =
        new ColumnReaderImpl(
            leaf, columns.pages(group, column).getPageReader(leaf), new Receiver(), null);
  }

  @Override
  void read(long[] into, int count) {
    for (int i = 0; i < count; i++) {
      value = NULL;
      if (reader.getCurrentDefinitionLevel() == present) {
        reader.writeCurrentValueToConverter();
      }
      into[i] = value;
      reader.consume();
    }
  }

  private final class Receiver extends PrimitiveConverter {
    @Override
    public boolean hasDictionarySupport() {
      return true;
    }

    @Override
    public void setDictionary(Dictionary entries) {
      learn(entries, type);
    }

    @Override
    public void addValueFromDictionary(int id) {
      value = dictionary[id];
    }

    @Override
    public void addInt(int next) {
      value = next;
    }

    @Override
    public void addLong(long next) {
      value = next;
    }

    @Override
    public void addFloat(float next) {
      value = Float.floatToRawIntBits(next);
    }

    @Override
    public void addDouble(double next) {
      value = Double.doubleToRawLongBits(next);
    }

    @Override
    public void addBinary(Binary next) {
      value = numberOf(next);
    }
  }
}
