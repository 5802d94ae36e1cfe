package org.headroom.controller.host;

import java.nio.file.Path;

/**
 * A connection to the members that {@code --cluster} names. As a {@link ControllerHost} it spreads
 * one network's links over them; {@link #run} spreads whole jobs. Any thread may call it.
 */
public interface Cluster extends ControllerHost, AutoCloseable {
  /** The service that the feature {@code cluster} provides; refer to it as optional. */
  interface Connector {
    /** Connects, and gives the members this process's plugins. Changes of members are logged. */
    Cluster connect(Path config);
  }

  /** The service that does a job on a member. The same job must always give the same bytes. */
  interface Worker {
    byte[] run(byte[] job);
  }

  /** How many calls of {@link #run} at once keep the members busy. */
  int slots();

  /** Has some member's {@link Worker} do a job, and waits. If that member dies, another does it. */
  byte[] run(byte[] job);

  @Override
  void close();
}
