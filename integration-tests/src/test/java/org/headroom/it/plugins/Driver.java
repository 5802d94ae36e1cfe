package org.headroom.it.plugins;

/**
 * How a test reaches the controller and the catalog in the container. It uses the JDK's types
 * alone, since the tests' copies of Headroom's classes are not the container's.
 */
public interface Driver {
  RunningNetwork startNetwork();

  /** The number that a service got when it was registered. */
  long serial(String kind, String name);

  /** The class loader of a service's factory, which this activates. */
  ClassLoader loader(String kind, String name);
}
