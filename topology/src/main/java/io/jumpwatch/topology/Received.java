package io.jumpwatch.topology;

import org.jspecify.annotations.Nullable;

/** What a reject must tell about a record: where it was, when it came, and its value. */
record Received(long offset, long timestampMillis, byte @Nullable [] value) {}
