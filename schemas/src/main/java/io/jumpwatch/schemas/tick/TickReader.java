package io.jumpwatch.schemas.tick;

import org.jspecify.annotations.Nullable;

/** Decodes records of the ticks topic, in either encoding. Not thread-safe. */
public final class TickReader {
  /** The largest value that is read. A tick takes about a hundred bytes. */
  public static final int MAX_VALUE_BYTES = 64 * 1024;

  private final TickRecord record = new TickRecord();
  private final SbeTickReader sbe = new SbeTickReader();
  private final FlatTickReader flat = new FlatTickReader();
  private final JsonTickReader json = new JsonTickReader();

  /**
   * Decodes one record. The result is valid until the next call; SBE and plain JSON allocate
   * nothing.
   */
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
    if (flat.read(key, value, record)) {
      return record;
    }
    if (isRegistryFramed(value)) {
      throw TickFault.undecodable(
          "it has Schema Registry framing, which the ticks topic does not take: read its own topic with a [sources] table in the settings (docs/guides/sources.md)");
    }
    return SbeTickReader.claims(value)
        ? sbe.read(key, value, record)
        : json.read(key, value, record);
  }

  /**
   * A zero byte and a small 4-byte id. SBE with an empty block starts alike, but has a template.
   */
  private static boolean isRegistryFramed(byte[] value) {
    return value.length > Integer.BYTES
        && value[0] == 0
        && value[1] == 0
        && !(SbeTickReader.claims(value) && value[2] != 0);
  }
}
