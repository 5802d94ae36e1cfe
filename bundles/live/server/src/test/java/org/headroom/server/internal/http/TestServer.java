package org.headroom.server.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.headroom.controller.host.ControllerHost;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoices;
import org.headroom.server.ProxyState;
import org.headroom.server.internal.live.LiveNetworks;
import org.headroom.server.internal.live.ServerContext;
import org.headroom.server.internal.live.ServerSettings;
import org.headroom.store.KeyValueStore;
import org.headroom.store.SqliteFile;

/** The routes over a real store and real controllers, without a container or a socket. */
final class TestServer implements AutoCloseable {
  private static final Duration HOUR = Duration.ofHours(1);
  private static final ServerSettings SETTINGS =
      new ServerSettings(HOUR, HOUR, HOUR.multipliedBy(2), 10, 10, 10, 10_000, 2);

  private final KeyValueStore store;
  private final LiveNetworks networks;
  private final List<Route> routes;

  record Reply(int status, String text) {}

  TestServer(Path folder, ServiceCatalog catalog, InjectedFault fault)
      throws IOException, SQLException {

    Connection connection = SqliteFile.connect(folder.resolve("state.db"));
    try (Statement sql = connection.createStatement()) {
      // There is no power cut here, and hundreds of servers.
      sql.execute("PRAGMA synchronous = OFF");
    }
    store = new KeyValueStore("state.db", fault.into(Connection.class, connection));
    ControllerHost host = fault.into(ControllerHost.class, ControllerHost.LOCAL);
    ServerContext server = new ServerContext(catalog, host, () -> SETTINGS);
    networks = new LiveNetworks(server, store, ServiceChoices.DEFAULTS);
    routes =
        new ApiServlet(
                new RouteContext(
                    server,
                    networks,
                    ProxyState.NONE,
                    null,
                    new AccessTokens("t", "j"),
                    List::of,
                    ""))
            .routes();
  }

  /** A request below /api/v1; {@code '} in the body stands for {@code "}. */
  Reply call(String method, String path, String body) {
    return callFrom("", method, path, body);
  }

  /** With the join token from a machine at this address, or without one as the administrator. */
  Reply callFrom(String address, String method, String path, String body) {
    Route.Access caller = address.isEmpty() ? Route.Access.ADMIN : Route.Access.JOINER;
    URI target = URI.create(path);
    List<String> segments = Route.segments(Route.API + target.getRawPath());
    Route route =
        routes.stream()
            .filter(one -> one.method().equals(method) && one.matches(segments))
            .findAny()
            .orElseThrow();
    ApiResponse answer;
    try {
      answer =
          route
              .handler()
              .apply(
                  new ApiRequest(
                      request(address, target, body), route.variables(segments), caller));
    } catch (RuntimeException | VirtualMachineError e) {
      answer = ApiResponse.problem(e);
    }
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try {
      answer.body().write(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Reply(answer.status(), text.toString(UTF_8));
  }

  Reply get(String path) {
    return call("GET", path, "");
  }

  /** All that can be seen of a network, and who holds a token. */
  List<Object> everything(String id) {
    List<Object> seen = new ArrayList<>();
    for (String part :
        List.of("", "/allocation", "/beliefs", "/observations", "/status", "/view")) {
      seen.add(get("/networks/" + id + part));
    }
    networks.all().forEach(one -> seen.add(one.state().checkpoint().members().keySet()));
    return seen;
  }

  @Override
  public void close() {
    networks.close();
    store.close();
  }

  static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private static HttpServletRequest request(String address, URI target, String body) {
    InputStream bytes = new ByteArrayInputStream(body.replace('\'', '"').getBytes(UTF_8));
    return proxy(
        HttpServletRequest.class,
        (self, method, arguments) ->
            switch (method.getName()) {
              case "getContentLengthLong" -> -1L;
              case "getInputStream" -> new Body(bytes);
              case "getQueryString" -> target.getRawQuery();
              case "getRemoteAddr" -> address;
              default -> null;
            });
  }

  @SuppressWarnings("InputStreamSlowMultibyteRead") // The bodies are small.
  private static final class Body extends ServletInputStream {
    private final InputStream bytes;

    Body(InputStream bytes) {
      this.bytes = bytes;
    }

    @Override
    public int read() throws IOException {
      return bytes.read();
    }

    @Override
    public boolean isFinished() {
      return false;
    }

    @Override
    public boolean isReady() {
      return true;
    }

    @Override
    public void setReadListener(ReadListener listener) {}
  }
}
