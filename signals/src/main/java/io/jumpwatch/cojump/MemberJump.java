package io.jumpwatch.cojump;

import io.jumpwatch.events.Admission;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.regex.Pattern;

/**
 * What a co-jump needs of a {@code jump} or {@code surge} event. Texts are stored in modified
 * UTF-8.
 *
 * <pre>
 * endSecond:i64 | interval | symbol | up:u8
 * </pre>
 *
 * @param endSecond the bar's end, which is always a whole epoch second
 */
public record MemberJump(long endSecond, String interval, String symbol, boolean up) {
  private static final Pattern INTERVAL = Pattern.compile("\\d{1,9}[smhd]");

  /**
   * Takes those parts from an event.
   *
   * @throws IllegalArgumentException if it is neither
   */
  public static MemberJump of(Event jump) {
    String interval = String.valueOf(jump.text("interval"));
    String symbol = jump.symbol();
    if ((jump.type() != EventType.JUMP && jump.type() != EventType.SURGE)
        || symbol == null
        || !Admission.isValidSymbol(symbol)
        || !INTERVAL.matcher(interval).matches()) {
      throw new IllegalArgumentException("not a jump with a symbol and an interval");
    }
    boolean up = "up".equals(jump.text("direction"));
    return new MemberJump(jump.time().getEpochSecond(), interval.intern(), symbol, up);
  }

  /** Reads what {@link #write} wrote. */
  public static MemberJump read(DataInput in) throws IOException {
    return new MemberJump(in.readLong(), in.readUTF().intern(), in.readUTF(), in.readBoolean());
  }

  /** Writes the stored form. */
  public void write(DataOutput out) throws IOException {
    out.writeLong(endSecond);
    out.writeUTF(interval);
    out.writeUTF(symbol);
    out.writeBoolean(up);
  }
}
