/** Tests of a series, and the model that they suggest. */
@NullMarked
package io.jumpwatch.models.inference.diagnostics;

import org.jspecify.annotations.NullMarked;
