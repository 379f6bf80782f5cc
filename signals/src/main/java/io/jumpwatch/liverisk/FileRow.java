package io.jumpwatch.liverisk;

/**
 * The quantity that a book's file gives a symbol. A file has no times, so the book remembers when
 * each row changed: that tells whether it is in the shares from before a split or after.
 *
 * @param sinceSecond the model's last close if the row was there at the start, else the restart at
 *     which it changed
 */
public record FileRow(String symbol, long sinceSecond, double quantity) {}
