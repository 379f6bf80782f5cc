/** Reads ISO-8601 times and epoch numbers, for records, files and flags alike. */
@NullMarked
package io.jumpwatch.schemas.time;

import org.jspecify.annotations.NullMarked;
