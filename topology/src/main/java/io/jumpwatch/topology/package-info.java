/** The Kafka Streams driver of the engine, and its state. */
@NullMarked
package io.jumpwatch.topology;

import org.jspecify.annotations.NullMarked;
