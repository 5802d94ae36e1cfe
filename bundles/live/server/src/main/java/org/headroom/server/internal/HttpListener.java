package org.headroom.server.internal;

import jakarta.servlet.Servlet;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.felix.http.jetty.ConnectorFactory;
import org.eclipse.jetty.ee10.servlet.ServletHandler;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnector;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.headroom.api.BadInputException;
import org.headroom.server.internal.http.ApiServlet;
import org.headroom.server.internal.settings.ContainerWait;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.ConfigurationAdmin;

/** Turns Felix's Jetty on, with our servlet on its whiteboard. */
record HttpListener(BundleContext context, ConfigurationAdmin admin, CloseStack opened) {
  private static final String PID = "org.apache.felix.http";
  private static final String RUNTIME = "org.osgi.service.servlet.runtime.HttpServiceRuntime";

  /** Jetty would only log a port that is taken, and go on without it. */
  static void requireFree(InetSocketAddress address) {
    try (ServerSocket probe = new ServerSocket()) {
      probe.bind(address);
    } catch (IOException e) {
      throw new BadInputException(
          "cannot listen on %s port %d: %s; give another --port or --bind"
              .formatted(address.getHostString(), address.getPort(), e.getMessage()),
          e);
    }
  }

  /** Returns the address at which this machine reaches the server, once it listens. */
  URI listen(ApiServlet api, InetSocketAddress address, @Nullable ServerKeyStore tls)
      throws IOException {
    Map<String, ?> paths = Map.of("osgi.http.whiteboard.servlet.pattern", ApiServlet.PATTERNS);
    opened.<AutoCloseable>add(
        context.registerService(Servlet.class, api, FrameworkUtil.asDictionary(paths))::unregister);
    startJetty();
    Map<String, Object> settings = new HashMap<>(tls == null ? Map.of() : tls.jettySettings());
    settings.put(PID + ".host", address.getAddress().getHostAddress());
    settings.put(
        "org.osgi.service.http.port" + (tls == null ? "" : ".secure"), "" + address.getPort());
    settings.put(PID + ".enable", Boolean.toString(tls == null));
    // Flows come back all at once after a restart.
    settings.put(PID + ".jetty.acceptQueueSize", "4096");
    // Lets an id hold an encoded slash or percent sign.
    settings.put("org.eclipse.jetty.UriComplianceMode", "LEGACY");
    settings.put("org.apache.felix.https.enable", Boolean.toString(tls != null));
    AtomicInteger port = new AtomicInteger();
    context.registerService(ConnectorFactory.class, jetty -> adjust(jetty, port), null);
    admin.getConfiguration(PID, "?").update(FrameworkUtil.asDictionary(settings));
    if (!ContainerWait.until(
        () -> port.get() > 0 && context.getServiceReference(RUNTIME) != null)) {
      throw new IOException("the HTTP service did not start on port " + address.getPort());
    }
    InetAddress bound = address.getAddress();
    String host =
        (bound.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : bound).getHostAddress();
    String literal = host.contains(":") ? "[" + host + "]" : host;
    return URI.create((tls == null ? "http://" : "https://") + literal + ":" + port);
  }

  /**
   * Starts Jetty's bundle for as long as the server runs, in a container that has left it stopped.
   * Karaf does, because there it would listen on every address from its start.
   */
  private void startJetty() throws IOException {
    Bundle jetty = FrameworkUtil.getBundle(ConnectorFactory.class);
    if (jetty.getState() == Bundle.ACTIVE) {
      return;
    }
    // Karaf keeps settings over a restart, so a server that was killed has left its own.
    admin.getConfiguration(PID, "?").delete();
    System.setProperty(PID + ".require.config", "true");
    try {
      jetty.start(Bundle.START_TRANSIENT);
    } catch (BundleException e) {
      throw new IOException("the HTTP service did not start: " + e.getMessage(), e);
    }
    opened.add(() -> admin.getConfiguration(PID, "?").delete());
    opened.add(() -> jetty.stop(Bundle.STOP_TRANSIENT));
  }

  /**
   * Sets what Felix has no setting for. A connector factory is its one way to the started Jetty.
   */
  private static Connector adjust(Server jetty, AtomicInteger port) {
    NetworkConnector connector = (NetworkConnector) jetty.getConnectors()[0];
    HttpConfiguration http =
        connector.getConnectionFactory(HttpConnectionFactory.class).getHttpConfiguration();
    // The cache takes 100 kB for each connection, which is 1 GB for 10,000 flows.
    http.setHeaderCacheSize(0);
    SecureRequestCustomizer secure = http.getCustomizer(SecureRequestCustomizer.class);
    if (secure != null) {
      // Local commands come by address and pin the certificate, whatever name it has.
      secure.setSniHostCheck(false);
    }
    // Each flow has a path of its own, so past 1,024 flows this cache by path is only ever emptied.
    jetty.getDescendants(ServletHandler.class).forEach(it -> it.setFilterChainsCached(false));
    port.set(connector.getLocalPort());
    // Felix wants one back to start; its own is running already, so no second socket opens.
    return connector;
  }
}
