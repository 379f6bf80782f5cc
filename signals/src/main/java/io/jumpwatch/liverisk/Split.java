package io.jumpwatch.liverisk;

import java.time.LocalDate;

/**
 * A gap that bears the mark of a split.
 *
 * @param second the end of the first bar in new shares
 * @param date that bar's trading day
 * @param ratio new shares for each old one
 * @param sinceSecond a position stamped from here on is in new shares
 * @param fileQuantity what the book's file held then; while it says the same, it is in old shares
 */
public record Split(
    String symbol,
    long second,
    LocalDate date,
    double ratio,
    long sinceSecond,
    double fileQuantity) {}
