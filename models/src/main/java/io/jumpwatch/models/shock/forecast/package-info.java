/** Fits the calibrated shock probability, and scores probability forecasts. */
@NullMarked
package io.jumpwatch.models.shock.forecast;

import org.jspecify.annotations.NullMarked;
