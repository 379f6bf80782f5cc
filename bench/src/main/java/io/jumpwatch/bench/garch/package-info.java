/** The speed of a GARCH fit beside that of R fGarch. */
@NullMarked
package io.jumpwatch.bench.garch;

import org.jspecify.annotations.NullMarked;
