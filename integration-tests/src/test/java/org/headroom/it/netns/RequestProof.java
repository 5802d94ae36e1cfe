package org.headroom.it.netns;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.headroom.it.netns.GreedyClient.Restraint;

/** Three greedy clients of an nginx 40 ms away, whose two quotas overlap and are not published. */
final class RequestProof {
  private static final String API = "http://10.1.0.2:8000";
  private static final int SEARCH_QUOTA = 50;
  private static final int ACCOUNT_QUOTA = 120;

  /** A job that searches counts against both quotas. */
  private record Job(String id, boolean searches, int weight, int port) {
    Optimum.Demand demand() {
      return new Optimum.Demand(searches ? 0 : 1, 1, weight, Double.POSITIVE_INFINITY);
    }
  }

  private static final List<Job> JOBS =
      List.of(
          new Job("crawl", true, 1, 8081),
          new Job("index", true, 2, 8082),
          new Job("export", false, 1, 8083));

  /** The targets, in percent. */
  private record Limits(double rateError, double refused) {}

  private static final Limits FULL = new Limits(10, 2);
  private static final Limits SHORT = new Limits(12, 3);

  /** Each refusal then costs its job a second. */
  private static final Limits PAUSED = new Limits(35, 2);

  private final Hosts hosts;
  private final ResultTable results;
  private final boolean brief;
  private final boolean retryAfter;

  RequestProof(Hosts hosts, ResultTable results, boolean brief, boolean retryAfter) {
    this.hosts = hosts;
    this.results = results;
    this.brief = brief;
    this.retryAfter = retryAfter;
  }

  void run() throws Exception {
    System.setProperty("http.maxConnections", "32");
    hosts.add("api");
    hosts.delayedCable(Hosts.HERE, "api", "far", "10.1.0", 20);
    hosts.nginx(
        "api",
        8000,
        """
        limit_req_zone $server_port zone=search:1m rate=%dr/s;
        limit_req_zone $server_port zone=account:1m rate=%dr/s;
        limit_req_status 429;
        %s
        server {
          listen 8000;
          location /search {
            limit_req zone=search burst=10 nodelay;
            limit_req zone=account burst=10 nodelay;
            empty_gif;
          }
          location / { limit_req zone=account burst=10 nodelay; empty_gif; }
        }
        """
            .formatted(
                SEARCH_QUOTA, ACCOUNT_QUOTA, retryAfter ? "add_header Retry-After 1 always;" : ""));
    StringBuilder file = new StringBuilder("links: [{id: search}, {id: account}]\nflows:\n");
    for (Job job : JOBS) {
      file.append(
          "  - {id: %s, route: [%saccount], weight: %d, listen: %d, target: '%s'}\n"
              .formatted(
                  job.id(), job.searches() ? "search, " : "", job.weight(), job.port(), API));
    }
    hosts.proxy(Hosts.HERE, "proxy", file.toString(), "--data data --port 0");
    ObjectNode row = measure("Headroom", Restraint.NONE);
    Limits limits = retryAfter ? PAUSED : brief ? SHORT : FULL;
    row.put(
        "met",
        row.get("worstRatePercent").asDouble() <= limits.rateError()
            && row.get("refusedPercent").asDouble() <= limits.refused());
    new ControllerApi(hosts, "proxy").saveRounds();
    // The other methods do not wait for Retry-After, so they could not be compared.
    if (!brief && !retryAfter) {
      measure("exponential back-off", Restraint.BACK_OFF);
      measure("concurrency-limits", Restraint.CONCURRENCY_LIMIT);
    }
  }

  /** Clients with no restraint of their own go through the proxy. The window ends at one minute. */
  private ObjectNode measure(String arm, Restraint restraint) throws Exception {
    List<GreedyClient> clients = new ArrayList<>();
    for (Job job : JOBS) {
      String base = restraint == Restraint.NONE ? "http://127.0.0.1:" + job.port() : API;
      clients.add(
          new GreedyClient(base + (job.searches() ? "/search" : "/items"), restraint, job.port()));
    }
    Thread.sleep(40_000);
    long refusedBefore = clients.stream().mapToLong(client -> client.refused.getAndSet(0)).sum();
    long acceptedBefore = clients.stream().mapToLong(client -> client.accepted.getAndSet(0)).sum();
    long start = System.nanoTime();
    Thread.sleep(20_000);
    double seconds = (System.nanoTime() - start) / 1e9;
    double[] rates =
        clients.stream().mapToDouble(client -> client.accepted.get() / seconds).toArray();
    long refused = clients.stream().mapToLong(client -> client.refused.get()).sum();
    long sent = refused + clients.stream().mapToLong(client -> client.accepted.get()).sum();
    for (GreedyClient client : clients) {
      client.stop();
    }
    Optimum optimum =
        new Optimum(JOBS.stream().map(Job::demand).toList(), SEARCH_QUOTA, ACCOUNT_QUOTA);
    return results
        .row(arm)
        .put("acceptedPerSecond", (sent - refused) / seconds)
        .put("worstRatePercent", optimum.worstError(rates))
        .put("refusedPercent", 100.0 * refused / sent)
        .put(
            "refusedSinceStartPercent",
            100.0 * (refused + refusedBefore) / (sent + refusedBefore + acceptedBefore))
        .putPOJO("rates", rates)
        .putPOJO("optimalRates", optimum.rates());
  }
}
