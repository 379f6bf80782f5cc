package io.jumpwatch.connectors.decoding;

import java.nio.ByteBuffer;

/** Schema Registry's framing: a zero byte, then the schema's id in four bytes, big-endian. */
final class Frame {
  static final int BYTES = 5;

  private Frame() {}

  static boolean starts(byte[] message) {
    return message.length >= BYTES && message[0] == 0;
  }

  static int schemaId(byte[] message) {
    return ByteBuffer.wrap(message).getInt(1);
  }
}
