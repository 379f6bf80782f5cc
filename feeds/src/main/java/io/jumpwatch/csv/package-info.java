/** CSV output that is safe to open in a spreadsheet. */
@NullMarked
package io.jumpwatch.csv;

import org.jspecify.annotations.NullMarked;
