package org.headroom.it.netns;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.headroom.it.netns.ShapedNetwork.Flow;

/** The program that {@code integration-tests/netns/proof} runs inside its namespaces. */
public final class Proof {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final double[] SHAPERS = {20, 30, 16};
  private static final double[] PRIOR_OVER_TRUTH = {1.5, 0.5, 1.5};
  private static final int CUT_LINK = 1;
  private static final List<Flow> FLOWS =
      List.of(
          new Flow("a", 0, 0, 1),
          new Flow("b", 0, 0, 3),
          new Flow("c", 1, 1, 1),
          new Flow("d", 1, 1, 2),
          new Flow("e", 2, 2, 1.5),
          new Flow("f", 0, 1, 2),
          new Flow("g", 1, 2, 1),
          new Flow("h", 0, 2, 4));

  private final HttpClient http = HttpClient.newHttpClient();
  private final ArrayNode phases = JSON.createArrayNode();
  private final ShapedNetwork shapedNetwork = new ShapedNetwork(SHAPERS, FLOWS);
  private final Path logs;
  private final Path data;
  private final int learnSeconds;
  private final int settleAfterCutSeconds;
  private final int measureSeconds;

  private Proof(Path scratch, Path logs, boolean brief) throws IOException, InterruptedException {
    this.logs = Files.createDirectories(logs);
    data = scratch.resolve("data");
    learnSeconds = brief ? 16 : 40;
    settleAfterCutSeconds = brief ? 12 : 20;
    measureSeconds = brief ? 6 : 20;
  }

  public static void main(String[] args) throws Exception {
    List<String> options = List.of(args);
    Path scratch = Path.of(args[0]);
    Path logs = options.contains("--logs") ? Path.of(args[options.indexOf("--logs") + 1]) : scratch;
    boolean brief = options.contains("--short");
    Proof proof = new Proof(scratch, logs, brief);
    Transfers.start(
        List.of("ip", "netns", "exec", ShapedNetwork.RECEIVER),
        List.of("receive", "--bind", "0.0.0.0"),
        logs.resolve("receive.txt"));
    Transfers.await(
        "the receiver", () -> Files.readString(logs.resolve("receive.txt")).contains("Receiving"));
    proof.steered(brief ? 0.5 : 1);
    for (String control : brief ? List.<String>of() : List.of("cubic", "bbr")) {
      proof.plain(control);
    }
    System.out.println(
        options.contains("--json") ? proof.phases.toPrettyString() : table(proof.phases));
    System.exit(proof.phases.findValues("met").stream().allMatch(JsonNode::asBoolean) ? 0 : 1);
  }

  private void steered(double roundSeconds) throws Exception {
    shapedNetwork.congestionControl("cubic", FLOWS);
    Process server =
        Transfers.start(
            List.of(),
            List.of("serve", "--port", "0", "--data", data.toString()),
            logs.resolve("serve.txt"));
    Transfers.await("the server", () -> Files.exists(data.resolve("url")));
    ObjectNode network = JSON.createObjectNode().put("format", 1).put("roundSeconds", roundSeconds);
    network.putArray("flows");
    // A shaper congests when it is full, not at the paper's 95%.
    network.putObject("services").put("congestion", "sigmoid:midpoint=1");
    for (int link = 0; link < SHAPERS.length; link++) {
      double mean = PRIOR_OVER_TRUTH[link] * shapedNetwork.goodputs()[link];
      network
          .withArray("links")
          .addObject()
          .put("id", ShapedNetwork.linkId(link))
          .putObject("prior")
          .put("mean", mean)
          .put("sd", 0.34 * mean);
    }
    request("PUT", "", network.toString());
    try (Transfers transfers = new Transfers(FLOWS, logs, "headroom", data)) {
      judge(phase("Headroom", transfers, learnSeconds));
      shapedNetwork.shape(CUT_LINK, 0.7 * SHAPERS[CUT_LINK]);
      judge(phase("Headroom after the cut", transfers, settleAfterCutSeconds));
      Files.writeString(logs.resolve("observations.jsonl"), request("GET", "/observations", ""));
    } finally {
      shapedNetwork.shape(CUT_LINK, SHAPERS[CUT_LINK]);
      server.destroy();
    }
  }

