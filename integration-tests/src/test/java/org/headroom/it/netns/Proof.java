package org.headroom.it.netns;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The program that {@code integration-tests/netns/proof} runs inside its namespaces. */
public final class Proof {
  private Proof() {}

  /** Takes a scratch folder, the name of a proof, and the script's options. */
  public static void main(String[] args) throws Exception {
    List<String> options = List.of(args);
    Path scratch = Path.of(args[0]);
    String name = args[1];
    int logs = options.indexOf("--logs");
    Hosts hosts =
        new Hosts(
            scratch,
            logs < 0
                ? scratch
                : Files.createDirectories(Path.of(args[logs + 1], name).toAbsolutePath()));
    boolean brief = options.contains("--short");
    ResultTable results = new ResultTable(name);
    switch (name) {
      case "transfers" -> new TransferProof(hosts, results, brief).run();
      case "no-map" -> new TransferProof(hosts, results, false).runWithNoMap();
      case "uploads" -> new TunnelProof(hosts, results, brief, false).run();
      case "downloads" -> new TunnelProof(hosts, results, brief, true).run();
      case "lone" -> new LineProof(hosts, results, LineTrial.LONE, options).run();
      case "policed" -> new LineProof(hosts, results, LineTrial.POLICED, options).run();
      case "rival" -> new LineProof(hosts, results, LineTrial.RIVAL, options).run();
      case "requests" -> new RequestProof(hosts, results, brief, false).run();
      case "retry-after" -> new RequestProof(hosts, results, brief, true).run();
      case "run-up" -> new RunProof(hosts, results).shareALine(Line.Way.UP);
      case "run-down" -> new RunProof(hosts, results).shareALine(Line.Way.DOWN);
      case "run-quota" -> new RunProof(hosts, results).shareAQuota();
      case "overhead" -> new OverheadProof(hosts, results).run();
      default -> {
        System.err.println("proof: there is no proof '" + name + "'; see the head of the script");
        System.exit(2);
      }
    }
    System.out.println(options.contains("--json") ? results.json() : results.text());
    System.exit(results.allMet() ? 0 : 1);
  }
}
