package org.headroom.server.internal.http;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.collections.api.map.primitive.ObjectLongMap;
import org.headroom.server.internal.http.Route.Access;
import org.headroom.server.internal.live.RequestRefusedException;
import org.headroom.server.internal.live.RequestRefusedException.Reason;

/** Finds a request's route, checks its token, and sends the answer. */
public final class ApiServlet extends HttpServlet {
  /** What it takes from the whiteboard; the rest is free for other bundles. */
  public static final List<String> PATTERNS = List.of("/api/*", "/health", "/metrics");

  private static final long serialVersionUID = 1;
  private static final System.Logger LOG = System.getLogger(ApiServlet.class.getName());
  private static final String BEARER = "Bearer ";
  private static final long MAX_DISCARDED = 256 << 20;
  private static final long MAX_DISCARDED_WITHOUT_TOKEN = 1 << 20;

  private final transient RouteContext context;
  private final transient ServerMetrics metrics = new ServerMetrics();
  private final transient List<Route> routes;
  private volatile boolean open;

  public ApiServlet(RouteContext context) {
    this.context = context;
    routes =
        Stream.of(
                new FlowRoutes(context).routes(),
                new NetworkRoutes(context).routes(),
                new PluginRoutes(context).routes(),
                new ServerRoutes(context, metrics, System.nanoTime()).routes())
            .flatMap(List::stream)
            .toList();
  }

  /** Ends the 503s that are given until other commands can find the server. */
  public void open() {
    open = true;
  }

  List<Route> routes() {
    return routes;
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response) {
    try {
      answer(request, response);
    } catch (IOException e) {
      // Only the connection throws this: the client has left, and there is nobody to tell.
      LOG.log(System.Logger.Level.DEBUG, "a client left before its answer: " + e);
    }
  }

  private void answer(HttpServletRequest request, HttpServletResponse response) throws IOException {
    long start = System.nanoTime();
    // The raw path, since an id may hold an encoded slash.
    List<String> segments = Route.segments(request.getRequestURI());
    String method = request.getMethod().equals("HEAD") ? "GET" : request.getMethod();
    List<Route> onPath = routes.stream().filter(route -> route.matches(segments)).toList();
    Optional<Route> found = onPath.stream().filter(one -> one.method().equals(method)).findAny();
    Route route = found.orElseGet(() -> refusal(onPath, response));
    try {
      if (!open) {
        throw Reason.UNAVAILABLE.because("the server is starting; try again");
      }
      Map<String, String> path = context.withPlainIds(route.variables(segments));
      Access caller = authorize(request, route.access(), path);
      send(route.handler().apply(new ApiRequest(request, path, caller)), response);
    } catch (RuntimeException | VirtualMachineError | LinkageError e) {
      if (response.isCommitted()) {
        // Breaks the connection, so that half an answer cannot pass for a whole one.
        throw e;
      }
      ApiResponse problem = ApiResponse.problem(e);
      boolean trusted =
          problem.status() != Reason.UNAUTHORIZED.status
              && problem.status() != Reason.FORBIDDEN.status;
      discardBody(request, trusted ? MAX_DISCARDED : MAX_DISCARDED_WITHOUT_TOKEN);
      response.resetBuffer();
      send(problem, response);
    }
    metrics.countRequest(route, response.getStatus(), System.nanoTime() - start);
  }

  /** It is a route too, so that only the administrator learns what exists. */
  private static Route refusal(List<Route> onPath, HttpServletResponse response) {
    return Route.of(
        "",
        "",
        call -> {
          if (onPath.isEmpty()) {
            throw Reason.NOT_FOUND.because(
                "there is no such route; GET /api/v1/openapi.yaml lists them");
          }
          String allowed = onPath.stream().map(Route::method).collect(Collectors.joining(", "));
          response.setHeader("Allow", allowed);
          throw Reason.WRONG_METHOD.because("this route does not take that method; use " + allowed);
        });
  }

  /** Says whose token the request has, or refuses it if that does not open the route. */
  private Access authorize(HttpServletRequest request, Access needed, Map<String, String> path) {
    String header = Objects.requireNonNullElse(request.getHeader("Authorization"), "");
    boolean bearer = header.regionMatches(true, 0, BEARER, 0, BEARER.length());
    String token = bearer ? header.substring(BEARER.length()).strip() : "";
    if (needed == Access.ANYONE) {
      return needed;
    } else if (context.tokens().isAdmin(token)) {
      return Access.ADMIN;
    } else if (context.tokens().isJoin(token)) {
      if (needed == Access.ADMIN) {
        throw Reason.FORBIDDEN.because(
            "the join token can only join flows and report; this needs the administrator's token");
      }
      return Access.JOINER;
    }
    String network = path.getOrDefault("id", "");
    String flow = path.getOrDefault("flow", "");
    OptionalLong number = context.tokens().verify(token, network, flow);
    if (needed != Access.FLOW || number.isEmpty()) {
      throw Reason.UNAUTHORIZED.because(
          "this route needs the header 'Authorization: Bearer TOKEN', with the token in the server's data folder"
              + (needed == Access.FLOW ? " or this flow's own" : ""));
    }
    ObjectLongMap<String> members = context.networks().get(network).state().checkpoint().members();
    if (!members.containsKey(flow) || members.get(flow) != number.getAsLong()) {
      throw RequestRefusedException.noFlow(flow);
    }
    return Access.FLOW;
  }

  /** A client that is still sending would see a broken connection in place of the answer. */
  private static void discardBody(HttpServletRequest request, long atMost) {
    if (request.getHeader("Expect") == null && request.getContentLengthLong() <= atMost) {
      try {
        request.getInputStream().skipNBytes(atMost);
      } catch (IOException e) {
        // The body has ended, as it nearly always does before the bound.
      }
    }
  }

  private static void send(ApiResponse answer, HttpServletResponse response) throws IOException {
    response.setStatus(answer.status());
    response.setHeader("Cache-Control", "no-store");
    response.setHeader("X-Content-Type-Options", "nosniff");
    if (answer.status() == HttpServletResponse.SC_UNAUTHORIZED) {
      response.setHeader("WWW-Authenticate", "Bearer");
    } else if (answer.status() > HttpServletResponse.SC_INTERNAL_SERVER_ERROR) {
      response.setHeader("Retry-After", "1");
    }
    if (!answer.type().isEmpty()) {
      response.setContentType(answer.type());
      answer.body().write(response.getOutputStream());
    }
  }
}
