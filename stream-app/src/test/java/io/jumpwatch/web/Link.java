package io.jumpwatch.web;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * A loopback relay between the browser and a service, which a test can break or point elsewhere.
 */
final class Link implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private volatile int port;
  private volatile boolean silent;

  Link(String serviceUrl) throws IOException {
    reconnectTo(serviceUrl);
    threads.execute(this::accept);
  }

  String url() {
    return "http://127.0.0.1:" + listener.getLocalPort();
  }

  /** Loses every byte and closes nothing, as a dead network does. */
  void silence() {
    silent = true;
  }

  /** Closes every connection; new ones reach this service. */
  void reconnectTo(String serviceUrl) throws IOException {
    port = URI.create(serviceUrl).getPort();
    silent = false;
    closeSockets();
  }

  private synchronized void closeSockets() throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
    sockets.clear();
  }

  private void accept() {
    try {
      while (true) {
        join(listener.accept());
      }
    } catch (IOException closed) {
      threads.shutdown();
    }
  }

  private synchronized void join(Socket browser) throws IOException {
    try {
      Socket service = new Socket(listener.getInetAddress(), port);
      sockets.add(browser);
      threads.execute(() -> copy(browser, service));
      threads.execute(() -> copy(service, browser));
    } catch (IOException refused) {
      browser.close();
    }
  }

  private void copy(Socket from, Socket to) {
    byte[] buffer = new byte[65_536];
    try (from;
        to) {
      for (int n; (n = from.getInputStream().read(buffer)) >= 0; ) {
        to.getOutputStream().write(buffer, 0, silent ? 0 : n);
      }
    } catch (IOException closed) {
      sockets.remove(from);
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    closeSockets();
  }
}
