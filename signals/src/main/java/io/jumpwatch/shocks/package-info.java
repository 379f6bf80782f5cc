/** Turns factor updates into shock probabilities, from files and from Kafka alike. */
@NullMarked
package io.jumpwatch.shocks;

import org.jspecify.annotations.NullMarked;
