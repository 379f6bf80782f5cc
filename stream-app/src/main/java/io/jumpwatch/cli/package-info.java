/** The command line: it parses and prints, and holds no logic. */
@NullMarked
package io.jumpwatch.cli;

import org.jspecify.annotations.NullMarked;
