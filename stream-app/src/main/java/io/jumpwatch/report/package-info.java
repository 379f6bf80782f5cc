/** Self-contained HTML pages of a command's results. */
@NullMarked
package io.jumpwatch.report;

import org.jspecify.annotations.NullMarked;
