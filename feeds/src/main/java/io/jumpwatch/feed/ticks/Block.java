package io.jumpwatch.feed.ticks;

import io.jumpwatch.feed.text.LineBlock;
import java.util.Arrays;
import java.util.List;

/**
 * Whole lines of a file and the ticks parsed from them. One thread has it at a time.
 *
 * <p>A block knows nothing of the others, so its line numbers count from 1 and its symbol numbers
 * are its own until the feed delivers it.
 */
final class Block extends LineBlock {

  static final int UNSEEN = -1;

  final TickBatch ticks = new TickBatch();
  final SymbolTable symbols = new SymbolTable();

  int lines;

  /** Set only where blocks come last first, so that counting cannot tell. */
  long linesBefore;

  boolean usedZone;

  /** Whether a {@link DirectReader} filled it, so that its text is not its rows. */
  boolean direct;

  /** The first and last rows of such a block as delimited text, where they were asked for. */
  List<String> ends = List.of();

  /** How many line feeds of JSON were read. */
  int jsonLines;

  /** Rows that were not read, since all lie outside the range asked for. */
  int skipped;

  /** Rows that gave no tick through no fault: with no price, and an order book's other events. */
  int missing;

  int notTrades;

  final LeftOut leftOut = new LeftOut();

  /** Each tick's contract, where a column gives it. */
  String[] contracts = {};

  /** Where quotes may be one-sided: each tick's bid and ask in turn, 0 for an absent side. */
  double[] sides = {};

  RejectLog rejects = new RejectLog(List.of());

  private int[] feedIds = {};

  /** For each of this block's symbols, the feed's number, or {@link #UNSEEN}. */
  int[] feedIds() {
    int known = feedIds.length;
    if (known < symbols.size()) {
      feedIds = Arrays.copyOf(feedIds, symbols.size());
      Arrays.fill(feedIds, known, feedIds.length, UNSEEN);
    }
    return feedIds;
  }
}
