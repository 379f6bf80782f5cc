/** FIX 4.4 market data, on QuickFIX/J. */
@NullMarked
package io.jumpwatch.feed.fix;

import org.jspecify.annotations.NullMarked;
