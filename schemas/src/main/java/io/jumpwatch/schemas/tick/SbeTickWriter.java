package io.jumpwatch.schemas.tick;

import io.jumpwatch.schemas.sbe.EndOfInputEncoder;
import io.jumpwatch.schemas.sbe.HeartbeatEncoder;
import io.jumpwatch.schemas.sbe.MessageHeaderEncoder;
import io.jumpwatch.schemas.sbe.TickEncoder;
import java.util.Arrays;
import org.agrona.ExpandableArrayBuffer;

/** Encodes SBE records. Not thread-safe. */
final class SbeTickWriter implements TickWriter {
  private final ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
  private final MessageHeaderEncoder header = new MessageHeaderEncoder();
  private final TickEncoder tick = new TickEncoder();
  private final HeartbeatEncoder heartbeat = new HeartbeatEncoder();
  private final EndOfInputEncoder end = new EndOfInputEncoder();

  @Override
  public byte[] tick(String symbol, long timeNanos, double price, double size) {
    tick.wrapAndApplyHeader(buffer, 0, header).timeNanos(timeNanos).price(price).size(size);
    return upTo(tick.symbol(symbol).limit());
  }

  @Override
  public byte[] heartbeat(String symbol, long timeNanos) {
    heartbeat.wrapAndApplyHeader(buffer, 0, header).timeNanos(timeNanos);
    return upTo(heartbeat.symbol(symbol).limit());
  }

  @Override
  public byte[] endOfInput(String symbol) {
    return upTo(end.wrapAndApplyHeader(buffer, 0, header).symbol(symbol).limit());
  }

  private byte[] upTo(int limit) {
    return Arrays.copyOf(buffer.byteArray(), limit);
  }
}
