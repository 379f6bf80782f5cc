/** Turns JSON, Avro and Protobuf messages into trees that a mapping can read. */
@NullMarked
package io.jumpwatch.feed.decoding;

import org.jspecify.annotations.NullMarked;
