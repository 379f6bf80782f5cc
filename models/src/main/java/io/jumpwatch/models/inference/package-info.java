/** The statistics that all families of models share. */
@NullMarked
package io.jumpwatch.models.inference;

import org.jspecify.annotations.NullMarked;
