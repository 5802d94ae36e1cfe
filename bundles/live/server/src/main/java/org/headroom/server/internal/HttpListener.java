package org.headroom.server.internal;

import jakarta.servlet.Servlet;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.felix.http.jetty.ConnectorFactory;
import org.headroom.api.BadInputException;
import org.headroom.server.internal.http.ApiServlet;
import org.headroom.server.internal.settings.ContainerWait;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ConfigurationAdmin;

/** Turns Felix's Jetty on, with our servlet on its whiteboard. */
final class HttpListener {

  private static final String RUNTIME = "org.osgi.service.servlet.runtime.HttpServiceRuntime";

  private HttpListener() {}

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

  static ServiceRegistration<Servlet> publish(BundleContext context, ApiServlet api) {
    return context.registerService(
        Servlet.class,
        api,
        FrameworkUtil.asDictionary(
            Map.of("osgi.http.whiteboard.servlet.pattern", ApiServlet.PATTERNS)));
  }

  /** Returns the address at which this machine reaches the server, once it listens. */
  static URI listen(
      BundleContext context,
      ConfigurationAdmin admin,
      InetSocketAddress address,
      Optional<ServerKeyStore> tls)
      throws IOException {
    String portKey = "org.osgi.service.http.port" + (tls.isPresent() ? ".secure" : "");
    Map<String, String> settings =
        new HashMap<>(tls.map(ServerKeyStore::jettySettings).orElse(Map.of()));
    settings.put("org.apache.felix.http.host", address.getAddress().getHostAddress());
    settings.put(portKey, Integer.toString(address.getPort()));
    settings.put("org.apache.felix.http.enable", Boolean.toString(tls.isEmpty()));
    settings.put("org.apache.felix.https.enable", Boolean.toString(tls.isPresent()));
    // Flows come back all at once after a restart.
    settings.put("org.apache.felix.http.jetty.acceptQueueSize", "4096");

    // Lets an id hold an encoded slash or percent sign.
    settings.put("org.eclipse.jetty.UriComplianceMode", "LEGACY");
    JettyHook jetty = new JettyHook();
    context.registerService(ConnectorFactory.class, jetty, null);
    admin
        .getConfiguration("org.apache.felix.http", "?")
        .update(FrameworkUtil.asDictionary(settings));
    if (!ContainerWait.until(
        () -> jetty.port() > 0 && context.getServiceReference(RUNTIME) != null)) {
      throw new IOException("the HTTP service did not start on port " + address.getPort());
    }
    InetAddress host =
        address.getAddress().isAnyLocalAddress()
            ? InetAddress.getLoopbackAddress()
            : address.getAddress();
    String literal = host.getHostAddress();
    return URI.create(
        (tls.isPresent() ? "https://" : "http://")
            + (host instanceof Inet6Address ? "[" + literal + "]" : literal)
            + ":"
            + jetty.port());
  }
}
