/** Turns JSON, Avro and Protobuf messages into trees that a mapping can read. */
@NullMarked
package io.jumpwatch.connectors.decoding;

import org.jspecify.annotations.NullMarked;
