/** Settings from flags and files, and the error that a user can mend. */
@NullMarked
package io.jumpwatch.config;

import org.jspecify.annotations.NullMarked;
