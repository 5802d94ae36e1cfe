package org.headroom.cli.transfer.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.headroom.admin.ServerAccess;
import org.headroom.api.BadInputException;
import org.headroom.client.Flow;
import org.headroom.client.FlowClient;
import org.headroom.client.Meter;
import org.headroom.client.RefusedException;
import org.headroom.client.Steering;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which server steers a transfer, and as which flow. */
final class FlowOptions {
  /** What a bare rate of 1 means. */
  enum Unit {
    BPS(1),
    KBPS(1e3),
    MBPS(1e6),
    GBPS(1e9);

    private final double bitsPerSecond;

    Unit(double bitsPerSecond) {
      this.bitsPerSecond = bitsPerSecond;
    }
  }

  @Option(names = "--network", paramLabel = "ID", description = "The network on the server.")
  private @Nullable String network;

  @Option(names = "--flow", paramLabel = "ID", description = "This flow's id.")
  private @Nullable String id;

  @Option(
      names = "--route",
      paramLabel = "LINK",
      split = ",",
      description = "The links that it crosses. Leave it out for a flow of the network file.")
  private List<String> route = new ArrayList<>();

  @Option(
      names = "--weight",
      paramLabel = "W",
      description = "Its weight (default: the network file's, or 1).")
  private @Nullable Double weight;

  @Option(
      names = "--unit",
      paramLabel = "UNIT",
      description = "What the network's bare numbers mean: bps (default), kbps, Mbps or Gbps.")
  private Unit unit = Unit.BPS;

  @Mixin private ServerAccess server = new ServerAccess();

  @Option(
      names = "--flow-token-file",
      paramLabel = "FILE",
      description = "The flow's own token, if someone else has joined it.")
  private @Nullable Path flowTokenFile;

  String name() {
    return id == null ? "test data" : id;
  }

  FlowClient client() throws IOException {
    if (network == null || id == null) {
      throw new BadInputException(
          "say which flow this is with --network ID and --flow ID, or pass --unpaced");
    }
    if (flowTokenFile != null) {
      return FlowClient.joined(server.connection(), network, id, ServerAccess.word(flowTokenFile));
    }
    Flow flow =
        Flow.of(
            id, route, weight == null ? 1 : BadInputException.requirePositive("--weight", weight));
    return FlowClient.joining(server.connection(), network, flow, server.token());
  }

  Steering steer(FlowClient client, Meter meter) throws IOException, InterruptedException {
    try {
      return Steering.start(client, unit.bitsPerSecond, meter);
    } catch (RefusedException e) {
      throw new BadInputException("the server refused the flow: " + e.getMessage(), e);
    } catch (IOException e) {
      server.requireTrusted(e);
      throw e;
    }
  }
}
