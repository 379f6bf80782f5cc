/** A real Kafka broker inside this process. */
@NullMarked
package io.jumpwatch.broker;

import org.jspecify.annotations.NullMarked;
