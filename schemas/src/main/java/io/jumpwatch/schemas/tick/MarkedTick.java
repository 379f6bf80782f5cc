package io.jumpwatch.schemas.tick;

import io.jumpwatch.schemas.sbe.TickDecoder;

/** The SBE message that is a Tick with one more byte, and so shares that message's codec. */
final class MarkedTick {
  static final int TEMPLATE_ID = 4;
  static final int SINCE_VERSION = 1;
  static final int MARKS_OFFSET = TickDecoder.BLOCK_LENGTH;
  static final int BLOCK_LENGTH = MARKS_OFFSET + 1;

  private MarkedTick() {}
}
