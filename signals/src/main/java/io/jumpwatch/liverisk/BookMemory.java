package io.jumpwatch.liverisk;

import io.jumpwatch.schemas.position.PositionUpdate;
import java.util.List;
import java.util.Map;

/**
 * What a live book must remember. It holds nothing of the model, so a restart may bring another.
 *
 * @param applied each symbol's latest close of each day
 * @param held closes that wait for the other symbols
 * @param positions each symbol's position in force, and those whose time has not come
 * @param splits those of the positions topic; the settings' are read afresh at each start
 * @param rows the book's file as it was last read
 * @param restatements each symbol's latest
 */
public record BookMemory(
    Head head,
    List<Close> applied,
    List<Close> held,
    List<PositionUpdate> positions,
    List<Split> splits,
    List<FileRow> rows,
    List<Restatement> restatements) {
  /** Before any bar. */
  public static final BookMemory EMPTY =
      new BookMemory(new Head(Long.MIN_VALUE, 0, 0, false, Map.of()), List.of(), List.of());

  /** Of a book that has seen no position and no split. */
  public BookMemory(Head head, List<Close> applied, List<Close> held) {
    this(head, applied, held, List.of(), List.of(), List.of(), List.of());
  }

  /**
   * Where the valuations stand.
   *
   * @param second the bar end of the last one
   * @param revision how often late closes have revised it
   * @param skipped bar ends passed over since, for lack of room
   * @param outdated whether late closes have come since
   * @param breached the amount of each limit whose breach was sent and has not cleared
   */
  public record Head(
      long second,
      int revision,
      long skipped,
      boolean outdated,
      Map<Limit.Measure, Double> breached) {}

  /** Hears each change, so that a store can follow it. */
  public interface Journal {
    void head(Head head);

    /** Sets its symbol's close of its day. */
    void applied(Close close);

    void forgotten(Close close);

    void held(Close close);

    void released(Close close);

    /** Sets its symbol's position of its time. */
    default void stated(PositionUpdate position) {}

    default void superseded(PositionUpdate position) {}

    default void split(Split split) {}

    default void withdrawn(Split split) {}

    /** Sets its symbol's row. */
    default void filed(FileRow row) {}

    default void unfiled(FileRow row) {}

    /** Sets its symbol's latest. */
    default void restated(Restatement restatement) {}

    default void retracted(Restatement restatement) {}
  }
}