  private void plain(String control) throws Exception {
    if (shapedNetwork.congestionControl(control, FLOWS)) {
      try (Transfers transfers = new Transfers(FLOWS, logs, control, null)) {
        phase(control.toUpperCase(Locale.ROOT), transfers, 15);
      }
    }
  }

  private ObjectNode phase(String name, Transfers transfers, int settleSeconds) throws Exception {
    System.err.println(
        name + ": " + settleSeconds + " s to settle, " + measureSeconds + " s to measure");
    Thread.sleep(1000L * settleSeconds);
    double[] rates = transfers.measure(measureSeconds);
    Optimum optimum = new Optimum(FLOWS, shapedNetwork.goodputs());
    ObjectNode phase = phases.addObject().put("phase", name);
    phase
        .put("utility", optimum.utility(rates))
        .put("bestUtility", optimum.utility(optimum.rates()));
    phase
        .put("utilityGap", optimum.utilityGap(rates))
        .put("worstRateError", optimum.worstError(rates));
    phase.put("totalMbps", Arrays.stream(rates).sum());
    return phase.putPOJO("rates", rates).putPOJO("optimalRates", optimum.rates());
  }

  /** The targets: each tight capacity within 10%, and each rate within 15%. */
  private void judge(ObjectNode phase) throws IOException, InterruptedException {
    JsonNode beliefs = JSON.readTree(request("GET", "/beliefs", "")).get("links");
    double[] truth = shapedNetwork.goodputs();
    Optimum optimum = new Optimum(FLOWS, truth);
    double worst = 0;
    for (int link = 0; link < truth.length; link++) {
      double mean = beliefs.get(ShapedNetwork.linkId(link)).get("mean").asDouble();
      worst = Math.max(worst, optimum.isTight(link) ? 100 * Math.abs(mean / truth[link] - 1) : 0);
    }
    phase.putPOJO("capacities", truth).set("beliefs", beliefs);
    phase
        .put("worstCapacityError", worst)
        .put("met", worst <= 10 && phase.get("worstRateError").asDouble() <= 15);
  }

  private String request(String method, String path, String body)
      throws IOException, InterruptedException {
    URI address =
        URI.create(Files.readString(data.resolve("url")).strip())
            .resolve("/api/v1/networks/proof" + path);
    HttpResponse<String> response =
        http.send(
            HttpRequest.newBuilder(address)
                .header(
                    "Authorization", "Bearer " + Files.readString(data.resolve("token")).strip())
                .method(method, BodyPublishers.ofString(body))
                .build(),
            BodyHandlers.ofString());
    if (response.statusCode() >= 300) {
      throw new IOException(address + ": " + response.body());
    }
    return response.body();
  }

  private static String table(ArrayNode phases) {
    String row = "%-24s%9s%9s%8s%13s%17s%8s%n";
    StringBuilder text =
        new StringBuilder(
            row.formatted(
                "", "utility", "best", "gap %", "worst rate %", "worst capacity %", "Mbit/s"));
    for (JsonNode phase : phases) {
      text.append(
          row.formatted(
              phase.get("phase").asText(),
              cell(phase, "utility"),
              cell(phase, "bestUtility"),
              cell(phase, "utilityGap"),
              cell(phase, "worstRateError"),
              cell(phase, "worstCapacityError"),
              cell(phase, "totalMbps")));
    }
    return text.toString().stripTrailing();
  }

  private static String cell(JsonNode phase, String field) {
    return phase.has(field) ? String.format(Locale.ROOT, "%.1f", phase.get(field).asDouble()) : "-";
  }
}
