package io.jumpwatch.connectors.fix;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.mina.core.buffer.IoBuffer;
import org.apache.mina.core.filterchain.IoFilterAdapter;
import org.apache.mina.core.filterchain.IoFilterChain;
import org.apache.mina.core.filterchain.IoFilterChainBuilder;
import org.apache.mina.core.session.IoSession;
import org.apache.mina.filter.ssl.SslFilter;

/** What each connection gets around QuickFIX/J's decoder: TLS, and a limit on a message's size. */
final class Transport implements IoFilterChainBuilder {
  /** A snapshot of ten thousand entries is under a quarter of this. */
  static final int LONGEST_MESSAGE_BYTES = 4 << 20;

  private final FixVenue venue;

  Transport(FixVenue venue) {
    this.venue = venue;
  }

  @Override
  public void buildFilterChain(IoFilterChain chain) {
    AtomicLong undecoded = new AtomicLong();
    chain.addFirst(
        "count",
        new IoFilterAdapter() {
          @Override
          public void messageReceived(NextFilter next, IoSession session, Object bytes)
              throws IOException {
            if (undecoded.addAndGet(((IoBuffer) bytes).remaining()) > LONGEST_MESSAGE_BYTES) {
              throw new IOException("a message is over " + LONGEST_MESSAGE_BYTES + " bytes");
            }
            next.messageReceived(session, bytes);
          }
        });
    chain.addLast(
        "decoded",
        new IoFilterAdapter() {
          @Override
          public void messageReceived(NextFilter next, IoSession session, Object message) {
            undecoded.set(0);
            next.messageReceived(session, message);
          }
        });
    if (venue.tls != null) {
      chain
          .getSession()
          .setAttribute(
              SslFilter.PEER_ADDRESS, InetSocketAddress.createUnresolved(venue.host, venue.port));
      SslFilter tls = new SslFilter(venue.tls);
      tls.setUseClientMode(true);
      chain.addFirst("tls", tls);
    }
  }
}
