/** What every live link has in common, whatever its protocol. */
@NullMarked
package io.jumpwatch.connectors.live;

import org.jspecify.annotations.NullMarked;
