/** Every model, by name. */
@NullMarked
package io.jumpwatch.models.catalog;

import org.jspecify.annotations.NullMarked;
