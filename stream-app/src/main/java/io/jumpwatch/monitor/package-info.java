/** The figures of a running service. */
@NullMarked
package io.jumpwatch.monitor;

import org.jspecify.annotations.NullMarked;
