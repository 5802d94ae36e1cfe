package org.headroom.proxy.internal.quota;

import io.netty.handler.codec.http.HttpRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a request calls, with its ids left out.
 *
 * @param scopes the groups that it belongs to, from wide to narrow: {@code /v1/users}, {@code
 *     /v1/users/*} and {@code /v1/users/* GET}
 */
record ApiPath(List<String> scopes) {
  private static final int MOST_SCOPES = 5;
  private static final int LONGEST_WORD = 40;

  /** Such a start is shared by all endpoints, and so tells none apart. */
  private static final Pattern ROOT = Pattern.compile("api|rest|v\\d{1,2}[a-z\\d.]{0,7}");

  private static final Pattern WORD = Pattern.compile("[a-zA-Z_.:-]{1," + LONGEST_WORD + "}");

  static ApiPath of(HttpRequest request, String basePath) {
    List<String> scopes = new ArrayList<>();
    StringBuilder scope = new StringBuilder();
    String path = request.uri().split("\\?", 2)[0];
    for (String part :
        path.substring(path.startsWith(basePath) ? basePath.length() : 0).split("/", -1)) {
      if (scopes.isEmpty() && scope.length() < LONGEST_WORD && ROOT.matcher(part).matches()) {
        scope.append('/').append(part);
      } else if (!part.isEmpty() && scopes.size() < MOST_SCOPES) {
        scopes.add(scope.append('/').append(WORD.matcher(part).matches() ? part : "*").toString());
      }
    }
    // AWS's JSON APIs have one path, and name the action in a header.
    String action = request.headers().get("X-Amz-Target", request.method().name());
    scopes.add(scope + " " + action.substring(Math.max(0, action.length() - LONGEST_WORD)));
    return new ApiPath(scopes);
  }

  /** The entry of its narrowest scope that has one. */
  <T> @Nullable T find(Map<String, T> byScope) {
    T found = null;
    for (int i = scopes.size() - 1; i >= 0 && found == null; i--) {
      found = byScope.get(scopes.get(i));
    }
    return found;
  }
}
