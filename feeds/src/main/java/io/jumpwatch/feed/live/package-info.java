/** What every live feed has in common, whatever its protocol. */
@NullMarked
package io.jumpwatch.feed.live;

import org.jspecify.annotations.NullMarked;
