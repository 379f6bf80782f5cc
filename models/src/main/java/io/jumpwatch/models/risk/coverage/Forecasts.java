package io.jumpwatch.models.risk.coverage;

import java.time.LocalDate;

/**
 * One day's value at risk by each method, from the closes before it, and the profit that followed.
 *
 * @param historical the quantile of the book's profits on the window's days
 * @param normal from their standard deviation, about a mean of zero
 */
public record Forecasts(
    LocalDate date, double profit, double simulated, double historical, double normal) {}
