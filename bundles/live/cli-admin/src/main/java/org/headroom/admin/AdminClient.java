package org.headroom.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import org.headroom.api.BadInputException;
import org.headroom.cli.Console;
import org.headroom.client.Flow;
import org.headroom.client.FlowClient;
import org.headroom.client.RefusedException;
import org.headroom.client.ServerConnection;

/** The HTTP interface of a server, in JSON trees. A refusal is bad input, with its cause. */
public final class AdminClient {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final ServerAccess access;
  private final ServerConnection server;
  private final String token;
  private final Duration deadline;

  AdminClient(ServerAccess access, ServerConnection server, String token, Duration deadline) {
    this.access = access;
    this.server = server;
    this.token = token;
    this.deadline = deadline;
  }

  public static Console.Document document(JsonNode tree) {
    return json -> JSON.writeTree(json, tree);
  }

  /** A flow that joins with this client's token. */
  public FlowClient flow(String network, Flow flow) {
    return FlowClient.joining(server, network, flow, token);
  }

  public JsonNode get(String... path) throws IOException {
    return send("GET", "application/json", new byte[0], path);
  }

  public JsonNode put(String json, String... path) throws IOException {
    return send("PUT", "application/json", json.getBytes(UTF_8), path);
  }

  public JsonNode send(String method, String type, byte[] body, String... path) throws IOException {
    try {
      return JSON.readTree(server.send(method, List.of(path), token, type, body, deadline));
    } catch (RefusedException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    } catch (IOException e) {
      access.requireTrusted(e);
      throw e;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for the server");
    }
  }
}
