/** Decimal numbers, read from bytes without allocating. */
@NullMarked
package io.jumpwatch.schemas.number;

import org.jspecify.annotations.NullMarked;
