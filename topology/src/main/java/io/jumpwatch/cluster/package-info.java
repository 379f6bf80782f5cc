/** A Kafka cluster as its clients see it: address, client settings and topics. */
@NullMarked
package io.jumpwatch.cluster;

import org.jspecify.annotations.NullMarked;
