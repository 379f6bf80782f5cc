/** A firm's own topics as the settings describe them, and files of their messages. */
@NullMarked
package io.jumpwatch.connectors.sources;

import org.jspecify.annotations.NullMarked;
