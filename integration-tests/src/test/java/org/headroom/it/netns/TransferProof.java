package org.headroom.it.netns;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.headroom.it.netns.ShapedNetwork.Flow;
import org.headroom.it.netns.ShapedNetwork.Quirk;

/** {@code headroom send} over a row of shaped links, under a server with default settings. */
final class TransferProof {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final double[] SHAPERS = {20, 30, 16};
  private static final double[] PRIOR_OVER_TRUTH = {1.5, 0.5, 1.5};
  private static final int CUT_LINK = 1;
  private static final List<Flow> FLOWS =
      List.of(
          new Flow("a", 0, 0, 1, Quirk.NONE),
          new Flow("b", 0, 0, 3, Quirk.NONE),
          new Flow("c", 1, 1, 1, Quirk.NONE),
          new Flow("d", 1, 1, 2, Quirk.LONG_PATH),
          new Flow("e", 2, 2, 1.5, Quirk.NONE),
          new Flow("f", 0, 1, 2, Quirk.NONE),
          new Flow("g", 1, 2, 1, Quirk.NONE),
          new Flow("h", 0, 2, 4, Quirk.NONE),
          new Flow("i", 0, 1, 2, Quirk.OWN_SHAPER),
          new Flow("j", 1, 2, 2, Quirk.WANTS_LITTLE));

  /** The targets, in percent. */
  private record Limits(double lost, double capacityError, double lowestUse) {}

  private static final Limits FULL = new Limits(6, 10, 70);
  private static final Limits SHORT = new Limits(12, 20, 70);

  private static final double MOST_LOST_WITH_NO_MAP = 10;

  private final Limits limits;
  private final Hosts hosts;
  private final ResultTable results;
  private final boolean brief;
  private final ShapedNetwork network;
  private final ControllerApi server;

  TransferProof(Hosts hosts, ResultTable results, boolean brief) throws Exception {
    this.hosts = hosts;
    this.results = results;
    this.brief = brief;
    limits = brief ? SHORT : FULL;
    network = new ShapedNetwork(hosts, SHAPERS, FLOWS);
    server = new ControllerApi(hosts, "proof");
  }

  /** With no link or route given. */
  void runWithNoMap() throws Exception {
    serve();
    network.congestionControl("cubic");
    server.request("PUT", "", "{\"flows\": []}");
    try (Transfers transfers = new Transfers(hosts, FLOWS, "headroom", true, false)) {
      ObjectNode row = measure("Headroom with no map", transfers, 60);
      row.set("findings", JSON.readTree(server.request("GET", "/status", "")).get("findings"));
      row.put("met", row.get("lostPercent").asDouble() <= MOST_LOST_WITH_NO_MAP);
      server.saveRounds();
    }
  }

  private Process serve() throws Exception {
    hosts.headroom(ShapedNetwork.RECEIVER, "receive", "receive --bind 0.0.0.0");
    Process serve = hosts.headroom(Hosts.HERE, "serve", "serve --port 0 --data data");
    hosts.awaitOutput("receive", "Receiving");
    Hosts.await("the server", () -> Files.exists(hosts.scratch.resolve("data/url")));
    return serve;
  }

  void run() throws Exception {
    Process serve = serve();
    steered();
    Hosts.stop(serve);
    network.shape(CUT_LINK, SHAPERS[CUT_LINK]);
    for (String control : brief ? List.<String>of() : List.of("cubic", "bbr")) {
      if (network.congestionControl(control)) {
        try (Transfers transfers = new Transfers(hosts, FLOWS, control, false, false)) {
          measure(control.toUpperCase(Locale.ROOT), transfers, 15);
        }
      }
    }
  }

  private void steered() throws Exception {
    network.congestionControl("cubic");
    ObjectNode file = JSON.createObjectNode().put("roundSeconds", brief ? 0.5 : 1);
    file.putArray("flows");
    for (int link = 0; link < SHAPERS.length; link++) {
      double mean = PRIOR_OVER_TRUTH[link] * network.goodputs()[link];
      ObjectNode entry = file.withArray("links").addObject().put("id", ShapedNetwork.linkId(link));
      entry.putObject("prior").put("mean", mean).put("sd", 0.34 * mean);
    }
    server.request("PUT", "", file.toString());
    try (Transfers transfers = new Transfers(hosts, FLOWS, "headroom", true, true)) {
      judge(measure("Headroom", transfers, brief ? 12 : 40), true);
      network.shape(CUT_LINK, 0.7 * SHAPERS[CUT_LINK]);
      long cutAt = System.currentTimeMillis();
      int settleSeconds = brief ? 6 : 20;
      ObjectNode row = measure("Headroom after the cut", transfers, settleSeconds);
      double lowest = lowestUse(transfers, cutAt, settleSeconds);
      judge(row.put("lowestUsePercent", lowest), lowest >= limits.lowestUse());
      server.saveRounds();
    }
  }

  private ObjectNode measure(String name, Transfers transfers, int settleSeconds) throws Exception {
    long from = System.currentTimeMillis() + 1000L * settleSeconds;
    long to = from + (brief ? 6000 : 20_000);
    Thread.sleep(to - System.currentTimeMillis());
    double[] rates = transfers.rates(from, to);
    Optimum optimum = optimum();
    return results
        .row(name)
        .put("lostPercent", optimum.utilityGap(rates))
        .put("worstRatePercent", optimum.worstError(rates))
        .put("totalMbps", Arrays.stream(rates).sum())
        .putPOJO("rates", rates)
        .putPOJO("optimalRates", optimum.rates());
  }

  /** The least that the cut link carried in any second, in percent of its new capacity. */
  private double lowestUse(Transfers transfers, long fromMillis, int seconds) throws Exception {
    double lowest = Double.POSITIVE_INFINITY;
    for (long start = fromMillis; start < fromMillis + 1000L * seconds; start += 1000) {
      double[] rates = transfers.rates(start, start + 1000);
      double load =
          IntStream.range(0, rates.length)
              .filter(flow -> FLOWS.get(flow).route().contains(ShapedNetwork.linkId(CUT_LINK)))
              .mapToDouble(flow -> rates[flow])
              .sum();
      lowest = Math.min(lowest, 100 * load / network.goodputs()[CUT_LINK]);
    }
    return lowest;
  }

  private void judge(ObjectNode row, boolean otherTargetsMet) throws Exception {
    JsonNode beliefs = JSON.readTree(server.request("GET", "/beliefs", "")).get("links");
    double[] truth = network.goodputs();
    Optimum optimum = optimum();
    double worst = 0;
    for (int link = 0; link < truth.length; link++) {
      double mean = beliefs.get(ShapedNetwork.linkId(link)).get("mean").asDouble();
      worst = Math.max(worst, optimum.isTight(link) ? 100 * Math.abs(mean / truth[link] - 1) : 0);
    }
    row.putPOJO("capacities", truth).set("beliefs", beliefs);
    boolean met =
        worst <= limits.capacityError() && row.get("lostPercent").asDouble() <= limits.lost();
    row.put("worstCapacityPercent", worst).put("met", met && otherTargetsMet);
  }

  private Optimum optimum() {
    return new Optimum(FLOWS.stream().map(Flow::demand).toList(), network.goodputs());
  }
}
