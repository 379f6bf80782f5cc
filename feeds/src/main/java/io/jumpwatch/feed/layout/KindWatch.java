package io.jumpwatch.feed.layout;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.text.Cells;
import java.util.Set;
import java.util.function.Function;

/** Judges the cells of a column that held only one kind of row in the sample. Immutable. */
public final class KindWatch {
  /** What becomes of a row that has a price. */
  public enum Verdict {
    READ,
    LEAVE_OUT,
    REFUSE_FILE
  }

  private final Set<String> sampled;
  private final boolean trades;
  private final boolean kindName;
  private final Function<String, InputException> refusal;

  /**
   * @param trades whether the sampled cells all say that their rows are trades
   * @param kindName whether the column's name says that it holds kinds of row
   */
  KindWatch(
      Set<String> sampled,
      boolean trades,
      boolean kindName,
      Function<String, InputException> refusal) {
    this.sampled = sampled;
    this.trades = trades;
    this.kindName = kindName;
    this.refusal = refusal;
  }

  public Verdict judge(String cell) {
    if (sampled.contains(cell) || Cells.isMissing(cell) || (cell.length() == 1 && !kindName)) {
      return Verdict.READ;
    }
    RowKind kind = kindName ? RowKind.of(cell) : RowKind.ofEveryWord(cell);
    if (trades) {
      boolean doubtful = kind == RowKind.UNKNOWN && kindName;
      return kind.isNoTrade() ? Verdict.LEAVE_OUT : doubtful ? Verdict.REFUSE_FILE : Verdict.READ;
    }
    // The rows before were read as trades, and this one shows that they may have been orders.
    boolean afterOthers = sampled.stream().anyMatch(word -> RowKind.of(word).isNoTrade());
    boolean doubtful =
        kind == RowKind.ORDER
            || (afterOthers ? kind == RowKind.TRADE : kind == RowKind.OTHER && cell.length() > 1);
    return doubtful ? Verdict.REFUSE_FILE : Verdict.READ;
  }

  /** The error for a cell whose verdict is {@link Verdict#REFUSE_FILE}. */
  public InputException refusal(String cell) {
    return refusal.apply(cell);
  }
}
