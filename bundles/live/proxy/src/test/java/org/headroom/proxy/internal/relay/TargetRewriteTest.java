package org.headroom.proxy.internal.relay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.netty.handler.codec.http.DefaultHttpRequest;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import java.net.CookieManager;
import java.net.HttpCookie;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TargetRewriteTest {
  private static final String API = "https://api.example.org/v1";
  private static final String OTHER = "https://other.example.org";
  private static final String HOST = "Host: 127.0.0.1:81";

  private final CookieManager jar = new CookieManager();

  @ParameterizedTest
  @CsvSource({
    "https://api.example.org/v1/new?a=|, http://127.0.0.1:81/new?a=|",
    "HTTPS://API.example.org:443/v1/new, http://127.0.0.1:81/new",
    "http://api.example.org/v1/new,      http://127.0.0.1:81/new",
    "//api.example.org/v1/new,           http://127.0.0.1:81/new",
    "/v1/new,                            http://127.0.0.1:81/new",
    "/v1//evil.example.org,              http://127.0.0.1:81//evil.example.org",
    "../c,                               http://127.0.0.1:81/c",
    "next?page=2,                        next?page=2",
    "?page=2,                            ?page=2",
    "/v10/new,                           https://api.example.org/v10/new",
    "../../login,                        https://api.example.org/login",
    "//cdn.example.org/v1/a,             https://cdn.example.org/v1/a",
    "https://api.example.org:8443/v1/a,  https://api.example.org:8443/v1/a",
    "https://api.example.org.evil/v1/a,  https://api.example.org.evil/v1/a"
  })
  void aLocationLeadsThroughThePortIfItIsUnderTheBase(String sent, String seen) throws Exception {
    assertThat(answer(API, request("/a/b", HOST), "Location: " + sent).get("Location"))
        .isEqualTo(seen);
  }

  @Test
  void everyLinkLeadsBackTheWayThatTheClientCame() throws Exception {
    String links = "<%1$s/a?p=2,3$>; rel=next; title=\"</v1/x>\", <%1$s/a{?p}>; rel=last";
    String sent = "link: " + links.formatted(API);
    assertThat(answer(API, request("/a", "Host: localhost:9"), sent).get("Link"))
        .isEqualTo(links.formatted("http://localhost:9"));
    assertThat(answer(API, request("http://api.example.org/v1/a", HOST), sent).get("Link"))
        .isEqualTo(links.formatted("http://api.example.org/v1"));
  }

  @Test
  void aPlainTargetsRedirectToTlsIsNotTurnedIntoALoop() throws Exception {
    String location = "Location: https://api.example.org/a";
    assertThat(answer("http://api.example.org", request("/a", HOST), location).get("Location"))
        .isEqualTo("https://api.example.org/a");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Host: rebound.example.org:81",
        "Host: 127.0.0.1.example.org",
        HOST + "\nOrigin: https://page.example.org",
        HOST + "\nOrigin: http://127.0.0.1:3000",
        HOST + "\nOrigin: null",
        HOST + "\nSec-Fetch-Site: cross-site",
        HOST + "\nSec-Fetch-Site: same-site"
      })
  void aWebPageIsRefused(String headers) {
    assertThat(refusal(request("/a", headers))).isEqualTo(403);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Host: LocalHost", "Host: [::1]:81", HOST + "\nOrigin: http://127.0.0.1:81"})
  void aProgramIsNot(String headers) throws Exception {
    assertThat(sent(API, request("/a", headers)).headers().get("Host"))
        .isEqualTo("api.example.org");
  }

  @ParameterizedTest
  @CsvSource({
    "/../admin, 403",
    "/a/../.., 403",
    "/%2e%2E/admin, 403",
    "/..%2fadmin, 403",
    "/..\\admin, 403",
    "/..;x/admin, 403",
    "/.//../admin, 403",
    "/a%2Fb/../../admin, 403",
    "http://api.example.org/admin, 403",
    "http://api.example.org/v1/../admin, 403",
    "http://other.example.org/v1/a, 400"
  })
  void nothingLeavesTheBase(String path, int status) {
    assertThat(refusal(request(path, HOST))).isEqualTo(status);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/a/../b", "/a..b/...", "/a%2Fb//c", "/a?path=/../../x"})
  void aPathThatStaysInsideIsNotChanged(String path) throws Exception {
    assertThat(sent(API, request(path, HOST)).uri()).isEqualTo("/v1" + path);
  }

  @Test
  void whatASignatureCoversIsKept() throws Exception {
    String encodings = "\nAccept-Encoding: br, gzip;q=0.5, zstd";
    String signed = "\nAuthorization: AWS4-HMAC-SHA256 SignedHeaders=accept-encoding;host, S=1";
    HttpRequest proxied = request("http://api.example.org:443/v1/a", HOST + encodings + signed);
    assertThat(sent(API, proxied).uri()).isEqualTo("/v1/a");
    assertThat(proxied.headers().get("Host")).isEqualTo("api.example.org:443");
    assertThat(proxied.headers().get("Accept-Encoding")).startsWith("br");
    HttpRequest presigned = sent(OTHER, request("/?X-Amz-SignedHeaders=host", HOST + encodings));
    assertThat(presigned.headers().get("Host")).isEqualTo("127.0.0.1:81");
    assertThat(presigned.headers().get("Accept-Encoding")).isEqualTo("gzip;q=0.5");
  }

  @Test
  void cookiesGoBackToTheTargetThatSetThemAndToNoOther() throws Exception {
    String big = "big=" + "x".repeat(4000);
    store(API, "id=one; Path=/v1; Secure; Domain=example.org", "csrf=t; Path=/", big);
    assertThat(cookiesFor(OTHER)).isEmpty();
    store(OTHER, "id=two; Path=/");
    assertThat(cookiesFor(API)).containsExactlyInAnyOrder("id=one", "csrf=t", big);
    assertThat(cookiesFor(OTHER)).containsExactly("id=two");
    assertThat(cookiesFor("https://api.example.org/v2")).isEmpty();
    assertThat(jar.getCookieStore().getCookies()).map(HttpCookie::getName).contains("csrf");

    store(API, "id=; Path=/v1; Max-Age=0");
    assertThat(cookiesFor(API)).containsExactlyInAnyOrder("csrf=t", big);
    assertThat(cookiesFor(OTHER)).containsExactly("id=two");
  }

  @Test
  void aCookieOfTheProgramsOwnIsPassedOn() throws Exception {
    assertThat(sent(API, request("/", HOST + "\nCookie: a=1;b=2")).headers().get("Cookie"))
        .isEqualTo("a=1;b=2");
    store(API, "id=old; Path=/");
    jar.put(URI.create("http://127.0.0.1"), Map.of("Set-Cookie", List.of("id=mine; Path=/")));
    assertThat(cookiesFor(API)).containsExactly("id=mine");
  }

  private void store(String target, String... cookies) throws Exception {
    String headers = "Set-Cookie: " + String.join("\nSet-Cookie: ", cookies);
    List<String> seen = answer(target, request("/a", HOST), headers).getAll("Set-Cookie");
    jar.put(URI.create("http://127.0.0.1:81/a"), Map.of("Set-Cookie", seen));
  }

  private List<String> cookiesFor(String target) throws Exception {
    List<String> held = jar.get(URI.create("http://127.0.0.1:82/b"), Map.of()).get("Cookie");
    HttpRequest request = request("/b", HOST + "\nCookie: " + String.join("; ", held));
    String cookies = sent(target, request).headers().get("Cookie");
    return cookies == null ? List.of() : List.of(cookies.split("; "));
  }

  private static HttpRequest request(String path, String headers) {
    HttpRequest request = new DefaultHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.GET, path);
    add(headers, request.headers());
    return request;
  }

  private static HttpRequest sent(String target, HttpRequest request) throws RequestRefusal {
    rewrite(target, request);
    return request;
  }

  private static int refusal(HttpRequest request) {
    return catchThrowableOfType(RequestRefusal.class, () -> rewrite(API, request))
        .response
        .status()
        .code();
  }

  private static HttpHeaders answer(String target, HttpRequest request, String headers)
      throws RequestRefusal {
    HttpResponse response = new DefaultHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.OK);
    add(headers, response.headers());
    rewrite(target, request).toClient(response);
    return response.headers();
  }

  private static TargetRewrite rewrite(String target, HttpRequest request) throws RequestRefusal {
    return new TargetRewrite(HttpUrl.base(URI.create(target)), request, 81, null);
  }

  private static void add(String lines, HttpHeaders headers) {
    lines.lines().map(line -> line.split(": ", 2)).forEach(pair -> headers.add(pair[0], pair[1]));
  }
}
