package org.headroom.it.proxy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** A little of the APIs of GitHub, Anthropic and S3. Each refuses a wrong credential. */
final class MockApis implements AutoCloseable {
  static final String KEY = "dummy";

  /** The stream goes on only when the client has seen its last word. */
  final Semaphore wordsSeen = new Semaphore(0);

  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

  MockApis() throws IOException {
    server.createContext("/api/v3", this::github);
    server.createContext("/llm/v1/messages", this::anthropic);
    server.createContext("/bucket", this::s3);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void github(HttpExchange call) throws IOException {
    String path = call.getRequestURI().getPath();
    if (!("token " + KEY).equals(call.getRequestHeaders().getFirst("Authorization"))) {
      answer(call, 404, "{}");
    } else if (path.equals("/api/v3/repos/o/old")) {
      call.getResponseHeaders().add("Location", url() + "/api/v3/repos/o/new");
      answer(call, 301, "{}");
    } else if (path.equals("/api/v3/repos/o/new")) {
      answer(
          call,
          200,
          "{\"name\": \"new\", \"full_name\": \"o/new\", \"owner\": {\"login\": \"o\"}}");
    } else if (path.equals("/api/v3/repos/o/new/tags")) {
      String query = String.valueOf(call.getRequestURI().getQuery());
      int page = query.startsWith("page=") ? Integer.parseInt(query.substring(5)) : 1;
      if (page < 3) {
        String next = "<%s%s?page=%d>; rel=\"next\"".formatted(url(), path, page + 1);
        call.getResponseHeaders().add("Link", next);
      }
      answer(call, 200, "[{\"name\": \"v" + page + "\"}]");
    } else {
      answer(call, 404, "{}");
    }
  }

  private void anthropic(HttpExchange call) throws IOException {
    call.getRequestBody().readAllBytes();
    if (!("Bearer " + KEY).equals(call.getRequestHeaders().getFirst("Authorization"))) {
      answer(call, 401, "{}");
      return;
    }
    call.getResponseHeaders().add("Content-Type", "text/event-stream");
    call.sendResponseHeaders(200, 0);
    String event =
        """
        event: content_block_delta
        data: {"type":"content_block_delta","index":0,"delta":{"type":"text_delta","text":"%s"}}

        """;
    try (OutputStream out = call.getResponseBody()) {
      for (String word : List.of("one", "two", "three")) {
        out.write(event.formatted(word).getBytes(UTF_8));
        out.flush();
        if (!wordsSeen.tryAcquire(1, TimeUnit.MINUTES)) {
          return;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void s3(HttpExchange call) throws IOException {
    int length = call.getRequestBody().readAllBytes().length;
    if (!isSigned(call)) {
      answer(call, 403, "<Error><Code>SignatureDoesNotMatch</Code></Error>");
    } else if (call.getRequestMethod().equals("PUT")) {
      call.getResponseHeaders().add("x-amz-version-id", String.valueOf(length));
      answer(call, 200, "");
    } else {
      String page =
          call.getRequestURI().getQuery().contains("continuation-token=a/b=")
              ? "<Contents><Key>second</Key></Contents>"
              : "<Contents><Key>first</Key></Contents><IsTruncated>true</IsTruncated>"
                  + "<NextContinuationToken>a/b=</NextContinuationToken>";
      answer(call, 200, "<ListBucketResult>" + page + "</ListBucketResult>");
    }
  }

  /** Signature Version 4, computed from the request as it arrived. */
  private static boolean isSigned(HttpExchange call) {
    Matcher given =
        Pattern.compile("Credential=\\w+/(\\S+), SignedHeaders=(\\S+), Signature=(\\w+)")
            .matcher(call.getRequestHeaders().getFirst("Authorization"));
    if (!given.find()) {
      return false;
    }
    String query = call.getRequestURI().getRawQuery();
    String canonical =
        String.join(
            "\n",
            call.getRequestMethod(),
            call.getRequestURI().getRawPath(),
            query == null
                ? ""
                : String.join("&", Arrays.stream(query.split("&")).sorted().toList()),
            Arrays.stream(given.group(2).split(";"))
                .map(name -> name + ":" + call.getRequestHeaders().getFirst(name) + "\n")
                .collect(Collectors.joining()),
            given.group(2),
            call.getRequestHeaders().getFirst("x-amz-content-sha256"));
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(canonical.getBytes(UTF_8));
      byte[] key = ("AWS4" + KEY).getBytes(UTF_8);
      for (String part : given.group(1).split("/")) {
        key = hmac(key, part);
      }
      String date = call.getRequestHeaders().getFirst("x-amz-date");
      String signed =
          String.join(
              "\n", "AWS4-HMAC-SHA256", date, given.group(1), HexFormat.of().formatHex(digest));
      return HexFormat.of().formatHex(hmac(key, signed)).equals(given.group(3));
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }

  private static byte[] hmac(byte[] key, String text) throws GeneralSecurityException {
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(key, "HmacSHA256"));
    return mac.doFinal(text.getBytes(UTF_8));
  }

  private static void answer(HttpExchange call, int status, String body) throws IOException {
    call.sendResponseHeaders(status, 0);
    call.getResponseBody().write(body.getBytes(UTF_8));
    call.close();
  }
}
