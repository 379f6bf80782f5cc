/** A real Kafka broker inside this process. */
@NullMarked
package io.jumpwatch.live.broker;

import org.jspecify.annotations.NullMarked;
