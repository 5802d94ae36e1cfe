package org.headroom.server.internal.http;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicInteger;
import org.headroom.controller.NetworkControl;
import org.headroom.controller.host.ClusterUnavailableException;

/**
 * Fails one step of a request. The steps are the store's statements, and the start and the end of
 * each call of the controller or its host.
 */
final class InjectedFault {
  enum Kind {
    REFUSAL,
    BUG,
    ERROR
  }

  final AtomicInteger commits = new AtomicInteger();
  private final Thread tester = Thread.currentThread();
  private Kind kind = Kind.BUG;
  private int stepsLeft = -1;

  void failAt(int step, Kind next) {
    stepsLeft = step;
    kind = next;
  }

  /** Whether the step was reached. No step fails from now on. */
  boolean end() {
    boolean reached = stepsLeft < 0;
    stepsLeft = -1;
    return reached;
  }

  <T> T into(Class<T> type, T real) {
    return TestServer.proxy(
        type,
        (self, method, arguments) -> {
          if (type == Connection.class) {
            beforeStatement(arguments == null ? "" : arguments[0]);
            return invoke(real, method, arguments);
          }
          step(kind);
          Object result = invoke(real, method, arguments);
          // These promise to refuse only before they change anything.
          boolean whole = method.getName().matches("use|refresh");
          step(whole && kind == Kind.REFUSAL ? Kind.BUG : kind);
          return result instanceof NetworkControl control
              ? into(NetworkControl.class, control)
              : result;
        });
  }

  private void beforeStatement(Object sql) throws SQLException {
    if (isDue()) {
      if (kind == Kind.ERROR) {
        throw new OutOfMemoryError("injected");
      }
      throw new SQLException("injected");
    }
    if (sql.equals("COMMIT")) {
      commits.incrementAndGet();
    }
  }

  private void step(Kind now) {
    if (isDue()) {
      switch (now) {
        case REFUSAL -> throw new ClusterUnavailableException("injected", null);
        case BUG -> throw new IllegalStateException("injected");
        case ERROR -> throw new OutOfMemoryError("injected");
      }
    }
  }

  /** The networks' own threads run beside the request, and are left alone. */
  private boolean isDue() {
    return Thread.currentThread() == tester && stepsLeft >= 0 && stepsLeft-- == 0;
  }

  private static Object invoke(Object real, Method method, Object[] arguments) throws Throwable {
    try {
      return method.invoke(real, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }
}
