/** Events as a table, JSON Lines or CSV. */
@NullMarked
package io.jumpwatch.output;

import org.jspecify.annotations.NullMarked;
