/** A real Kafka broker inside this process. */
@NullMarked
package io.jumpwatch.service.broker;

import org.jspecify.annotations.NullMarked;
