/** Tests of a series, and the model that they suggest. */
@NullMarked
package io.jumpwatch.models.diagnostics;

import org.jspecify.annotations.NullMarked;
