/** What backfill and the service share: which ticks get in, and which events come out. */
@NullMarked
package io.jumpwatch.events;

import org.jspecify.annotations.NullMarked;
