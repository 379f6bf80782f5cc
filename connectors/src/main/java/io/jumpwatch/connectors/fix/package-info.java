/** FIX 4.4 market data, on QuickFIX/J. */
@NullMarked
package io.jumpwatch.connectors.fix;

import org.jspecify.annotations.NullMarked;
