/** The records of the factors topic. */
@NullMarked
package io.jumpwatch.schemas.factor;

import org.jspecify.annotations.NullMarked;
