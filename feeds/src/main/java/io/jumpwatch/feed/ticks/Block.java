package io.jumpwatch.feed.ticks;

import io.jumpwatch.feed.records.TextDictionary;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * What one block of rows gave. One thread has it at a time.
 *
 * <p>A block knows nothing of the others, so its line numbers count from 1 and its symbol numbers
 * are its parser's own until the feed delivers it.
 */
final class Block {
  /** The parser's, which fills it again for its next block. */
  final TickBatch ticks;

  final TextDictionary symbols;
  final LeftOut leftOut = new LeftOut();
  final RejectLog rejects = new RejectLog(List.of());

  int lines;

  /** Set once the blocks before have been counted. */
  long linesBefore;

  /** Whether any stamp carried no zone. */
  boolean usedZone;

  /** The lines of such stamps, where the zone's clocks change. */
  final BitSet localLines = new BitSet(0);

  /** The first and last rows, where they were asked for. */
  List<List<String>> ends = List.of();

  /** Rows that were not read, since all lie outside the range asked for. */
  int skipped;

  /** Rows that gave no tick through no fault: with no price, and an order book's other events. */
  int missing;

  int notTrades;

  /** Each tick's contract, where a column gives it. */
  String[] contracts = {};

  /** Where quotes may be one-sided: each tick's bid and ask in turn, 0 for an absent side. */
  double[] sides = {};

  Block(TickBatch ticks, TextDictionary symbols) {
    this.ticks = ticks;
    this.symbols = symbols;
    ticks.clear();
  }

  /** Notes the contract of the tick that was added last. */
  void setContract(String contract) {
    int at = ticks.count - 1;
    if (at >= contracts.length) {
      contracts = Arrays.copyOf(contracts, 2 * at + 1);
    }
    contracts[at] = contract;
  }

  /** Notes the sides of the tick that will be added next. */
  void setSides(double bid, double ask) {
    int at = 2 * ticks.count;
    if (at >= sides.length) {
      sides = Arrays.copyOf(sides, 2 * at + 2);
    }
    sides[at] = bid;
    sides[at + 1] = ask;
  }
}
