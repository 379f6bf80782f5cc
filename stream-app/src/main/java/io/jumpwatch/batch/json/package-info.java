/** What the JSON files of fits and models share. */
@NullMarked
package io.jumpwatch.batch.json;

import org.jspecify.annotations.NullMarked;
