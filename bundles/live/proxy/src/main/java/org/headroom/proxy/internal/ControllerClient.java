package org.headroom.proxy.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.headroom.api.BadInputException;
import org.headroom.cli.transfer.ServerAccess;
import org.headroom.client.Flow;
import org.headroom.client.FlowClient;

/** The proxy's network on a server, whether that runs in this process or on another machine. */
final class ControllerClient {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int TIMEOUT_SECONDS = 10;

  private final HttpClient http;
  private final URI server;
  private final String token;
  private final String network;
  private final ServerAccess access;

  ControllerClient(ServerAccess access, String network) throws IOException {
    http = access.httpClient();
    server = access.address();
    token = access.adminToken();
    this.access = access;
    this.network = network;
  }

  FlowClient flowClient(Flow flow) {
    return FlowClient.joining(http, server, network, flow, token);
  }

  /**
   * Makes the server ready for the file's flows. The proxy's own server takes the whole file. A
   * shared one takes the links only if it lacks the network, since other machines rely on them.
   *
   * @throws BadInputException if the server refuses, or is not the one that was meant
   * @throws IOException if it does not answer
   */
  void declare(ProxyFile file) throws IOException, InterruptedException {
    if (!access.isRemote()) {
      body(send("PUT", file.networkJson(true)));
      return;
    }
    HttpResponse<String> existing = send("GET", "");
    if (existing.statusCode() == 404) {
      body(send("PUT", file.networkJson(false)));
      return;
    }
    List<String> links = body(existing).path("links").findValuesAsText("id");
    for (FlowSpec spec : file.flows()) {
      for (String link : spec.flow().route()) {
        if (!links.contains(link)) {
          throw new BadInputException(
              "flow '%s' crosses the link '%s', which the network '%s' on %s lacks; add it there, or give another --network"
                  .formatted(spec.flow().id(), link, network, server));
        }
      }
    }
  }

  private JsonNode body(HttpResponse<String> response) throws IOException {
    int status = response.statusCode();
    boolean json = response.headers().firstValue("Content-Type").orElse("").contains("json");
    JsonNode body = json ? JSON.readTree(response.body()) : JSON.missingNode();
    if (status / 100 == 2 && json) {
      return body;
    }
    String detail = body.path("detail").asText(server + " answered with status " + status);
    if (status / 100 == 5) {
      throw new IOException(detail);
    }
    throw new BadInputException("the server refused the network: " + detail);
  }

  private HttpResponse<String> send(String method, String body)
      throws IOException, InterruptedException {
    String base = server.toString().replaceAll("/+$", "");
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(base + "/api/v1/networks/" + network))
            .version(HttpClient.Version.HTTP_1_1)
            .header("Authorization", "Bearer " + token)
            .method(method, BodyPublishers.ofString(body))
            .build();
    Future<HttpResponse<String>> answer = http.sendAsync(request, BodyHandlers.ofString());
    try {
      return answer.get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      access.requireTrusted(e);
      throw new IOException("no answer from " + server, e);
    } finally {
      answer.cancel(true);
    }
  }
}
