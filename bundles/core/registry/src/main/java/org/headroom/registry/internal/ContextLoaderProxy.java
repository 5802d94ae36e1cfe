package org.headroom.registry.internal;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/**
 * Calls a plugin with its own class loader as the thread's context class loader. Many libraries
 * look there for their parts, as {@link java.util.ServiceLoader} does, and would miss those that
 * are packed into the plugin.
 */
record ContextLoaderProxy(Object target, ClassLoader loader, boolean isFactory)
    implements InvocationHandler {

  /** Wraps a factory, and each service that it makes. */
  static Object around(Object factory, Class<?> type) {
    return new ContextLoaderProxy(factory, factory.getClass().getClassLoader(), true).as(type);
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      Object result = method.invoke(target, arguments);
      return isFactory && result != null && method.getReturnType().isInterface()
          ? new ContextLoaderProxy(result, loader, false).as(method.getReturnType())
          : result;
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private Object as(Class<?> type) {
    return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, this);
  }
}
