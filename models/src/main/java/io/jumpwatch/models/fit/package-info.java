/** The shape that every model has: a request, a fit, and paths. */
@NullMarked
package io.jumpwatch.models.fit;

import org.jspecify.annotations.NullMarked;
