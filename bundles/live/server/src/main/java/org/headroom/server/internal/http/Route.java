package org.headroom.server.internal.http;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.headroom.cli.Console;

/** A method and a path template, who may call them, and what happens then. */
record Route(
    String method,
    List<String> template,
    Access access,
    Function<ApiRequest, ApiResponse> handler) {
  static final String API = "/api/v1";
  static final String NETWORK = API + "/networks/{id}";

  /** Who may call a route. The administrator may call all. */
  enum Access {
    ANYONE,
    FLOW,
    /** Whoever has the join token, which also opens the routes of flows. */
    JOINER,
    ADMIN
  }

  /** A route for the administrator alone. */
  static Route of(String method, String template, Function<ApiRequest, ApiResponse> handler) {
    return new Route(method, segments(template), Access.ADMIN, handler);
  }

  /** One that answers 200 with a JSON document. */
  static Route json(String method, String template, Function<ApiRequest, Console.Document> json) {
    return of(method, template, json.andThen(ApiResponse::json));
  }

  static List<String> segments(String path) {
    return List.of(path.split("/", -1));
  }

  Route openTo(Access others) {
    return new Route(method, template, others, handler);
  }

  boolean matches(List<String> segments) {
    if (segments.size() != template.size()) {
      return false;
    }
    for (int i = template.size() - 1; i >= 0; i--) {
      if (isVariable(i) ? segments.get(i).isEmpty() : !template.get(i).equals(segments.get(i))) {
        return false;
      }
    }
    return true;
  }

  Map<String, String> variables(List<String> segments) {
    Map<String, String> variables = new HashMap<>();
    for (int i = 0; i < template.size(); i++) {
      if (isVariable(i)) {
        String name = template.get(i);
        // In a path, unlike a query, a plus sign is itself.
        variables.put(
            name.substring(1, name.length() - 1),
            ApiRequest.decode(segments.get(i).replace("+", "%2B")));
      }
    }
    return variables;
  }

  private boolean isVariable(int segment) {
    return template.get(segment).startsWith("{");
  }
}
