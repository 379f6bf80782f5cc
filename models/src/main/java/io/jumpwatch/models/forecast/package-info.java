/** Fits the calibrated shock probability, and scores probability forecasts. */
@NullMarked
package io.jumpwatch.models.forecast;

import org.jspecify.annotations.NullMarked;
