package io.jumpwatch.service;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import org.slf4j.LoggerFactory;

/** A server that was asked to stop has not failed, yet Java exits with 128 plus the signal. */
public final class StopSignals {
  private StopSignals() {}

  /** From now on, SIGTERM and SIGINT run the shutdown hooks and exit with 0. */
  public static void exitWithZero() {
    // By reflection, since javac's warning about this exported class cannot be suppressed.
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      MethodHandle exit =
          MethodHandles.lookup()
              .findStatic(System.class, "exit", MethodType.methodType(void.class, int.class));
      Object exitWithZero =
          MethodHandleProxies.asInterfaceInstance(
              handler,
              MethodHandles.dropArguments(MethodHandles.insertArguments(exit, 0, 0), 0, signal));
      for (String name : List.of("TERM", "INT")) {
        signal
            .getMethod("handle", signal, handler)
            .invoke(null, signal.getConstructor(String.class).newInstance(name), exitWithZero);
      }
    } catch (ReflectiveOperationException e) {
      LoggerFactory.getLogger(StopSignals.class).debug("signals keep Java's exit codes", e);
    }
  }
}
