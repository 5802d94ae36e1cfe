package org.headroom.proxy.internal;

import java.lang.System.Logger.Level;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;

/** SIGHUP. The JDK's only way to it is in {@code sun.misc}, which javac warns of if it is named. */
final class Hangups {
  private Hangups() {}

  static void handle(Runnable action) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      MethodHandle run =
          MethodHandles.publicLookup().unreflect(Runnable.class.getMethod("run")).bindTo(action);
      signal
          .getMethod("handle", signal, handler)
          .invoke(
              null,
              signal.getConstructor(String.class).newInstance("HUP"),
              MethodHandleProxies.asInterfaceInstance(
                  handler, MethodHandles.dropArguments(run, 0, signal)));
    } catch (ReflectiveOperationException e) {
      System.getLogger(Hangups.class.getName()).log(Level.DEBUG, "there is no SIGHUP here", e);
    }
  }
}
