/** Rolling, out-of-sample tests of value at risk. */
@NullMarked
package io.jumpwatch.models.risk.coverage;

import org.jspecify.annotations.NullMarked;
