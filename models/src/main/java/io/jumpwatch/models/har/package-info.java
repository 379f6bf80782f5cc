/** Models of realised variance. */
@NullMarked
package io.jumpwatch.models.har;

import org.jspecify.annotations.NullMarked;
