package org.headroom.server.internal;

import org.apache.felix.http.jetty.ConnectorFactory;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnector;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;

/** Sets what Felix has no setting for. A connector factory is its one way to the started Jetty. */
final class JettyHook implements ConnectorFactory {
  private volatile int port;

  /** The port that Jetty listens on; 0 until it does. */
  int port() {
    return port;
  }

  @Override
  public Connector createConnector(Server server) {
    NetworkConnector connector = (NetworkConnector) server.getConnectors()[0];
    adjust(connector.getConnectionFactory(HttpConnectionFactory.class).getHttpConfiguration());
    port = connector.getLocalPort();
    // Felix wants one back to start; its own is running already, so no second socket opens.
    return connector;
  }

  private static void adjust(HttpConfiguration http) {
    // The cache takes 100 kB for each connection, which is 1 GB for 10,000 flows.
    http.setHeaderCacheSize(0);
    SecureRequestCustomizer secure = http.getCustomizer(SecureRequestCustomizer.class);
    if (secure != null) {
      // Local commands come by address and pin the certificate, whatever name it has.
      secure.setSniHostCheck(false);
    }
  }
}
