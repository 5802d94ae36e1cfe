package org.headroom.proxy.internal;

import java.io.IOException;
import java.io.StringWriter;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.headroom.api.BadInputException;
import org.headroom.api.Estimate;
import org.headroom.api.Group;
import org.headroom.api.Network;
import org.headroom.api.SharingRules;
import org.headroom.api.Utility;
import org.headroom.client.Flow;
import org.headroom.proxy.internal.quota.QuotaScheduler;
import org.headroom.topology.FlowListener;
import org.headroom.topology.ImplicitLink;
import org.headroom.topology.InputLimits;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.ServingOptions;
import org.jspecify.annotations.Nullable;

/** One version of the proxy's network file, checked, and with a prior for every link. */
final class ProxyFile {
  // The first guesses where the file has none. The controller copes with an error of 30 times.
  private static final Estimate BITS_PRIOR = ImplicitLink.prior(true);

  /** A tunnel's link with a bare prior below this was surely meant in a larger unit. */
  private static final double LEAST_BARE_BITS = 10_000;

  private final byte[] content;
  private final NetworkFile file;
  private final List<FlowSpec> flows = new ArrayList<>();

  private ProxyFile(byte[] content) {
    this.content = content;
    NetworkFile given = NetworkFile.parse(content, InputLimits.FILES);
    if (given.listeners().isEmpty()) {
      throw new BadInputException("no flow has a port; add one, as in 'listen: 1081'");
    }
    Map<Integer, Boolean> countsRequests = linkKinds(given);
    boolean onlyBits = !countsRequests.containsValue(true);
    NetworkFile filled =
        given.withDefaultPriors(
            link ->
                countsRequests.getOrDefault(link, !onlyBits) ? QuotaScheduler.PRIOR : BITS_PRIOR);
    ServingOptions serving = given.serving();
    OptionalDouble round = serving.roundSeconds();
    if (round.isEmpty() && !countsRequests.containsValue(false)) {
      round = OptionalDouble.of(QuotaScheduler.ROUND_SECONDS);
    }
    file =
        new NetworkFile(
            filled.network(),
            filled.withoutCapacities().links(),
            filled.layout(),
            onlyBits,
            // Ports and targets are this machine's own business.
            new ServingOptions(serving.services(), round, serving.leaseSeconds()),
            filled.description());
    given.listeners().forEach((id, listener) -> flows.add(describe(given, id, listener)));
  }

  static ProxyFile parse(Path path, byte[] content) {
    try {
      return new ProxyFile(content);
    } catch (BadInputException e) {
      throw e.at(path.toString());
    }
  }

  byte[] content() {
    return content;
  }

  /** The flows that have a port. */
  List<FlowSpec> flows() {
    return flows;
  }

  /** The body that declares the network to a server. */
  String networkJson(boolean withFlows) throws IOException {

    // Flows bring their groups when they join. Declared once, a group's weight could not be edited.
    SharingRules maxima = new SharingRules(Map.of(), file.network().rules().linkMaxima());
    Network network =
        withFlows ? file.network() : file.network().linksBuilder().rules(maxima).build();
    StringWriter json = new StringWriter();
    new NetworkFile(
            network, file.links(), file.layout(), file.units(), file.serving(), file.description())
        .writeJson(json);
    return json.toString();
  }

  /** For each link that a listener's flow crosses, whether it counts requests and not bits. */
  private static Map<Integer, Boolean> linkKinds(NetworkFile file) {
    Map<Integer, Boolean> countsRequests = new HashMap<>();
    file.listeners()
        .forEach(
            (id, listener) -> {
              boolean requests = listener.target() != null;
              if (requests && file.units()) {
                throw new BadInputException(
                    "flow '%s' has a target, so its rates are requests a second; write rates without units, or give it a file of its own"
                        .formatted(id));
              }
              for (int link : route(file.network(), id)) {
                String name = file.network().linkIds().get(link);
                if (countsRequests.computeIfAbsent(link, unused -> requests) != requests) {
                  throw new BadInputException(
                      "link '%s' carries a tunnel and a flow with a target, so bits and requests; give each kind its own links"
                          .formatted(name));
                }
                Estimate prior = file.links().get(link).prior();
                double least =
                    Math.min(
                        prior == null ? LEAST_BARE_BITS : prior.mean(),
                        maxOf(file.network(), link));
                if (!requests && !file.units() && least < LEAST_BARE_BITS) {
                  throw new BadInputException(
                      "the prior or max of link '%s' has no unit, and would be bits a second; write it as in '40 Mbps'"
                          .formatted(name));
                }
              }
            });
    return countsRequests;
  }

  private FlowSpec describe(NetworkFile given, String id, FlowListener listener) {
    Network network = file.network();
    URI target = listener.target();
    if (target != null
        && target.getHost().matches("(?i)localhost|127\\.0\\.0\\.1")
        && given.listeners().values().stream().anyMatch(own -> own.port() == target.getPort())) {
      throw new BadInputException(
          "the target of flow '%s' is a port of this proxy; give the API's own URL".formatted(id));
    }
    int[] route = route(network, id);
    Utility utility = network.utility(network.flow(id));
    // Other machines' flows are unknown here, so it takes a tenth of the route's guessed capacity.
    double fallback =
        Arrays.stream(route)
            .mapToDouble(
                link -> Math.min(file.priors().get(link).mean(), maxOf(network, link)) / 10)
            .reduce(utility.max(), Math::min);
    return new FlowSpec(
        new Flow(
            id,
            Arrays.stream(route).mapToObj(network.linkIds()::get).toList(),
            utility.weight(),
            utility.alpha(),
            utility.min(),
            utility.max(),
            group(utility.group())),
        new InetSocketAddress(listener.host(), listener.port()),
        listener.password(),
        listener.direction() == FlowListener.Direction.DOWN,
        target,
        listener.refusal(),
        listener.paused(),
        fallback);
  }

  private static Flow.@Nullable Group group(@Nullable Group group) {
    return group == null ? null : new Flow.Group(group.id(), group.weight(), group(group.parent()));
  }

  private static double maxOf(Network network, int link) {
    return network.rules().linkMaxima().getOrDefault(network.linkIds().get(link), Double.MAX_VALUE);
  }

  private static int[] route(Network network, String id) {
    return network.routes().row(network.flow(id)).toArray();
  }
}
