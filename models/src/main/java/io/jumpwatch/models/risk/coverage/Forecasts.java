package io.jumpwatch.models.risk.coverage;

import java.time.LocalDate;

/**
 * One day's forecast by each method, from the closes before it, and the profit that followed.
 *
 * @param historical from the book's profits on the window's days
 * @param normal from their standard deviation, about a mean of zero
 * @param filtered from those profits, rescaled to the day's GJR-GARCH volatility
 */
public record Forecasts(
    LocalDate date,
    double profit,
    Forecast simulated,
    Forecast historical,
    Forecast normal,
    Forecast filtered) {}
