/** Events as a table, JSON Lines or CSV. */
@NullMarked
package io.jumpwatch.view.printing;

import org.jspecify.annotations.NullMarked;
