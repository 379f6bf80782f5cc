/** The records of the positions topic. */
@NullMarked
package io.jumpwatch.schemas.position;

import org.jspecify.annotations.NullMarked;
