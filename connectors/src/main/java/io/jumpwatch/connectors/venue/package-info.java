/** Trades from exchanges over WebSocket. A venue is a field mapping and a handshake. */
@NullMarked
package io.jumpwatch.connectors.venue;

import org.jspecify.annotations.NullMarked;
