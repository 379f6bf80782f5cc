package io.jumpwatch.schemas.tick;

import org.jspecify.annotations.Nullable;

/** Decodes records of the ticks topic, in either encoding. Not thread-safe. */
public final class TickReader {
  /** The largest value that is read. A tick takes about a hundred bytes. */
  public static final int MAX_VALUE_BYTES = 64 * 1024;

  private final TickRecord record = new TickRecord();
  private final SbeTickReader sbe = new SbeTickReader();
  private final JsonTickReader json = new JsonTickReader();

  /** Decodes one record. The result is valid until the next call; SBE allocates nothing. */
  public TickRecord read(byte @Nullable [] key, byte @Nullable [] value) throws TickFault {
    if (key == null || key.length == 0) {
      throw new TickFault("missing_key", "the record has no key: key each tick by its symbol");
    }
    if (value == null) {
      throw new TickFault("tombstone", "the record has no value");
    }
    if (value.length > MAX_VALUE_BYTES) {
      throw new TickFault(
          "oversize", "the value has " + value.length + " bytes; the limit is " + MAX_VALUE_BYTES);
    }
    return SbeTickReader.claims(value)
        ? sbe.read(key, value, record)
        : json.read(key, value, record);
  }
}
