package org.headroom.server.internal;

import java.io.IOException;
import org.apache.felix.http.jetty.ConnectorFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.ConfigurationAdmin;

/**
 * Starts Felix's Jetty for as long as a server runs, in a container that has left it stopped. Karaf
 * does, because there it would listen on every address from its start.
 */
final class JettyBundle {
  private static final String PID = "org.apache.felix.http";

  private JettyBundle() {}

  /** Leaves Jetty waiting for its settings, and returns what undoes this. */
  static AutoCloseable start(ConfigurationAdmin admin) throws IOException {
    Bundle jetty = FrameworkUtil.getBundle(ConnectorFactory.class);
    if (jetty.getState() == Bundle.ACTIVE) {
      return () -> {};
    }
    // Karaf keeps settings over a restart, so a server that was killed has left its own.
    admin.getConfiguration(PID, "?").delete();
    System.setProperty("org.apache.felix.http.require.config", "true");
    try {
      jetty.start(Bundle.START_TRANSIENT);
    } catch (BundleException e) {
      throw new IOException("the HTTP service did not start: " + e.getMessage(), e);
    }
    return () -> {
      jetty.stop(Bundle.STOP_TRANSIENT);
      admin.getConfiguration(PID, "?").delete();
    };
  }
}
