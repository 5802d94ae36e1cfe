package org.headroom.server.internal.http;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.server.internal.live.Problem;

/** Finds a request's route, checks its token, and sends the answer. */
public final class Api extends HttpServlet {
  /** What it takes from the whiteboard; the rest is free for other bundles. */
  public static final List<String> PATTERNS = List.of("/api/*", "/health", "/metrics");

  private static final long serialVersionUID = 1;
  private static final String BEARER = "Bearer ";
  private static final long DISCARD = 256 << 20;
  private static final long STRANGERS_DISCARD = 1 << 20;

  private final transient Backend backend;
  private final transient Traffic traffic = new Traffic();
  private final transient List<Route> routes;
  private volatile boolean open;

  public Api(Backend backend) {
    this.backend = backend;
    routes =
        Stream.of(
                new FlowRoutes(backend).routes(),
                new NetworkRoutes(backend).routes(),
                new ServerRoutes(backend, traffic).routes())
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
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    long start = System.nanoTime();
    // The raw path, since an id may hold an encoded slash.
    List<String> segments = Route.segments(request.getRequestURI());
    String method = request.getMethod().equals("HEAD") ? "GET" : request.getMethod();
    List<Route> onPath = routes.stream().filter(route -> route.matches(segments)).toList();
    Route route =
        onPath.stream()
            .filter(one -> one.method().equals(method))
            .findAny()
            .orElseGet(() -> refusal(onPath, response));
    try {
      if (!open) {
        throw new Problem(503, "the server is starting; try again");
      }
      send(route.handler().apply(admit(request, route, route.variables(segments))), response);
    } catch (RuntimeException | OutOfMemoryError e) {
      if (response.isCommitted()) {
        // Breaks the connection, so that half an answer cannot pass for a whole one.
        throw e;
      }
      Answer problem = Problems.answer(e, backend.around().log());
      discardBody(
          request,
          problem.status() == HttpServletResponse.SC_UNAUTHORIZED ? STRANGERS_DISCARD : DISCARD);
      response.resetBuffer();
      send(problem, response);
    }
    traffic.count(route, response.getStatus(), System.nanoTime() - start);
  }

  /** It is a route too, so that only the administrator learns what exists. */
  private static Route refusal(List<Route> onPath, HttpServletResponse response) {
    return Route.of(
        "",
        "",
        call -> {
          if (onPath.isEmpty()) {
            throw new Problem(404, "there is no such route; GET /api/v1/openapi.yaml lists them");
          }
          String allowed = onPath.stream().map(Route::method).collect(Collectors.joining(", "));
          response.setHeader("Allow", allowed);
          throw new Problem(405, "this route does not take that method; use " + allowed);
        });
  }

  private Call admit(HttpServletRequest request, Route route, Map<String, String> path) {
    String header = Objects.requireNonNullElse(request.getHeader("Authorization"), "");
    String token =
        header.regionMatches(true, 0, BEARER, 0, BEARER.length())
            ? header.substring(BEARER.length()).strip()
            : "";
    if (route.access() == Route.Access.ANYONE || backend.tokens().isAdmin(token)) {
      return new Call(request, path, false);
    }
    Call call = new Call(request, path, true);
    OptionalLong number =
        route.access() == Route.Access.FLOW
            ? backend.tokens().verify(token, call.variable("id"), call.variable("flow"))
            : OptionalLong.empty();
    if (number.isEmpty()) {
      throw new Problem(
          401,
          "this route needs the header 'Authorization: Bearer TOKEN', with the token in the server's data folder"
              + (route.access() == Route.Access.FLOW ? " or this flow's own" : ""));
    }
    Long current = backend.network(call).state().checkpoint().members().get(call.variable("flow"));
    if (current == null || current != number.getAsLong()) {
      throw Problem.noFlow(call.variable("flow"));
    }
    return call;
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

  private static void send(Answer answer, HttpServletResponse response) throws IOException {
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
