package io.jumpwatch.web;

import io.jumpwatch.config.InputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Finds out about a port before a server is started on it, while the error can still be plain. */
public final class Ports {
  /** The address that is listened on by default. */
  public static final String LOOPBACK = "127.0.0.1";

  private Ports() {}

  /**
   * The port if it is free; for 0, some free port.
   *
   * @param flag the option that chooses another, for the message
   */
  public static int require(int port, String flag) {
    return require(LOOPBACK, port, flag);
  }

  /** The same, on one of this machine's addresses. */
  public static int require(String host, int port, String flag) {
    if (port < 0 || port > 65_535) {
      throw new InputException(flag + " must be from 0 to 65535, not " + port);
    }
    try {
      return probe(host, port);
    } catch (IOException e) {
      throw new InputException(
          "cannot listen on port %d (%s): stop what uses it, or choose another with %s"
              .formatted(port, e.getMessage(), flag));
    }
  }

  /** The port if it is free, or else 0, which stands for any. */
  public static int preferring(int port) {
    try {
      return probe(LOOPBACK, port);
    } catch (IOException e) {
      return 0;
    }
  }

  private static int probe(String host, int port) throws IOException {
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(host, port));
      return socket.getLocalPort();
    }
  }
}
