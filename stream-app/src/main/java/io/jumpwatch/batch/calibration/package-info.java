/** Between files and models: series in, fits and simulated paths out. */
@NullMarked
package io.jumpwatch.batch.calibration;

import org.jspecify.annotations.NullMarked;
