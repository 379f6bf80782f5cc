package io.jumpwatch.schemas.event;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An event's fields in order, as a map that only this package can change. Two arrays, since every
 * bar makes one and a linked hash map took a third of a bar's time.
 */
final class Fields extends AbstractMap<String, @Nullable Object> {
  private static final int USUAL_COUNT = 16;

  private String[] names = new String[USUAL_COUNT];
  private @Nullable Object[] values = new Object[USUAL_COUNT];
  private int size;

  /** A bit for each name's hash, which spares most searches for a name that is not there. */
  private long hashes;

  void set(String name, @Nullable Object value) {
    int at = indexOf(name);
    if (at < 0) {
      if (size == names.length) {
        names = Arrays.copyOf(names, 2 * size);
        values = Arrays.copyOf(values, 2 * size);
      }
      at = size++;
      names[at] = name;
      hashes |= 1L << name.hashCode();
    }
    values[at] = value;
  }

  String name(int index) {
    return names[index];
  }

  @Nullable Object value(int index) {
    return values[index];
  }

  private int indexOf(@Nullable Object name) {
    if (name != null && (hashes & 1L << name.hashCode()) != 0) {
      for (int i = 0; i < size; i++) {
        if (names[i].equals(name)) {
          return i;
        }
      }
    }
    return -1;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public boolean containsKey(@Nullable Object name) {
    return indexOf(name) >= 0;
  }

  @Override
  public @Nullable Object get(@Nullable Object name) {
    int at = indexOf(name);
    return at < 0 ? null : values[at];
  }

  @Override
  public Set<Map.Entry<String, @Nullable Object>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return size;
      }

      @Override
      public Iterator<Map.Entry<String, @Nullable Object>> iterator() {
        return IntStream.range(0, size).mapToObj(Fields.this::entry).iterator();
      }
    };
  }

  private Map.Entry<String, @Nullable Object> entry(int index) {
    return new SimpleImmutableEntry<String, @Nullable Object>(names[index], values[index]);
  }
}
