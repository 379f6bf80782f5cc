/** Records in flight: the feeds that a user asks for, each in a package of its protocol. */
@NullMarked
package io.jumpwatch.connectors;

import org.jspecify.annotations.NullMarked;
